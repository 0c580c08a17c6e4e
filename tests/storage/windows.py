"""Windows' refusals to touch a file that is open, put in at the system calls."""

import errno
import os
from collections import Counter
from pathlib import Path
from types import SimpleNamespace

import psutil

from enface import storage


def act_as_windows(monkeypatch):
    """Returns a counter of file names: how many more tries at each find it open in another program."""
    busy = Counter()

    def guarded(call):
        def guard(*paths, **options):
            ours = {file.path for file in psutil.Process().open_files()}
            for path in paths:
                if busy[Path(path).name] > 0 or str(path) in ours:
                    busy[Path(path).name] -= 1
                    raise PermissionError(errno.EACCES, "The process cannot access the file")
            return call(*paths, **options)

        return guard

    monkeypatch.setattr(storage, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr(storage, "_PAUSES", (0,) * len(storage._PAUSES))
    monkeypatch.setattr(os, "replace", guarded(os.replace))
    monkeypatch.setattr(os, "unlink", guarded(os.unlink))
    return busy
