"""Keeping review files with their translations, and chosen sources right, when files are renamed."""

import logging
import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from pathlib import Path

from enface.errors import EnfaceError
from enface.review.chosen import is_trusted, located, pointing
from enface.review.file import (
    REVIEW_SUFFIX,
    Stored,
    amend,
    locked,
    read,
    read_chosen,
    review_path,
    translation_of,
    write,
)
from enface.storage import patiently

Moves = Sequence[tuple[Path, Path]]


def follow_renames(moves: Moves, known: Iterable[Path] = ()) -> None:
    """Call it after files or folders have been renamed, with the old and the new path of each.

    Besides the translations that moved, it looks at those in the folders concerned and at the `known` ones, which may
    be given by either name. What cannot be done is a warning, and the rest is done.
    """
    moves = [(_absolute(old), _absolute(new)) for old, new in moves if old != new and os.path.lexists(new)]
    waiting = {review_path(old): review_path(new) for old, new in moves if not new.is_dir()}
    moved = {path for move in moves for path in move}  # the user may have taken review files along
    _move_all({old: new for old, new in waiting.items() if os.path.lexists(old) and old not in moved})
    translations = {one for path in map(_absolute, known) for one in (path, _after(moves, path))}
    for old, new in moves:
        folders = [old.parent, new.parent, *(Path(folder) for folder, _, _ in os.walk(new))]
        translations.update(translation_of(path) for folder in folders for path in folder.glob(f"*{REVIEW_SUFFIX}"))
    for translation in sorted(translations):
        with _warning():
            _mend(moves, translation)


def move_review(old: Path, new: Path) -> None:
    """Rename a review file. If one of that name exists, it keeps its decisions, and these come after them."""
    with locked(new):
        try:
            if not os.path.lexists(new) or (new.exists() and new.samefile(old)):  # as where letter case does not count
                patiently(partial(old.rename, new))
                return
            there, moved = read(new), read(old)
            present, last = set(there.decisions), max((one.step for one in there.decisions), default=0)
            later = [replace(one, step=one.step + last) for one in moved.decisions if one not in present]
            write(new, Stored((*there.decisions, *later), moved.source or there.source))
            patiently(old.unlink)
        except OSError as error:
            if os.path.lexists(old):  # or else another process was quicker
                raise EnfaceError(f"{old}: cannot be renamed to {new.name}: {error.strerror or error}") from error


def _move_all(waiting: dict[Path, Path]) -> None:
    """A name that one of them gives up may be taken by another, and two files may swap names."""
    while waiting:
        old = next((old for old, new in waiting.items() if new not in waiting), None)
        if old is None:
            old, new = next(iter(waiting.items()))
            waiting[old] = aside = old.with_name(f"{os.urandom(4).hex()}{REVIEW_SUFFIX}")
            waiting[aside] = new
        with _warning():
            move_review(old, waiting.pop(old))


def _mend(moves: Moves, translation: Path) -> None:
    if not (chosen := read_chosen(review_path(translation))):
        return
    back = [(new, old) for old, new in moves]
    earlier = _after(back, translation)
    was, present = located(earlier, chosen.path), located(translation, chosen.path)
    if not was or not present:
        return
    source = _after(moves, was)
    if (earlier, was) == (translation, source) or (present.exists() and not source.exists()):  # it is right already
        return
    # The user has moved the file, not read it: a path that was not to be followed must not come to be.
    if is_trusted(earlier, _after(back, Path(os.path.realpath(source)))):
        mended = pointing(translation, source, chosen.sample)
    else:
        mended = chosen._replace(path=Path(os.path.relpath(source, translation.parent)).as_posix())
    if mended.path != chosen.path:
        amend(review_path(translation), lambda stored: stored._replace(source=mended))


def _after(moves: Moves, path: Path) -> Path:
    within = [(old, new) for old, new in moves if path.is_relative_to(old)]
    old, new = max(within, key=lambda move: len(move[0].parts), default=(path, path))
    return new / path.relative_to(old)


@contextmanager
def _warning() -> Iterator[None]:
    try:
        yield
    except (EnfaceError, ValueError) as error:
        logging.getLogger("enface").warning("%s", error)


def _absolute(path: Path) -> Path:
    return Path(os.path.abspath(path))  # noqa: PTH100
