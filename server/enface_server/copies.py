"""Plain text copies of the documents that an editor cannot show, so that their sentences have a place to jump to."""

import hashlib
import os
import shutil
import stat
import tempfile
import threading
from contextlib import suppress
from pathlib import Path

from filelock import BaseFileLock, FileLock

from enface.errors import EnfaceError
from enface.storage import write_atomically
from enface_server.files import File

SCHEME = "enface-text"
_ENDING = ".txt"
_PREFIX = "enface-copies-"
_IN_USE = "in-use"


class Copies:
    """A copy that the client can ask for is only a URI, which says whose copy it is and so outlasts the server.

    For other clients the copies lie in a folder that only the user can read. It goes when the server does or, after a
    crash, when the next server makes its own.
    """

    def __init__(self) -> None:
        self.are_served = False
        self._folder: tuple[Path, BaseFileLock] | None = None
        self._originals: dict[File, File] = {}
        self._lock = threading.Lock()

    def of(self, original: File, text: str) -> File:
        if self.are_served and original.path:
            return File.at(SCHEME + original.path.as_uri().removeprefix("file") + _ENDING)
        with self._lock:
            try:
                self._folder = self._folder or _new_folder()
                folder = self._folder[0] / hashlib.sha256(os.fsencode(original.key)).hexdigest()[:8]
                folder.mkdir(exist_ok=True)
                path = folder / (original.name[-60:] + _ENDING)
                _unprotect(path)
                write_atomically(path, text.encode(errors="replace"))
                path.chmod(stat.S_IRUSR)
            except OSError as error:
                raise EnfaceError(f"{original.name}: cannot keep a copy of its text: {error.strerror}") from error
            self._originals[File.of(path)] = original
        return File.of(path)

    def original(self, uri: str) -> File | None:
        """The file of which a document is the copy, if it is one."""
        if uri.startswith(f"{SCHEME}:") and uri.endswith(_ENDING):
            path = File.at("file" + uri.removeprefix(SCHEME).removesuffix(_ENDING)).path
            return File.of(path) if path else None
        return self._originals.get(File.at(uri)) if self._originals else None

    def remove(self) -> None:
        if self._folder:
            self._folder[1].release()
            _remove(self._folder[0])


def _new_folder() -> tuple[Path, BaseFileLock]:
    """With the lock that tells other servers that it is in use. The system releases it when a process is killed."""
    for folder in Path(tempfile.gettempdir()).glob(f"{_PREFIX}*"):
        with suppress(OSError):  # it is in use, or another user's
            if _is_ours(folder) and any(entry.is_dir() for entry in folder.iterdir()):
                with FileLock(folder / _IN_USE, timeout=0):
                    pass
                _remove(folder)
    folder = Path(tempfile.mkdtemp(prefix=_PREFIX))
    lock = FileLock(folder / _IN_USE, thread_local=False)
    lock.acquire()
    return folder, lock


def _is_ours(folder: Path) -> bool:
    status = folder.lstat()
    return stat.S_ISDIR(status.st_mode) and (not hasattr(os, "getuid") or status.st_uid == os.getuid())


def _remove(folder: Path) -> None:
    for path in folder.glob("*/*"):
        _unprotect(path)
    shutil.rmtree(folder, ignore_errors=True)


def _unprotect(path: Path) -> None:
    """Windows neither replaces nor deletes a read-only file."""
    with suppress(FileNotFoundError):
        path.chmod(stat.S_IRUSR | stat.S_IWUSR)
