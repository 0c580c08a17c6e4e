"""What is known of a translation, and keeping that in the cache from one run of the server to the next."""

import hashlib
import json
from collections.abc import Sequence
from dataclasses import asdict
from typing import NamedTuple

from enface import cache
from enface.project.drift import Baseline
from enface.project.status import PageStatus

_FOLDER = "overview-1"
"""Raise the number when the form of a record changes."""


class Result(NamedTuple):
    key: str
    """It stands for all that the result was made from."""
    status: PageStatus
    changes: int = 0
    """The places where the source has changed and the translation has not."""
    lines: tuple[int, ...] = ()
    """Of the first few of those, in the translation."""
    pending: int = 0
    """The links that the encoder has still to judge. Unless it is 0, the result is not final."""


class Record(NamedTuple):
    """Of the files as they are on disk. It holds none of their text."""

    result: Result
    baseline: Baseline


def load(files: Sequence[str]) -> Record | None:
    """`files` are the paths of the source and the translation."""
    if not (content := cache.load(_name(files))):
        return None
    key, status, changes, lines, pending, baseline = json.loads(bytes(content))
    try:
        return Record(Result(key, PageStatus(**status), changes, tuple(lines), pending), Baseline(*baseline))
    except TypeError:  # the status of another release
        return None


def save(files: Sequence[str], record: Record) -> None:
    key, _, *rest = record.result
    content = json.dumps([key, asdict(record.result.status), *rest, record.baseline], separators=(",", ":"))
    cache.save(_name(files), content.encode())


def digest(text: str) -> str:
    return hashlib.blake2b(text.encode(errors="surrogatepass"), digest_size=16).hexdigest()


def _name(files: Sequence[str]) -> str:
    return f"{_FOLDER}/{digest(repr(files))}"
