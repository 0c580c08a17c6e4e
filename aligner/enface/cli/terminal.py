"""Results on standard output; messages and progress on standard error."""

import errno
import logging
import os
import re
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TextIO

from enface.errors import EnfaceError
from enface.progress import Progress, silent

_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
_PATIENCE = 0.4
"""Seconds before progress is shown, so that a short job does not flicker."""
_REDRAW = 0.1
_BAR = 20
_LOG_SECONDS = 10.0


def write(content: bytes | str) -> None:
    """Results are UTF-8, whatever the locale."""
    _line.clear()
    if sys.stdout is None:
        raise BrokenPipeError
    try:
        sys.stdout.flush()
        remaining = memoryview(content.encode(errors="replace") if isinstance(content, str) else content)
        while remaining:
            remaining = remaining[sys.stdout.buffer.write(remaining) :]
        sys.stdout.buffer.flush()
    except OSError as error:
        # Python flushes standard output again as it exits, and would complain.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError) or (sys.platform == "win32" and error.errno == errno.EINVAL):
            raise BrokenPipeError from error
        raise EnfaceError(f"standard output: cannot write: {error.strerror or error}") from error


def say(message: str) -> None:
    """One line for the user. A file name or a quotation in it cannot act on the terminal."""
    _line.clear()
    _to_stderr(_CONTROLS.sub(lambda match: ascii(match[0])[1:-1], message) + "\n")


def wants_colour(stream: TextIO | None) -> bool:
    if os.environ.get("NO_COLOR"):
        return False
    return bool(os.environ.get("FORCE_COLOR")) or _is_terminal(stream)


def nearby(path: Path) -> Path:
    """A path as the user would type it: relative, unless it shares no folder with the current one."""
    with suppress(ValueError, OSError):
        if len(Path(os.path.commonpath([path, Path.cwd()])).parts) > 1:
            return Path(os.path.relpath(path))
    return path


@contextmanager
def progress_line(logged: bool = False) -> Iterator[Progress]:
    """A callback that draws one line on standard error, if that is a terminal, and wipes it at the end.

    If `logged`, any other standard error, such as the log of a CI job, gets a plain line now and then.
    """
    on_terminal = _is_terminal(sys.stderr)
    next_time = time.monotonic() + (_PATIENCE if on_terminal else _LOG_SECONDS)

    def log(step: str, done: float) -> None:
        nonlocal next_time
        if (now := time.monotonic()) >= next_time:
            next_time = now + _LOG_SECONDS
            say(f"enface: {done:.0%} {step}")

    def draw(step: str, done: float) -> None:
        nonlocal next_time
        if (now := time.monotonic()) >= next_time:
            next_time = now + _REDRAW
            done = min(max(done, 0.0), 1.0)
            _line.draw(f"[{'=' * round(done * _BAR):{_BAR}}] {done:4.0%} {step}")

    try:
        yield draw if on_terminal else log if logged else silent
    finally:
        _line.clear()


class Notices(logging.Handler):
    """Prints what the library logs for users, each notice once."""

    def __init__(self) -> None:
        super().__init__()
        self._said: set[str] = set()

    def emit(self, record: logging.LogRecord) -> None:
        if (message := record.getMessage()) not in self._said:
            self._said.add(message)
            say(f"enface: {message}")


class _StatusLine:
    drawn = False

    def draw(self, text: str) -> None:
        self.drawn = True
        # With wrapping switched off, a long line stays one line and can be wiped.
        _to_stderr(f"\r\x1b[?7l{_CONTROLS.sub('?', text)}\x1b[K\x1b[?7h")

    def clear(self) -> None:
        if self.drawn:
            self.drawn = False
            _to_stderr("\r\x1b[K")


_line = _StatusLine()


def _is_terminal(stream: TextIO | None) -> bool:
    if stream is None or not stream.isatty() or os.environ.get("TERM") == "dumb":
        return False
    # The old Windows console prints escape sequences as they are.
    return sys.platform != "win32" or any(name in os.environ for name in ("WT_SESSION", "TERM", "TERM_PROGRAM"))


def _to_stderr(text: str) -> None:
    if sys.stderr is not None:
        with suppress(OSError):
            sys.stderr.write(text)
            sys.stderr.flush()
