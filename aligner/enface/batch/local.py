"""A batch's workers on this machine."""

from collections.abc import Callable
from concurrent.futures import Future
from dataclasses import dataclass

from enface.batch.jobs import Job, Outcome, Pool
from enface.project.processes import DIED, Processes, cores


class LocalWorkers:
    """Processes start when there is work for them, so a batch with nothing to redo starts none."""

    def __init__(self, count: int | None = None) -> None:
        self._count = count or cores()
        self._processes = Processes(self._count)

    def capacity(self) -> int:
        return 3 * self._count

    def submit(self, job: Job, pool: Pool) -> Future[Outcome]:
        return self._processes.submit(_Setup(pool), job, Outcome(error=f"{job.pair.target}: {DIED}"))

    def close(self) -> None:
        self._processes.close()


@dataclass(frozen=True)
class _Setup:
    pool: Pool

    def __call__(self) -> Callable[[Job], Outcome]:
        from enface.batch.tasks import Performer

        return Performer(self.pool.packed).perform
