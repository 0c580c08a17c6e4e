"""Aligning many pairs on several cores. Without word vectors, each has the words that the others teach."""

import os
import zlib
from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, TypeVar

from enface.encoder import store
from enface.encoder.publisher import covers
from enface.errors import Cancelled, EnfaceError
from enface.progress import Progress, silent
from enface.project.folders import absolute
from enface.project.jobs import Aligned, align_in
from enface.project.pipeline import Pipeline, for_workers
from enface.project.settings import FilePair, Settings
from enface.sequences import common_start

T = TypeVar("T")
Finish = Callable[[FilePair, Aligned, Progress], T]
"""Makes a small result of an alignment, in the process that has it. It and its result must be fit to be pickled."""
Pooled = Sequence[tuple[str, str]]
_Languages = tuple[str | None, str | None]

_ALONE = (None, None)
MOST_PROCESSES = 3
"""Unless the user asks for more. Each takes about 250 MB of its own, and so many stay within 1 GB. The encoder, which
is most of a first check, has several threads in each.
"""
_BYTES_A_PAIR, _BYTES_A_PROCESS = 8_000, 300_000
"""Work is measured in bytes of text, and a pair costs so many more. With less work, a process is not worth starting."""
_ALL_TEACH, _ONE_IN, _MOST_TEACH = 16, 10, 500
"""So many pairs of a language are aligned twice, the first time to learn from; of the rest, one in so many."""
_MOST_POOLED = 20_000
_AHEAD = 32
"""The pairs for each process that may be done, and held, while an earlier and longer one is still under way."""
_TICK_SECONDS = 0.2


def align_together(
    settings: Settings,
    pairs: Sequence[FilePair],
    finish: Finish[T],
    progress: Progress = silent,
    *,
    jobs: int | None = None,
    pooling: bool = True,
) -> Generator[tuple[FilePair, T | EnfaceError], None, None]:
    """What `finish` makes of each pair, a language at a time, and the same for any number of `jobs`.

    A pair that cannot be done gives its error, and the others go on. Close the iterator to stop the processes.
    """
    settings = for_workers(settings, progress) if pairs and settings.method == "default" else settings
    with closing(_Runner(_process_count(pairs, jobs), progress)) as runner:
        groups = _groups(settings, pairs, runner) if pooling else {_ALONE: list(pairs)}
        samples = [
            _sample(group) if _is_worth_pooling(settings, *key, len(group)) else [] for key, group in groups.items()
        ]
        runner.total = len(pairs) + sum(map(len, samples))
        harvest = _Task(settings, partial(_aligned, _sure_pairs))
        pools: list[list[tuple[str, str]]] = [[] for _ in groups]
        teachers = [(pool, pair) for pool, sample in zip(pools, samples, strict=True) for pair in sample]
        lessons = runner.results("learning words", [(harvest, pair) for _, pair in teachers])
        for (pool, _), (_, lesson) in zip(teachers, lessons, strict=True):
            pool += [] if isinstance(lesson, EnfaceError) else lesson[: _MOST_POOLED - len(pool)]
        tasks = [_Task(settings, partial(_aligned, finish), pool) for pool in pools]
        yield from runner.results(
            "checking", [(task, pair) for task, group in zip(tasks, groups.values(), strict=True) for pair in group]
        )


def _process_count(pairs: Sequence[FilePair], jobs: int | None) -> int:
    from enface.project.processes import cores

    if jobs:
        return min(jobs, len(pairs))
    files = [path for pair in pairs for path in (pair.source, pair.target) if os.path.isfile(path)]  # noqa: PTH113
    work = sum(path.stat().st_size for path in files) + _BYTES_A_PAIR * len(pairs)
    return min(cores(), MOST_PROCESSES, len(pairs), work // _BYTES_A_PROCESS)


def _groups(settings: Settings, pairs: Sequence[FilePair], runner: "_Runner") -> dict[_Languages, list[FilePair]]:
    """The pairs that have the same languages. A bilingual file stays alone, as its units say enough."""
    task = _Task(settings, _target_language)
    unknown = [pair for pair in pairs if not (pair.is_bilingual or settings.target_language or pair.target_language)]
    detected = dict(runner.results("detecting languages", [(task, pair) for pair in unknown]))
    groups: dict[_Languages, list[FilePair]] = {}
    for pair in pairs:
        target = settings.target_language or pair.target_language or detected.get(pair)
        is_alone = pair.is_bilingual or not isinstance(target, str)
        key = _ALONE if is_alone else (settings.source_language or pair.source_language, target)
        groups.setdefault(key, []).append(pair)
    return groups


def _is_worth_pooling(settings: Settings, source: str | None, target: str | None, count: int) -> bool:
    """Beside word vectors, pooling gains too little to be worth findings that differ from those of a pair alone."""
    if not target or count < 2 or settings.method != "default":
        return False
    return settings.encoder == store.NONE or not covers(source or target, target)


def _sample(group: Sequence[FilePair]) -> list[FilePair]:
    """The pairs to learn from. They are drawn by name, so that another page changes few of them."""
    paths = [absolute(pair.target).parts for pair in group]
    shared = common_start(min(paths), max(paths))  # where the project lies must not matter
    drawn = sorted(range(len(group)), key=lambda at: zlib.crc32(os.fsencode("/".join(paths[at][shared:]))))
    count = min(_ALL_TEACH + max(len(group) - _ALL_TEACH, 0) // _ONE_IN, _MOST_TEACH)
    return [group[at] for at in sorted(drawn[:count])]


def _target_language(pipeline: Pipeline, pair: FilePair, progress: Progress) -> str:
    return pipeline.read(replace(pair, source_language="und"))[1].language


def _aligned(finish: Finish[T], pipeline: Pipeline, pair: FilePair, progress: Progress) -> T:
    return finish(pair, align_in(pipeline, pair, progress), progress)


def _sure_pairs(pair: FilePair, job: Aligned, progress: Progress) -> Pooled:
    return job.alignment.sure_pairs() if job.alignment.relatedness >= 0.5 else []


@dataclass(frozen=True, eq=False)
class _Task:
    """What to do with some pairs. It travels once to a process, which loads for it what the pairs share."""

    settings: Settings
    work: Callable[[Pipeline, FilePair, Progress], Any]
    pooled: Pooled = ()

    def __call__(self) -> Callable[..., Any]:
        return partial(self._perform, Pipeline(self.settings, self.pooled))

    def _perform(self, pipeline: Pipeline, pair: FilePair, progress: Progress = silent) -> Any:
        try:
            return self.work(pipeline, pair, progress)
        except EnfaceError as error:
            return EnfaceError(str(error))  # without the traceback, which holds the documents
        except MemoryError:
            return EnfaceError(f"{pair.target}: out of memory")
        except Cancelled:
            raise
        except Exception as error:  # one page that trips a fault must not hide the findings on the others
            if os.environ.get("ENFACE_DEBUG"):
                import traceback

                traceback.print_exception(error)
            cause = f"{type(error).__name__}: {error}"
            return EnfaceError(f"{pair.target}: internal error: {cause} (ENFACE_DEBUG=1 shows where)")


class _Runner:
    """Gets tasks done, by other processes or, if there would be only one, by this."""

    def __init__(self, count: int, progress: Progress) -> None:
        from enface.project.processes import Processes

        self._count, self._progress, self._done = count, progress, 0
        self._processes = Processes(count) if count > 1 else None
        self.total = 0
        """The number of alignments to come, once that is known."""

    def close(self) -> None:
        if self._processes:
            self._processes.close()

    def results(self, step: str, orders: Sequence[tuple[_Task, FilePair]]) -> Iterator[tuple[FilePair, Any]]:
        """In the order given."""
        done = 0

        def tick(_: str = "", part: float = 0.0) -> None:
            share = (self._done + part) / self.total if self.total else 0.0
            self._progress(f"{step}: {done:,} of {len(orders):,}", share)

        outcomes = self._elsewhere(orders, tick) if self._processes else _here(orders, tick)
        for (_, pair), outcome in zip(orders, outcomes, strict=True):
            done += 1
            self._done += bool(self.total)
            tick()
            yield pair, outcome

    def _elsewhere(self, orders: Sequence[tuple[_Task, FilePair]], tick: Callable[[], None]) -> Iterator[Any]:
        from concurrent.futures import Future, wait

        from enface.project.processes import DIED

        assert self._processes
        running: deque[Future[Any]] = deque()
        for number, (task, pair) in enumerate(orders, 1):
            running.append(self._processes.submit(task, pair, EnfaceError(f"{pair.target}: {DIED}")))
            # The very first goes alone: if the cache is empty, one process fills it, and not all at once.
            is_first = number == 1 and not self._done
            while len(running) > (0 if is_first or number == len(orders) else _AHEAD * self._count):
                while not wait([running[0]], _TICK_SECONDS).done:
                    tick()
                yield running.popleft().result()


def _here(orders: Sequence[tuple[_Task, FilePair]], tick: Progress) -> Iterator[Any]:
    latest, perform = None, None
    for task, pair in orders:
        if perform is None or task is not latest:
            latest, perform = task, task()
        yield perform(pair, tick)
