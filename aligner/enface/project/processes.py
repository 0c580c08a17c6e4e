"""Worker processes on this machine, for projects and batches. Each is a new interpreter, on every system.

Each has a thread of its own here, so that a worker's death is charged to the one job that it had. With
`ProcessPoolExecutor`, it would break the pool, and workers would outlive a parent that is killed.
"""

import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from typing import Any, TypeVar

from enface.cache import announce

Job = TypeVar("Job")
Outcome = TypeVar("Outcome")

DIED = "the worker died on it, perhaps for lack of memory"
_ATTEMPTS = 2
_NICENESS = 5
"""Enough to give way to typing, and still to get on while a build keeps every core busy."""


class Processes:
    """They start when there is work for them. What they log is logged here, once however many say it."""

    def __init__(self, count: int, *, gives_way: bool = False) -> None:
        self._gives_way = gives_way
        self._threads = ThreadPoolExecutor(count)
        self._processes: dict[int, _Process] = {}
        self._lock = threading.Lock()
        self._closed = False

    def submit(self, setup: Callable[[], Callable[[Job], Outcome]], job: Job, if_fatal: Outcome) -> Future[Outcome]:
        """A worker calls `setup` for the function that does jobs, and keeps that until it is given an unequal one.

        If the job is the end of two workers, its outcome is `if_fatal`.
        """
        return self._threads.submit(self._perform, setup, job, if_fatal)

    def close(self) -> None:
        with self._lock:
            self._closed = True
            for process in self._processes.values():
                process.kill()
        self._threads.shutdown(cancel_futures=True)
        for process in self._processes.values():
            process.release()

    def _perform(self, setup: object, job: object, if_fatal: object) -> Any:
        thread = threading.get_ident()
        for _ in range(_ATTEMPTS):
            with self._lock:
                if self._closed:
                    break
                if thread not in self._processes:
                    self._processes[thread] = _Process(self._gives_way)
            try:
                return self._processes[thread].perform(setup, job)
            except (OSError, EOFError, pickle.UnpicklingError):
                with self._lock:
                    self._processes.pop(thread).release()
        return if_fatal


class _Process:
    def __init__(self, gives_way: bool) -> None:
        # In a group of its own, a worker does not hear Ctrl-C: the parent alone answers that.
        apart: dict[str, Any] = {"process_group": 0}
        if sys.platform == "win32":
            priority = subprocess.BELOW_NORMAL_PRIORITY_CLASS if gives_way else 0
            apart = {"creationflags": subprocess.CREATE_NEW_PROCESS_GROUP | priority}
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", "enface.project.worker"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
            **apart,
        )
        if gives_way and sys.platform != "win32":
            with suppress(OSError):
                os.setpriority(os.PRIO_PROCESS, self._process.pid, os.getpriority(os.PRIO_PROCESS, 0) + _NICENESS)
        self._setup: object = None

    def perform(self, setup: object, job: object) -> object:
        jobs, replies = self._process.stdin, self._process.stdout
        assert jobs and replies
        # Pickled twice, so that the worker's listening thread imports nothing.
        pickle.dump(pickle.dumps((job, None if setup == self._setup else setup)), jobs)
        jobs.flush()
        self._setup = setup
        while True:
            is_outcome, reply = pickle.load(replies)
            if is_outcome:
                return reply
            announce(reply)

    def kill(self) -> None:
        self._process.kill()

    def release(self) -> None:
        with suppress(OSError), self._process:
            self.kill()


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
