"""Verdicts in the cache, under a hash of their pair. No text is stored, and any fault in the file is a miss.

They are too many and too small for a file each, so they share one SQLite database, which processes can write at once.
"""

import hashlib
import json
import sqlite3
import zlib
from collections.abc import Callable, Mapping, Sequence
from contextlib import closing, suppress

from enface import cache
from enface.alignment.verdicts import Doubt, Kind, Texts, Verdict
from enface.errors import EnfaceError

_NAME = "verdicts.sqlite"
_VERSION = b"6"
"""Raise it when the same head would give another verdict, or when their form changes."""
_MOST = 500_000
"""Then the oldest go. So many take about 130 MB."""
_PATIENCE_SECONDS = 2.0


class Archive:
    def __init__(self, head: bytes) -> None:
        """`head` is the digest of the model whose verdicts these are."""
        self._salt = _VERSION + head

    def load(self, pairs: Sequence[Texts]) -> dict[Texts, Verdict]:
        found = {}

        def read(database: sqlite3.Connection) -> None:
            for pair in pairs:
                key = self._key(pair)
                row = database.execute("SELECT verdict, checksum FROM verdicts WHERE key = ?", (key,)).fetchone()
                if row and isinstance(row[0], bytes) and row[1] == zlib.crc32(key + row[0]):
                    numbers, _, words = row[0].partition(b"\n")
                    odds, unrelated, doubts = json.loads(numbers)
                    found[pair] = Verdict(odds, unrelated, tuple(_doubt(*one) for one in doubts), words)

        _transact(read)
        return found

    def save(self, verdicts: Mapping[Texts, Verdict]) -> None:
        rows = [(self._key(pair), _packed(one)) for pair, one in verdicts.items()]

        def write(database: sqlite3.Connection) -> None:
            checked = [(key, content, zlib.crc32(key + content)) for key, content in rows]
            database.executemany("REPLACE INTO verdicts VALUES (?, ?, ?)", checked)
            database.execute("DELETE FROM verdicts WHERE rowid <= (SELECT max(rowid) FROM verdicts) - ?", (_MOST,))

        _transact(write)

    def _key(self, pair: Texts) -> bytes:
        content = f"{len(pair[0])} {pair[0]}{pair[1]}".encode(errors="surrogatepass")
        return hashlib.blake2b(content, digest_size=16, key=self._salt).digest()


def _packed(verdict: Verdict) -> bytes:
    return json.dumps(verdict[:-1], separators=(",", ":")).encode() + b"\n" + verdict.words


def _doubt(kind: Kind, odds: float, stretches: list[list[int]], at_fault: list[bool]) -> Doubt:
    (start, end), (their_start, their_end) = stretches
    return Doubt(kind, odds, ((start, end), (their_start, their_end)), (at_fault[0], at_fault[1]))


def _transact(work: Callable[[sqlite3.Connection], None]) -> None:
    with suppress(EnfaceError, OSError):
        path = cache.cache_folder() / _NAME
        try:
            with closing(sqlite3.connect(path, _PATIENCE_SECONDS)) as database, database:
                database.execute("PRAGMA synchronous = OFF")
                database.execute(
                    "CREATE TABLE IF NOT EXISTS verdicts (key BLOB UNIQUE, verdict BLOB, checksum INTEGER)"
                )
                database.execute("BEGIN")
                work(database)
        except sqlite3.Error as error:
            if type(error) is sqlite3.DatabaseError:  # damaged, as opposed to locked, full or read-only
                path.unlink()
