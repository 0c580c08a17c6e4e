"""Worker processes on this machine.

Each has a thread of its own here, so that a worker's death is charged to the one job that it had. With
`ProcessPoolExecutor`, it would break the pool, and workers would outlive a batch that is killed.
"""

import logging
import os
import pickle
import subprocess
import sys
import threading
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from typing import Any

from enface.batch.jobs import Job, Outcome, Pool

_ATTEMPTS = 2


class LocalWorkers:
    """Processes start when there is work for them, so a batch with nothing to redo starts none."""

    def __init__(self, count: int | None = None) -> None:
        self._count = count or _cores()
        self._threads = ThreadPoolExecutor(self._count)
        self._processes: dict[int, _Process] = {}
        self._lock = threading.Lock()
        self._closed = False

    def capacity(self) -> int:
        return 3 * self._count

    def submit(self, job: Job, pool: Pool) -> Future[Outcome]:
        return self._threads.submit(self._perform, job, pool)

    def close(self) -> None:
        with self._lock:
            self._closed = True
            for process in self._processes.values():
                process.kill()
        self._threads.shutdown(cancel_futures=True)
        for process in self._processes.values():
            process.release()

    def _perform(self, job: Job, pool: Pool) -> Outcome:
        thread = threading.get_ident()
        for _ in range(_ATTEMPTS):
            with self._lock:
                if self._closed:
                    break
                if thread not in self._processes:
                    self._processes[thread] = _Process()
            try:
                return self._processes[thread].perform(job, pool)
            except (OSError, EOFError, pickle.UnpicklingError):
                with self._lock:
                    self._processes.pop(thread).release()
        return Outcome(error=f"{job.pair.target}: the worker died on it, perhaps for lack of memory")


class _Process:
    def __init__(self) -> None:
        # In a group of its own, a worker does not hear Ctrl-C: the batch alone answers that.
        apart: dict[str, Any] = {"process_group": 0}
        if sys.platform == "win32":
            apart = {"creationflags": subprocess.CREATE_NEW_PROCESS_GROUP}
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", "enface.batch.worker"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
            **apart,
        )
        self._pool = Pool()

    def perform(self, job: Job, pool: Pool) -> Outcome:
        jobs, replies = self._process.stdin, self._process.stdout
        assert jobs and replies
        pickle.dump((job, None if pool.digest == self._pool.digest else pool.packed), jobs)
        jobs.flush()
        self._pool = pool
        while not isinstance(reply := pickle.load(replies), Outcome):
            logging.getLogger("enface").info("%s", reply)
        return reply

    def kill(self) -> None:
        self._process.kill()

    def release(self) -> None:
        with suppress(OSError), self._process:
            self.kill()


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
