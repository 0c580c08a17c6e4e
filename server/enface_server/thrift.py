"""Sharing the process: work for which nobody waits gives way, and long work gives back its memory."""

import ctypes
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

_LONG_SECONDS = 0.5


class _Foreground:
    """Threads are within it while a user waits for them. The others share their interpreter, and so stand still."""

    def __init__(self) -> None:
        self._busy = 0
        self._change = threading.Condition()

    def __enter__(self) -> None:
        with self._change:
            self._busy += 1

    def __exit__(self, *raised: object) -> None:
        with self._change:
            self._busy -= 1
            self._change.notify_all()

    def give_way(self) -> None:
        with self._change:
            self._change.wait_for(lambda: not self._busy, _LONG_SECONDS)


foreground = _Foreground()


@contextmanager
def giving_back_memory() -> Iterator[None]:
    """glibc keeps what a long alignment has freed, which for a book is a third of the server's memory."""
    began = time.monotonic()
    yield
    if sys.platform == "linux" and time.monotonic() - began > _LONG_SECONDS:
        with suppress(AttributeError):  # another C library
            ctypes.CDLL(None).malloc_trim(0)
