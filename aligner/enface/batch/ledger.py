"""What a batch remembers, in the folder `.enface` of its output."""

import hashlib
import json
import os
import shutil
import sqlite3
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path
from typing import Any

from enface.batch.request import Request
from enface.errors import EnfaceError

_VERSION = 1

_KEPT = f"""
    PRAGMA journal_mode = WAL;
    PRAGMA synchronous = NORMAL;
    BEGIN EXCLUSIVE;
    CREATE TABLE IF NOT EXISTS folders (digest BLOB);
    CREATE TABLE IF NOT EXISTS results (key BLOB PRIMARY KEY, value BLOB);
    CREATE TABLE IF NOT EXISTS digests (path BLOB PRIMARY KEY, stamp TEXT, digest BLOB) WITHOUT ROWID;
    CREATE TABLE IF NOT EXISTS outputs (name BLOB PRIMARY KEY, format TEXT, digest BLOB) WITHOUT ROWID;
    PRAGMA user_version = {_VERSION};
    COMMIT;
"""
# Names and notes are bytes, because a file's name need not be valid Unicode.
_PASSING = """
    PRAGMA journal_mode = OFF;
    PRAGMA synchronous = OFF;
    PRAGMA locking_mode = EXCLUSIVE;
    CREATE TABLE files (
        side INTEGER, name BLOB, language TEXT, status TEXT, note BLOB, PRIMARY KEY (side, name)
    ) WITHOUT ROWID;
    CREATE TABLE pairs (
        target BLOB PRIMARY KEY, source BLOB, source_language TEXT, target_language TEXT, basis TEXT,
        status TEXT, note BLOB, score REAL, links INTEGER, left_out INTEGER, findings INTEGER, outputs BLOB, key BLOB
    ) WITHOUT ROWID;
    CREATE INDEX pairs_by_source ON pairs (source);
    CREATE TABLE used (key BLOB PRIMARY KEY) WITHOUT ROWID;
    BEGIN;
"""


class Ledger:
    def __init__(self, kept: sqlite3.Connection, now: sqlite3.Connection, scratch: Path) -> None:
        self.kept = kept
        """What lasts from run to run. Each statement is committed by itself."""
        self.now = now
        """This run's files and pairs, worked out anew each time."""
        self.scratch = scratch

    def recall(self, key: bytes) -> Any:
        """What was remembered under a key, or None."""
        if row := self.kept.execute("SELECT value FROM results WHERE key = ?", (key,)).fetchone():
            self._use(key)
            return unpack(row[0])
        return None

    def remember(self, key: bytes, packed: bytes) -> None:
        self.kept.execute("REPLACE INTO results VALUES (?, ?)", (key, packed))
        self._use(key)

    def digest(self, path: Path) -> bytes | None:
        """Of a file's content, which is read only if the file looks changed. None if it cannot be read."""
        name = os.fsencode(path)
        try:
            status = path.stat()
            stamp = f"{status.st_size} {status.st_mtime_ns} {status.st_ctime_ns}"
            self._use(name)
            query = "SELECT digest FROM digests WHERE path = ? AND stamp = ?"
            if row := self.kept.execute(query, (name, stamp)).fetchone():
                return bytes(row[0])
            if not path.is_file():
                return None
            with path.open("rb") as file:
                digest = hashlib.file_digest(file, "sha256").digest()
        except OSError:
            return None
        self.kept.execute("REPLACE INTO digests VALUES (?, ?, ?)", (name, stamp, digest))
        return digest

    def forget_unused(self) -> None:
        """At the end of a whole run: drop what it had no use for."""
        self.kept.create_function("used", 1, self._is_used)
        self.kept.execute("DELETE FROM results WHERE NOT used(key)")
        self.kept.execute("DELETE FROM digests WHERE NOT used(path)")

    def _use(self, key: bytes) -> None:
        self.now.execute("INSERT OR IGNORE INTO used VALUES (?)", (key,))

    def _is_used(self, key: bytes) -> bool:
        return self.now.execute("SELECT 1 FROM used WHERE key = ?", (key,)).fetchone() is not None


@contextmanager
def open_ledger(request: Request) -> Iterator[Ledger]:
    """The output folder's ledger, which no other run can open meanwhile."""
    folder = request.output / ".enface"
    scratch = folder / "scratch" / os.urandom(4).hex()  # on Windows, an earlier run's files may refuse to go
    try:
        with ExitStack() as stack:
            folder.mkdir(parents=True, exist_ok=True)
            kept = stack.enter_context(closing(sqlite3.connect(folder / "ledger", timeout=0, isolation_level=None)))
            _prepare(kept, request)
            shutil.rmtree(scratch.parent, ignore_errors=True)
            scratch.mkdir(parents=True)
            stack.callback(shutil.rmtree, scratch.parent, ignore_errors=True)
            now = stack.enter_context(closing(sqlite3.connect(scratch / "run", isolation_level=None)))
            now.executescript(_PASSING)
            now.row_factory = sqlite3.Row
            yield Ledger(kept, now, scratch)
    except (FileExistsError, NotADirectoryError) as error:
        raise EnfaceError(f"{request.output}: is a file, and the output must be a folder") from error
    except sqlite3.DatabaseError as error:
        cause = getattr(error, "sqlite_errorcode", 0) & 0xFF
        if cause == sqlite3.SQLITE_BUSY:
            raise EnfaceError(f"{request.output}: another batch is writing to this folder") from error
        if cause in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB):
            raise EnfaceError(f"{folder}: is damaged: delete it, and the batch starts afresh") from error
        if cause in (sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR, sqlite3.SQLITE_CANTOPEN, sqlite3.SQLITE_READONLY):
            raise EnfaceError(f"{folder}: cannot write: {error}") from error
        raise


def _prepare(kept: sqlite3.Connection, request: Request) -> None:
    kept.execute("PRAGMA locking_mode = EXCLUSIVE")  # the system lifts this lock however the process ends
    if kept.execute("PRAGMA user_version").fetchone()[0] > _VERSION:
        raise EnfaceError(f"{request.output}: was written by a newer Enface: upgrade, or choose another output")
    kept.executescript(_KEPT)
    folders = key_of(*(_as_seen_from(request.output, folder) for folder in request.folders))
    kept.execute("BEGIN")
    if kept.execute("SELECT 1 FROM folders WHERE digest != ?", (folders,)).fetchone():
        if not request.fresh and kept.execute("SELECT 1 FROM outputs").fetchone():
            raise EnfaceError(f"{request.output}: holds the batch of other folders: choose another, or give --fresh")
        kept.execute("DELETE FROM outputs")
    if request.fresh:
        kept.execute("DELETE FROM results")
    kept.execute("DELETE FROM folders")
    kept.execute("INSERT INTO folders VALUES (?)", (folders,))
    kept.execute("COMMIT")


def _as_seen_from(output: Path, folder: Path) -> str:
    """So that the three folders can be moved together."""
    try:
        return os.path.relpath(folder.resolve(), output.resolve())
    except ValueError:  # on another drive
        return str(folder.resolve())


def key_of(*parts: object) -> bytes:
    return hashlib.sha256(ascii(parts).encode()).digest()


def pack(value: object) -> bytes:
    return zlib.compress(json.dumps(value, ensure_ascii=False).encode(errors="surrogatepass"), 1)


def unpack(packed: bytes) -> Any:
    return json.loads(zlib.decompress(packed).decode(errors="surrogatepass"))
