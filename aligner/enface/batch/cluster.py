"""Workers of a Dask cluster."""

import logging
import time
from concurrent.futures import Future
from contextlib import suppress
from typing import Any

from enface.batch.jobs import Job, Outcome, Pool
from enface.batch.tasks import Performer
from enface.errors import EnfaceError

_CONNECT_SECONDS = 10
_RECOUNT_SECONDS = 5
_JOBS_A_THREAD = 4


class ClusterWorkers:
    """The scheduler gives a lost worker's jobs to the others. Workers may join at any time."""

    def __init__(self, address: str) -> None:
        try:
            from distributed import Client
        except ImportError as error:
            raise EnfaceError("--scheduler needs Dask: install Enface with the extra `cluster`") from error
        for name in ("distributed", "distributed.client"):  # they log tracebacks for what is reported here in a line
            logging.getLogger(name).setLevel(logging.CRITICAL)
        self._address = address
        try:
            self._client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError, TypeError, RuntimeError) as error:
            raise EnfaceError(f"{address}: cannot reach a Dask scheduler: {error}") from error
        self._performers: dict[bytes, Any] = {}
        self._threads, self._counted = self._count_threads(), time.monotonic()
        if not self._threads:
            logging.getLogger("enface").info("%s has no workers yet: waiting for some", address)

    def capacity(self) -> int:
        if time.monotonic() - self._counted > _RECOUNT_SECONDS:
            self._threads, self._counted = self._count_threads(), time.monotonic()
        return _JOBS_A_THREAD * max(1, self._threads)

    def submit(self, job: Job, pool: Pool) -> Future[Outcome]:
        try:
            if pool.digest not in self._performers:
                # The workers hold a task's result until the next pool or the end of this client. Scattered data would
                # be lost with the worker that holds it.
                self._performers = {pool.digest: self._client.submit(Performer, pool.packed, pure=False)}
            running = self._client.submit(Performer.perform, self._performers[pool.digest], job, pure=False)
        except Exception as error:
            raise self._lost(error) from error
        outcome: Future[Outcome] = Future()
        running.add_done_callback(lambda done: self._collect(done, job, outcome))
        return outcome

    def close(self) -> None:
        with suppress(OSError):
            self._client.close()

    def _collect(self, done: Any, job: Job, outcome: Future[Outcome]) -> None:
        from distributed import KilledWorker

        try:
            outcome.set_result(done.result())
        except KilledWorker:
            outcome.set_result(Outcome(error=f"{job.pair.target}: workers died on it, perhaps for lack of memory"))
        except EnfaceError as error:
            outcome.set_exception(error)
        except BaseException as error:
            outcome.set_exception(self._lost(error))

    def _count_threads(self) -> int:
        try:
            return sum(self._client.nthreads().values())
        except Exception as error:
            raise self._lost(error) from error

    def _lost(self, error: BaseException) -> EnfaceError:
        cause = str(error).strip().partition("\n")[0] or type(error).__name__
        return EnfaceError(f"{self._address}: the cluster failed (is it up, with Enface on every machine?): {cause}")
