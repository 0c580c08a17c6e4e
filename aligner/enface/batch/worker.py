"""A local worker: jobs come pickled on standard input, and outcomes and notices go back on standard output."""

import logging
import os
import pickle
import threading
from queue import SimpleQueue
from typing import BinaryIO

from enface.batch.jobs import Job
from enface.batch.tasks import Performer
from enface.streams import take_standard_streams


class _Replies(logging.Handler):
    def __init__(self, stream: BinaryIO) -> None:
        super().__init__()
        self._stream = stream

    def send(self, reply: object) -> None:
        try:
            pickle.dump(reply, self._stream)
            self._stream.flush()
        except OSError:
            os._exit(0)

    def emit(self, record: logging.LogRecord) -> None:
        self.send(record.getMessage())


def _listen(stream: BinaryIO, jobs: SimpleQueue[tuple[Job, bytes | None]]) -> None:
    """However the batch ends, its end closes the pipe; the worker then goes at once, even in mid-job."""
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
    jobs: SimpleQueue[tuple[Job, bytes | None]] = SimpleQueue()
    threading.Thread(target=_listen, args=(reader, jobs), daemon=True).start()
    performer = Performer(b"")
    while True:
        job, new_pool = jobs.get()
        performer = performer if new_pool is None else Performer(new_pool)
        replies.send(performer.perform(job))


if __name__ == "__main__":
    _main()
