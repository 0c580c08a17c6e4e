"""The source that the user has chosen for a translation. It is kept in the review file, but is no decision.

A review file may come from a stranger, and a report quotes the source. So a stored path is followed only to a document
of the translation's own project, to a file whose content its writer knew, or to one that this user has chosen.
"""

import logging
import os
from contextlib import suppress
from functools import lru_cache
from pathlib import Path, PureWindowsPath

from enface import cache
from enface.documents import is_catalogue, is_document
from enface.errors import EnfaceError
from enface.review import likeness
from enface.review.file import amend, read_chosen, review_path, stamp
from enface.review.records import Chosen

_ROOTS = (".git", "enface.toml")


def chosen_source(translation: Path, review: Path | None = None) -> Path | None:
    """It may no longer exist. One that is not to be followed counts as none, with a warning.

    `review` is the review file, if that has another name than the translation's.
    """
    review = review or review_path(translation)
    if not (chosen := read_chosen(review)):
        return None
    source = located(translation, chosen.path)
    if source and (is_trusted(translation, source) or _is_known(source, chosen)):
        return source
    _tell_refusal(translation, review, stamp(review), chosen.path)
    return None


def choose_source(translation: Path, source: Path | None) -> None:
    """With None, the names and patterns count again. Choosing the same again writes only what has grown stale."""
    path = review_path(translation)
    if source is None:
        if read_chosen(path):
            amend(path, lambda stored: stored._replace(source=None), keep_empty=False)
        return
    if not os.path.isfile(source):  # noqa: PTH113
        raise EnfaceError(f"{source}: no such file")
    if _real(source) == _real(translation):
        raise EnfaceError(f"{translation}: cannot be its own source")
    for file in filter(is_catalogue, (translation, source)):
        raise EnfaceError(f"{file}: holds both languages, and so is not paired with another file")
    old = read_chosen(path)
    chosen = pointing(translation, source, likeness.sample(translation, source, old.sample if old else ()))
    amend(path, lambda stored: stored._replace(source=chosen))


def pointing(translation: Path, source: Path, sample: tuple[str, ...]) -> Chosen:
    """The record of a source for which this user vouches."""
    folder, source = _absolute(translation).parent, _absolute(source)
    try:
        path = os.path.relpath(source, folder)
        if _real(folder / path) != _real(source):  # `..` leads elsewhere from a linked folder
            path = os.path.relpath(_real(source.parent) / source.name, _real(folder))
    except ValueError:
        raise EnfaceError(f"{source}: is on another drive than {translation.name}: copy it to that one") from None
    if _is_near(translation, source):
        return Chosen(Path(path).as_posix(), sample)
    cache.save(_receipt(translation, source), b"chosen")
    return Chosen(Path(path).as_posix(), sample, _digest(source, stamp(source)))


def located(translation: Path, path: str) -> Path | None:
    """Where a stored path leads. One that is not relative leads nowhere: on Windows it may name another machine."""
    if PureWindowsPath(path).anchor:
        return None
    with suppress(ValueError):  # no file can have such a name
        joined = _absolute(translation).parent / path
        plain, real = _absolute(joined), _real(joined)
        return plain if _real(plain) == real else real
    return None


def is_trusted(translation: Path, source: Path) -> bool:
    return _is_near(translation, source) or bool(cache.load(_receipt(translation, source)))


def _is_near(translation: Path, source: Path) -> bool:
    """Whether it is a document, not hidden, in the repository, the project or else the folder of the translation."""
    folder, source, home = _real(_absolute(translation).parent), _real(source), _real(Path(os.path.expanduser("~")))  # noqa: PTH111
    # A home folder may be a repository too, but is nobody's project.
    above = [one for one in (folder, *folder.parents) if not home.is_relative_to(one)]
    roots = (one for name in _ROOTS for one in above if os.path.lexists(one / name))
    if source.parent != folder and not (above and source.is_relative_to(next(roots, folder))):
        return False
    own = source.relative_to(os.path.commonpath([folder, source])).parts
    return is_document(source) and not any(part.startswith(".") for part in own)


def _is_known(source: Path, chosen: Chosen) -> bool:
    return bool(chosen.digest) and chosen.digest == _digest(source, stamp(source))


@lru_cache(maxsize=256)
def _digest(path: Path, stamp: object) -> str:
    import hashlib

    with suppress(OSError):
        if path.is_file():
            with path.open("rb") as file:
                return hashlib.file_digest(file, "sha256").hexdigest()
    return ""


def _receipt(translation: Path, source: Path) -> str:
    """The name of the entry in this user's cache which says that they chose it."""
    import hashlib

    paths = str(_real(_absolute(translation).parent)), str(_real(source))
    return f"sources/{hashlib.sha256(ascii(paths).encode()).hexdigest()[:32]}"


@lru_cache(maxsize=256)
def _tell_refusal(translation: Path, review: Path, stamp: object, path: str) -> None:
    """Once, though the server asks every second."""
    logging.getLogger("enface").warning(
        "%s: the source that it names is not read, since it is no document of this project: %s. If it is the right "
        "one, choose it again, as with `enface review %s --source FILE`",
        review,
        path,
        translation.name,
    )


def _absolute(path: Path) -> Path:
    return Path(os.path.abspath(path))  # noqa: PTH100


def _real(path: Path) -> Path:
    return Path(os.path.realpath(path))
