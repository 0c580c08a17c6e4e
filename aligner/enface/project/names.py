"""Languages in the names of files and folders, and looking at folders without failing."""

import os
import re
from collections.abc import Iterator
from pathlib import Path

from enface.languages.tags import is_language_tag, normalise

_SKIPPED_FOLDERS = frozenset({"node_modules", "site-packages", "__pycache__"})


def language_of(name: str) -> str | None:
    """The tag that a part of a path stands for: `pt-BR` for `pt_br`."""
    tag = name.replace("_", "-")
    return normalise(tag) if is_language_tag(tag) else None


def covers(first: str, second: str) -> bool:
    """Whether two tags are one language, or a language and a variety of it: `en` and `en-GB`."""
    shorter, longer = sorted((first.lower(), second.lower()), key=len)
    return f"{longer}-".startswith(f"{shorter}-")


def tagged(stem: str) -> Iterator[tuple[str, str, str]]:
    """Each way to read a name as a base, a separator and a language, longest tag first: `README`, `.`, `pt-BR`."""
    for start in (0, *(match.end() for match in re.finditer(r"[._-]", stem))):
        if start != 1 and language_of(stem[start:]):
            separator = stem[max(start - 1, 0) : start]
            yield stem[: max(start - 1, 0)], separator, stem[start:]
            if separator == "." or (not separator and stem[-2:].isupper()):
                return  # `guide.fr-CA` is not `guide.fr` in Catalan, though `how-to-fr` is `how-to` in French


def absolute(path: Path) -> Path:
    """Without `..`, but with symbolic links as the user sees them."""
    return Path(os.path.abspath(path))  # noqa: PTH100


def is_file(path: Path) -> bool:
    """Unlike `Path.is_file`, false also for a name that is too long or out of reach."""
    return os.path.isfile(path)  # noqa: PTH113


def entries(folder: Path) -> list[str]:
    try:
        return sorted(os.listdir(folder))  # noqa: PTH208
    except (OSError, ValueError):
        return []


def files_below(folder: Path, depth: int | None = None) -> Iterator[Path]:
    """The files at most `depth` folders down, in order, without hidden ones and installed packages."""
    for place, folders, files in os.walk(folder):
        deep = depth is not None and len(Path(place).parts) - len(folder.parts) >= depth
        folders[:] = [] if deep else sorted(name for name in folders if name[0] != "." and name not in _SKIPPED_FOLDERS)
        yield from (Path(place, name) for name in sorted(files) if name[0] != ".")
