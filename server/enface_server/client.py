"""What the server knows of the client, and the ways in which it speaks unasked: messages and progress."""

import asyncio
import logging
import os
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import reduce
from itertools import count
from typing import Any, TypeVar

from lsprotocol import types
from pygls.exceptions import JsonRpcException
from pygls.lsp.server import LanguageServer

from enface.errors import Cancelled
from enface.progress import Progress

T = TypeVar("T")

PATIENCE = 0.3
"""The seconds after which work counts as long."""
_BETWEEN_REPORTS = 0.1


class _Overhearing(logging.Handler):
    """Passes on what the present thread logs within a `with` block."""

    def __init__(self, listener: Callable[[logging.LogRecord], None]) -> None:
        super().__init__()
        self._listener, self._thread = listener, threading.get_ident()

    def __enter__(self) -> None:
        logging.getLogger("enface").addHandler(self)

    def __exit__(self, *raised: object) -> None:
        logging.getLogger("enface").removeHandler(self)

    def emit(self, record: logging.LogRecord) -> None:
        if record.thread == self._thread:
            self._listener(record)


class Client:
    def __init__(self, server: LanguageServer) -> None:
        self._server = server
        self._tokens = (f"enface-{number}" for number in count(1))
        # Not the loop's own threads, so that the short jobs of a hover never queue behind alignments.
        self._workers = ThreadPoolExecutor(max_workers=8)
        self._told: set[str] = set()

    @property
    def encoding(self) -> str:
        return types.PositionEncodingKind(self._server.workspace.position_encoding or "utf-16").value

    def capability(self, name: str) -> Any:
        """A field of the client's capabilities, such as `window.work_done_progress`; None if it is not given."""
        return reduce(
            lambda found, key: found and getattr(found, key), name.split("."), self._server.client_capabilities
        )

    def show(self, message: str, kind: types.MessageType) -> None:
        if root := (self._server.workspace.root_path or "").rstrip(os.sep):  # a pop-up has little room
            message = message.replace(root + os.sep, "")
        # Some editors turn [label](address) in a message into a link, and a file may have any name.
        self._server.window_show_message(types.ShowMessageParams(kind, f"Enface: {message.replace('](', '] (')}"))

    def tell_once(self, message: str, kind: types.MessageType = types.MessageType.Warning) -> None:
        if message not in self._told:
            self._told.add(message)
            self.show(message, kind)

    async def work(
        self, title: str, job: Callable[[Progress], T], token: int | str | None = None, notices: list[str] | None = None
    ) -> T:
        """Run a job in a thread, with a progress bar if it takes long.

        Raises `Cancelled` when the user cancels the bar. Then, and when the calling task is cancelled, the job stops
        at its next report. What it logs, such as the one-time compiling, shows on the bar. Warnings go to
        `notices`, or else to the user, each once.
        """
        loop, stop = asyncio.get_running_loop(), threading.Event()
        latest = ("", 0.0)

        def progress(step: str, done: float) -> None:
            nonlocal latest
            if stop.is_set():
                raise Cancelled
            latest = step, done

        def notice(record: logging.LogRecord) -> None:
            nonlocal latest
            latest = record.getMessage(), latest[1]
            if record.levelno >= logging.WARNING:
                if notices is None:
                    loop.call_soon_threadsafe(self.tell_once, record.getMessage())
                else:
                    notices.append(record.getMessage())

        def run() -> T:
            with _Overhearing(notice):
                return job(progress)

        running = loop.run_in_executor(self._workers, run)
        bar = asyncio.create_task(self.bar(title, token, lambda: latest))
        try:
            both: list[asyncio.Future[Any]] = [running, bar]
            await asyncio.wait(both, return_when=asyncio.FIRST_COMPLETED)
            if not running.done() and bar.result():
                raise Cancelled
            return await running
        finally:
            stop.set()
            running.cancel()
            bar.cancel()

    async def bar(self, title: str, token: int | str | None, latest: Callable[[], tuple[str, float]]) -> bool:
        """Show progress until this task is cancelled. Returns whether the user cancelled the work."""
        bars = self._server.work_done_progress
        await asyncio.sleep(PATIENCE)
        if token is None and (token := await self._new_token()) is None:
            return False
        bars.begin(token, types.WorkDoneProgressBegin(title=title, cancellable=True, percentage=0))
        cancelled, shown = asyncio.wrap_future(bars.tokens[token]), ("", 0)
        try:
            while not cancelled.done():
                step, done = latest()
                if (now := (step, max(shown[1], min(100, int(done * 100))))) != shown:
                    bars.report(token, types.WorkDoneProgressReport(message=now[0], percentage=now[1]))
                    shown = now
                await asyncio.wait([cancelled], timeout=_BETWEEN_REPORTS)
        finally:
            bars.end(token, types.WorkDoneProgressEnd())
        return True

    async def _new_token(self) -> str | None:
        if self.capability("window.work_done_progress"):
            token = next(self._tokens)
            with suppress(JsonRpcException):
                await self._server.window_work_done_progress_create_async(types.WorkDoneProgressCreateParams(token))
                return token
        return None
