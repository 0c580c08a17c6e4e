"""Looking at folders without failing."""

import os
import posixpath
from collections.abc import Callable, Iterator
from pathlib import Path

_SKIPPED_FOLDERS = frozenset({"node_modules", "site-packages", "__pycache__"})
_HEAD = 16_384


def absolute(path: Path) -> Path:
    """Without `..`, but with symbolic links as the user sees them."""
    return Path(os.path.abspath(path))  # noqa: PTH100


def is_file(path: Path) -> bool:
    """Unlike `Path.is_file`, false also for a name that is too long or out of reach."""
    return os.path.isfile(path)  # noqa: PTH113


def size(path: Path) -> int:
    """0 for what is not a plain file."""
    try:
        return path.stat().st_size if is_file(path) else 0
    except OSError:
        return 0


def entries(folder: Path) -> list[str]:
    try:
        return sorted(os.listdir(folder))  # noqa: PTH208
    except (OSError, ValueError):
        return []


def head(path: Path) -> str:
    """The start of a file, good enough to search for ASCII in it, whatever its encoding and line ends."""
    if not is_file(path):
        return ""
    try:
        with path.open("rb") as file:
            return file.read(_HEAD).replace(b"\0", b"").replace(b"\r", b"\n").decode("latin-1")
    except OSError:
        return ""


def files_below(folder: Path, enters: Callable[[str], bool] = bool) -> Iterator[Path]:
    return map(folder.joinpath, names_below(folder, enters))


def names_below(folder: Path, enters: Callable[[str], bool] = bool) -> Iterator[str]:
    """The relative paths of the files, in order, without hidden ones, the locks of Office, and installed packages.

    `enters` is asked about the relative path of each folder.
    """
    top = os.path.join(folder, "")  # noqa: PTH118
    for place, folders, files in os.walk(top):
        above = posixpath.join(place[len(top) :].replace(os.sep, "/"), "")
        visible = (name for name in folders if name[0] != "." and name not in _SKIPPED_FOLDERS)
        folders[:] = sorted(name for name in visible if enters(above + name))
        yield from (above + name for name in sorted(files) if not name.startswith((".", "~$")))
