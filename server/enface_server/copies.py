"""Plain text copies of the documents that an editor cannot show, so that their sentences have a place to jump to."""

import hashlib
import os
import shutil
import stat
import tempfile
import threading
from contextlib import suppress
from pathlib import Path

from enface.errors import EnfaceError
from enface.storage import write_atomically
from enface_server.files import File


class Copies:
    """They lie in a folder that only the user can read, and that goes when the server does."""

    def __init__(self) -> None:
        self._folder: Path | None = None
        self._lock = threading.Lock()

    def write(self, original: File, text: str) -> File:
        with self._lock:
            try:
                self._folder = self._folder or Path(tempfile.mkdtemp(prefix="enface-"))
                folder = self._folder / hashlib.sha256(os.fsencode(original.key)).hexdigest()[:8]
                folder.mkdir(exist_ok=True)
                path = folder / f"{original.name[-60:]}.txt"
                _unprotect(path)
                write_atomically(path, text.encode(errors="replace"))
                path.chmod(stat.S_IRUSR)
            except OSError as error:
                raise EnfaceError(f"{original.name}: cannot keep a copy of its text: {error.strerror}") from error
        return File.of(path)

    def remove(self) -> None:
        if self._folder:
            for path in self._folder.glob("*/*"):
                _unprotect(path)
            shutil.rmtree(self._folder, ignore_errors=True)


def _unprotect(path: Path) -> None:
    """Windows neither replaces nor deletes a read-only file."""
    with suppress(FileNotFoundError):
        path.chmod(stat.S_IRUSR | stat.S_IWUSR)
