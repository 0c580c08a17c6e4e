"""The files that a batch writes into its folder."""

import errno
import hashlib
import os
import unicodedata
from collections.abc import Iterable
from contextlib import suppress

from enface.batch.ledger import Ledger
from enface.batch.request import Request
from enface.errors import EnfaceError
from enface.exports.output import refuse_to_overwrite
from enface.project import Pipeline
from enface.storage import InUse, patiently, rename

_OF_ONE_NAME = (errno.ENAMETOOLONG, errno.EISDIR, errno.ENOTDIR, errno.EEXIST, errno.EINVAL, errno.EILSEQ, errno.ENOENT)
"""Failures that the next file will not meet, unlike a full disk. Windows reports a long path as ENOENT."""


class BadName(EnfaceError):
    """One output cannot be written under its name."""


class Outputs:
    def __init__(self, request: Request, ledger: Ledger) -> None:
        self._request, self._ledger = request, ledger
        self._real = request.output.resolve()
        self._inputs = [folder for given in request.folders if (folder := given.resolve()).is_relative_to(self._real)]
        ledger.now.execute("CREATE TABLE outputs (folded BLOB, name BLOB, PRIMARY KEY (folded, name)) WITHOUT ROWID")

    def is_intact(self, name: bytes, digest: bytes) -> bool:
        return self._ledger.digest(self._request.output / os.fsdecode(name)) == digest

    def keep(self, name: bytes) -> None:
        """Say that a pair's output belongs to this run."""
        self._ledger.now.execute("INSERT OR IGNORE INTO outputs VALUES (?, ?)", (_folded(name), name))

    def write_pair(self, name: bytes, content: bytes, target_language: str) -> None:
        path = self._request.output / os.fsdecode(name)
        try:
            refuse_to_overwrite(path, Pipeline(self._request.settings).inputs(target_language))
        except EnfaceError as error:
            raise BadName(str(error)) from error
        if any(path.resolve().is_relative_to(folder) for folder in self._inputs):
            raise BadName(f"{path}: would be written into an input folder: choose another output")
        record = name, self._request.format, hashlib.sha256(content).digest()
        self._ledger.kept.execute("REPLACE INTO outputs VALUES (?, ?, ?)", record)
        self.write(name, [content])

    def write(self, name: bytes, pieces: Iterable[bytes]) -> None:
        """Write whole or not at all, by way of the scratch folder, so that a kill leaves no litter elsewhere."""
        path, staged = self._request.output / os.fsdecode(name), self._ledger.scratch / "staged"
        digest = hashlib.sha256()
        try:
            with patiently(lambda: staged.open("wb")) as file:
                for piece in pieces:
                    file.write(piece)
                    digest.update(piece)
            # No fsync: after a power cut, the next run finds by its digest what did not reach the disk.
            if not self.is_intact(name, digest.digest()):
                path.parent.mkdir(parents=True, exist_ok=True)
                rename(staged, path)
        except InUse as error:
            raise BadName(str(error)) from error
        except OSError as error:
            failure = BadName if error.errno in _OF_ONE_NAME else EnfaceError
            raise failure(f"{path}: cannot write: {error.strerror or error}") from error

    def remove_stale(self) -> None:
        """Remove what earlier runs wrote in this format for pairs that are gone, unless someone has changed it."""
        kept, now = self._ledger.kept, self._ledger.now
        for name, digest in kept.execute("SELECT name, digest FROM outputs WHERE format = ?", (self._request.format,)):
            current = [row[0] for row in now.execute("SELECT name FROM outputs WHERE folded = ?", (_folded(name),))]
            if name in current:
                continue
            path = (self._real / os.fsdecode(name)).resolve()
            if path.is_relative_to(self._real) and self.is_intact(name, digest):
                try:
                    if not any(path.samefile(self._real / os.fsdecode(other)) for other in current):
                        patiently(path.unlink)
                except OSError:
                    continue  # the next run tries again
                with suppress(OSError):
                    os.removedirs(path.parent)  # the empty ones; the ledger keeps the output folder itself
            kept.execute("DELETE FROM outputs WHERE name = ?", (name,))


def _folded(name: bytes) -> bytes:
    """The same for names that Windows or macOS take for one file."""
    return os.fsencode(unicodedata.normalize("NFD", os.fsdecode(name)).casefold())
