"""Looking at folders without failing."""

import os
from collections.abc import Iterator
from pathlib import Path

_SKIPPED_FOLDERS = frozenset({"node_modules", "site-packages", "__pycache__"})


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
