"""The review file: JSON Lines, a header with the version and then one decision a line."""

import json
import os
import re
import sys
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from enface.cache import cache_folder
from enface.errors import EnfaceError
from enface.review.decision import Decision
from enface.review.records import FAULTS, Chosen, chosen_of, decision_of, record_of
from enface.storage import patiently, write_atomically

REVIEW_SUFFIX = ".enface.jsonl"
_FORMAT, _VERSION = "enface-review", 2
_OF_VERSION_1 = ("confirm", "forbid", "dismiss")
"""A file with no other actions is written as version 1, which earlier releases can read."""
_CONFLICT = ("<<<<<<<", "=======", ">>>>>>>")
_SOURCE_LINE = re.compile(rb'"action"\s*:\s*"source"')


class Stored(NamedTuple):
    decisions: tuple[Decision, ...] = ()
    source: Chosen | None = None


class Stamp(NamedTuple):
    inode: int
    size: int
    changed: int


def review_path(translation: Path) -> Path:
    """Where the decisions on a translation are kept."""
    return translation.parent / (translation.name + REVIEW_SUFFIX)


def translation_of(review: Path) -> Path:
    return review.parent / review.name.removesuffix(REVIEW_SUFFIX)


def stamp(path: Path) -> Stamp | None:
    """What changes when a file does."""
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return Stamp(status.st_ino, status.st_size, max(status.st_mtime_ns, status.st_ctime_ns))


def read_chosen(path: Path) -> Chosen | None:
    """Quick, and it minds no damage in other lines: that is reported when the decisions are read."""
    return _read_chosen(path, now) if (now := stamp(path)) else None


@lru_cache(maxsize=4096)
def _read_chosen(path: Path, stamp: Stamp) -> Chosen | None:
    with suppress(EnfaceError, *FAULTS):
        if _SOURCE_LINE.search(content := _content(path)):
            return chosen_of(json.loads([*filter(_SOURCE_LINE.search, content.splitlines())][-1].decode("utf-8-sig")))
    return None


def read_decisions(path: Path) -> tuple[Decision, ...]:
    return read(path).decisions


def read(path: Path) -> Stored:
    """A merge may leave two headers, or two sources, of which the last counts."""
    lines = [(number, line) for number, line in enumerate(_content(path).splitlines(), 1) if line.strip()]
    decisions, source = [], None
    for number, line in lines:
        try:
            text = line.decode("utf-8-sig")
            if text.startswith(_CONFLICT):
                raise EnfaceError(
                    f"{path}:{number}: the review file has a merge conflict; keep the lines of both sides"
                )
            record = json.loads(text)
            if number == lines[0][0] or "format" in record:
                _check_header(path, record)
            elif record["action"] == "source":
                source = chosen_of(record)
            else:
                decisions.append(decision_of(record))
        except FAULTS as error:
            raise EnfaceError(
                f"{path}:{number}: the review file is damaged and was left as it is; mend this line or restore the file"
            ) from error
    return Stored(tuple(decisions), source)


def write(path: Path, stored: Stored) -> None:
    records = list(map(record_of, stored.decisions))
    if stored.source:
        records.insert(
            0, {"action": "source"} | {key: value for key, value in stored.source._asdict().items() if value}
        )
    version = 1 if all(record["action"] in _OF_VERSION_1 for record in records) else _VERSION
    header = {"format": _FORMAT, "version": version}
    lines = (json.dumps(record, ensure_ascii=False) + "\n" for record in (header, *records))
    write_atomically(path, "".join(lines).encode(errors="backslashreplace"))


def amend(path: Path, change: Callable[[Stored], Stored], keep_empty: bool = True) -> Stored:
    """Change the file as it is now, so that what another writer has stored is kept."""
    with locked(path):
        before = read(path)
        if (after := change(before)) != before:
            write(path, after)
            if not (keep_empty or any(after)):
                with suppress(OSError):
                    patiently(path.unlink)
    return after


@contextmanager
def locked(path: Path) -> Iterator[None]:
    """Keep other writers of `path` waiting. The system releases the lock of a process that is killed."""
    real = Path(os.path.realpath(path))
    with ExitStack() as stack:
        try:
            if not _lock_folder(real.parent, stack):
                from filelock import FileLock

                name = f"review-{zlib.crc32(os.fsencode(os.path.normcase(real))):08x}.lock"
                stack.enter_context(FileLock(cache_folder() / name))
        except OSError as error:
            raise EnfaceError(f"{path}: cannot lock: {error.strerror or error}") from error
        yield


def _lock_folder(folder: Path, stack: ExitStack) -> bool:
    """This leaves no file behind, and holds between users too, but Windows and some network file systems cannot."""
    if sys.platform != "win32":
        import fcntl

        with suppress(OSError):
            descriptor = os.open(folder, os.O_RDONLY)
            stack.callback(os.close, descriptor)
            fcntl.flock(descriptor, fcntl.LOCK_EX)
            return True
    return False


def _content(path: Path) -> bytes:
    try:
        if path.exists() and not path.is_file():
            raise EnfaceError(f"{path}: the review file is not a regular file")
        return patiently(path.read_bytes)
    except (FileNotFoundError, NotADirectoryError):
        return b""
    except OSError as error:
        raise EnfaceError(f"{path}: cannot read: {error.strerror or error}") from error


def _check_header(path: Path, record: Any) -> None:
    if record["format"] != _FORMAT or record["version"] < 1:
        raise ValueError("not a header")
    if record["version"] > _VERSION:
        raise EnfaceError(
            f"{path}: a newer Enface wrote this review file (version {record['version']}); upgrade Enface"
        )
