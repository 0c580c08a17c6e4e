"""The review file: JSON Lines, a header with the version and then one decision a line."""

import json
import os
import re
import sys
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple, get_args

from enface.cache import cache_folder
from enface.errors import EnfaceError
from enface.review.decision import Action, Decision
from enface.review.marks import Mark
from enface.storage import patiently, write_atomically

REVIEW_SUFFIX = ".enface.jsonl"
_FORMAT, _VERSION = "enface-review", 2
_OF_VERSION_1 = ("confirm", "forbid", "dismiss")
"""A file with no other actions is written as version 1, which earlier releases can read."""
_PLACE = re.compile(r"(\w*)\+(\d+) (\w*)-(\d+)(?: (\d+)/(\d+) (\d+)/(\d+))?", re.ASCII)
_CONFLICT = ("<<<<<<<", "=======", ">>>>>>>")
_SOURCE_LINE = re.compile(rb'"action"\s*:\s*"source"')
_FAULTS = (ValueError, TypeError, KeyError, RecursionError)


class Chosen(NamedTuple):
    """A chosen source, as it is stored."""

    path: str
    """From the translation's folder, with slashes."""
    sample: tuple[str, ...] = ()
    """Checksums of some sentences of the translation, by which it is known again under another name."""
    digest: str = ""
    """Of a source outside the project: the SHA-256 of the file as it was chosen."""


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
    with suppress(EnfaceError, *_FAULTS):
        if _SOURCE_LINE.search(content := _content(path)):
            return _chosen(json.loads([*filter(_SOURCE_LINE.search, content.splitlines())][-1].decode("utf-8-sig")))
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
                source = _chosen(record)
            else:
                decisions.append(_decision(record))
        except _FAULTS as error:
            raise EnfaceError(
                f"{path}:{number}: the review file is damaged and was left as it is; mend this line or restore the file"
            ) from error
    return Stored(tuple(decisions), source)


def write(path: Path, stored: Stored) -> None:
    records = list(map(_record, stored.decisions))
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


def _record(decision: Decision) -> dict[str, object]:
    record: dict[str, object] = {"action": decision.action}
    record |= {key: value for key, value in (("code", decision.code), ("subject", decision.subject)) if value}
    if decision.source.texts or decision.target.texts:
        marks = decision.marks
        record |= {"source": marks[0].texts, "target": marks[1].texts, "at": [_place(mark) for mark in marks]}
    if decision.offset:
        record["offset"] = decision.offset
    if decision.action == "split":
        record["confidence"] = decision.confidence
    return record | {"step": decision.step}


def _place(mark: Mark) -> str:
    landmarks = f"{mark.before}+{mark.since} {mark.after}-{mark.until}"
    return landmarks if mark.copies == 1 else f"{landmarks} {mark.rank}/{mark.rivals} {mark.nth}/{mark.copies}"


def _chosen(record: Any) -> Chosen:
    path, sample, digest = record["path"], record.get("sample", []), record.get("digest", "")
    if not path or not isinstance(sample, list) or not all(isinstance(one, str) for one in (path, digest, *sample)):
        raise ValueError("not a source")
    return Chosen(path, tuple(sample), digest)


def _decision(record: Any) -> Decision:
    action, step = record["action"], record["step"]
    code, subject = record.get("code", ""), record.get("subject", "")
    if action not in get_args(Action) or (type(step), type(code), type(subject)) != (int, str, str):
        raise ValueError("not a decision")
    if action == "dismiss" and not record.keys() & {"source", "target", "at"}:
        return Decision(action, step, code=code, subject=subject)
    source_place, target_place = record["at"]
    source, target = _mark(record["source"], source_place), _mark(record["target"], target_place)
    if not (source.texts or target.texts):
        raise ValueError("no sentences")
    decision = Decision(action, step, source, target, code, subject)
    if decision.is_boundary:
        offset, texts = record.get("offset", 0), source.texts + target.texts
        if type(offset) is not int or (source.texts and target.texts) or len(texts) != (1 if offset else 2):
            raise ValueError("not a boundary")
        if offset < 0 or not all(
            half.strip() for half in ((texts[0][:offset], texts[0][offset:]) if offset else texts)
        ):
            raise ValueError("not a boundary")
        return replace(decision, offset=offset)
    if action == "split":
        if not 0 <= (confidence := record["confidence"]) <= 1:
            raise ValueError("not a probability")
        return replace(decision, confidence=float(confidence))
    return decision


def _mark(texts: Any, place: Any) -> Mark:
    match = _PLACE.fullmatch(place)
    if not match or not isinstance(texts, list) or not all(isinstance(text, str) for text in texts):
        raise ValueError("not a place")
    before, since, after, until, *counts = match.groups()
    mark = Mark(tuple(texts), before, after, int(since), int(until), *(int(count) for count in counts if count))
    if texts and (mark.rank >= mark.rivals or mark.nth >= mark.copies):
        raise ValueError("not a place")
    return mark
