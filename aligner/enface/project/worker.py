"""A worker: jobs come pickled on standard input, and outcomes and notices go back on standard output."""

import gc
import logging
import os
import pickle
import threading
from queue import SimpleQueue
from typing import Any, BinaryIO

from enface.streams import take_standard_streams


class _Replies(logging.Handler):
    def __init__(self, stream: BinaryIO) -> None:
        super().__init__()
        self._stream = stream

    def send(self, reply: tuple[bool, object]) -> None:
        """The flag tells an outcome from a notice."""
        try:
            self._stream.write(pickle.dumps(reply))
            self._stream.flush()
        except OSError:
            os._exit(0)

    def emit(self, record: logging.LogRecord) -> None:
        self.send((False, record.getMessage()))


def _listen(stream: BinaryIO, jobs: SimpleQueue[bytes]) -> None:
    """However the parent ends, its end closes the pipe; the worker then goes at once, even in mid-job."""
    try:
        while True:
            jobs.put(pickle.load(stream))
    finally:
        os._exit(0)


def _main() -> None:
    reader, writer = take_standard_streams()
    replies = _Replies(writer)
    logger = logging.getLogger("enface")
    logger.setLevel(logging.INFO)
    logger.addHandler(replies)
    jobs: SimpleQueue[bytes] = SimpleQueue()
    threading.Thread(target=_listen, args=(reader, jobs), daemon=True).start()
    gc.set_threshold(200_000)  # aligning makes many objects and next to no garbage
    perform: Any = None
    while True:
        job, setup = pickle.loads(jobs.get())
        perform = setup() if setup else perform
        replies.send((True, perform(job)))


if __name__ == "__main__":
    _main()
