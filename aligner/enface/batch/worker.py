"""A local worker: jobs come pickled on standard input, and outcomes and notices go back on standard output."""

import logging
import os
import pickle
import sys
import threading
from queue import SimpleQueue
from typing import BinaryIO

from enface.batch.jobs import Job, Pool
from enface.batch.tasks import perform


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


def _listen(jobs: SimpleQueue[tuple[Job, Pool]]) -> None:
    """However the batch ends, its end closes the pipe; the worker then goes at once, even in mid-job."""
    pool = Pool()
    try:
        while True:
            job, new_pool = pickle.load(sys.stdin.buffer)
            pool = pool if new_pool is None else new_pool
            jobs.put((job, pool))
    finally:
        os._exit(0)


def _main() -> None:
    replies = _Replies(os.fdopen(os.dup(1), "wb"))
    os.dup2(2, 1)  # what a library prints must not get between the replies
    logger = logging.getLogger("enface")
    logger.setLevel(logging.INFO)
    logger.addHandler(replies)
    jobs: SimpleQueue[tuple[Job, Pool]] = SimpleQueue()
    threading.Thread(target=_listen, args=(jobs,), daemon=True).start()
    while True:
        replies.send(perform(*jobs.get()))


if __name__ == "__main__":
    _main()
