"""Getting jobs done: from the ledger if they were done before, otherwise by the workers."""

import logging
import os
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, wait
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from enface.batch.jobs import VERSION, Job, Outcome, Pool, Task, Workers
from enface.batch.ledger import Ledger, key_of, unpack
from enface.batch.request import SOURCE, TARGET, Request
from enface.encoder import store
from enface.progress import Progress
from enface.project import FilePair, Pipeline
from enface.project.folders import absolute
from enface.project.orphans import review_file
from enface.project.pipeline import for_workers

_log = logging.getLogger("enface")
_TICK_SECONDS = 0.5


class Order(NamedTuple):
    """A job in the ledger's terms."""

    task: Task
    source: bytes
    target: bytes
    source_language: str | None
    target_language: str | None
    pool: Pool = Pool()
    sides: tuple[int, int] = (SOURCE, TARGET)
    """The folders that the two names are in."""


@dataclass(frozen=True)
class Result:
    order: Order
    key: bytes
    value: Any
    """None after an error. Errors are not remembered: the cause may be gone next time."""
    messages: list[str]
    """The error, or the notices."""
    files: dict[str, bytes] = field(default_factory=dict)
    """Only when the job has just been done."""


class Dispatcher:
    def __init__(self, request: Request, ledger: Ledger, workers: Workers, progress: Progress) -> None:
        self.request, self.ledger, self.progress = request, ledger, progress
        self._workers = workers
        given = for_workers(request.settings, progress)
        self._settings = replace(
            given,
            source_language=None,  # each order has its own
            target_language=None,
            model=absolute(given.model) if given.model else None,
            glossary=tuple(map(absolute, given.glossary)),
            memory=tuple(map(absolute, given.memory)),
        )
        self.context = cache(self._context)

    def results(
        self,
        step: str,
        orders: Iterable[Order],
        total: int,
        still_good: Callable[[Order, Any], bool] = lambda order, value: True,
    ) -> Iterator[Result]:
        """The result of every order, as they come. Orders are drawn only as the workers have room for them."""
        done = 0
        for result in self._results(orders, still_good):
            done += result is not None
            self.progress(f"{step}: {done:,} of {total:,}", done / total)
            if result:
                yield result

    def key(self, order: Order) -> bytes:
        """A digest of everything that an order's result depends on."""
        source, target = self._paths(order)
        parts: list[object] = [order.task, order.source, order.target, order.source_language, order.target_language]
        parts += [self.context(order.target_language), self.ledger.digest(source), self.ledger.digest(target)]
        if order.task in ("harvest", "export"):
            parts.append(self.ledger.digest(review_file(target)))
        if order.task == "export":
            severities = sorted(self._settings.severities.items())
            parts += [order.pool.digest, self.request.format, self.request.min_confidence, severities]
            parts += [name for name in ("tags", "confirmed") if getattr(self.request, name)]
        return key_of(*parts)

    def _results(self, orders: Iterable[Order], still_good: Callable[[Order, Any], bool]) -> Iterator[Result | None]:
        """None now and then while nothing comes, so that progress is shown from the start."""
        running: dict[Future[Outcome], tuple[Order, bytes]] = {}
        for order in orders:
            key = self.key(order)
            if (value := self.ledger.recall(key)) is not None and still_good(order, value):
                yield Result(order, key, value, self._as_given(value["notices"]))
                continue
            running[self._workers.submit(self._job(order), order.pool)] = order, key
            while len(running) >= self._workers.capacity():
                yield from self._collect(running)
        while running:
            yield from self._collect(running)

    def _collect(self, running: dict[Future[Outcome], tuple[Order, bytes]]) -> Iterator[Result | None]:
        yield None
        for future in wait(running, _TICK_SECONDS, FIRST_COMPLETED).done:
            (order, key), outcome = running.pop(future), future.result()
            if outcome.error:
                result = Result(order, key, None, self._as_given([outcome.error]))
            else:
                self.ledger.remember(key, outcome.packed)
                value = unpack(outcome.packed)
                result = Result(order, key, value, self._as_given(value["notices"]), outcome.files)
            if order.task == "export" and not outcome.error:
                for message in result.messages:
                    _log.warning("%s", message)
            yield result

    def _context(self, target_language: str | None) -> bytes:
        settings = self._settings
        files = [self.ledger.digest(path) for path in Pipeline(settings).inputs(target_language or "und")]
        without = [store.NONE] if settings.encoder == store.NONE else []  # so that the keys of older ledgers hold
        return key_of(VERSION, settings.method, settings.encoding, settings.lines, files, *without)

    def _job(self, order: Order) -> Job:
        source, target = map(absolute, self._paths(order))
        pair = FilePair(source, target, order.source_language, order.target_language)
        settings = self._settings if order.task == "export" else replace(self._settings, method="default")
        context = key_of(settings, self.context(order.target_language), order.pool.digest)
        request = self.request
        choices = request.format, request.min_confidence, request.tags, request.confirmed
        return Job(order.task, pair, settings, context, VERSION, *choices)

    def _paths(self, order: Order) -> tuple[Path, Path]:
        return self.request.path(order.sides[0], order.source), self.request.path(order.sides[1], order.target)

    def _as_given(self, messages: list[str]) -> list[str]:
        """Workers know files by their absolute paths; the user should see the folders as they were typed."""
        shown = []
        for message in messages:
            for folder in self.request.folders:
                if message.startswith(prefix := f"{absolute(folder)}{os.sep}"):
                    message = f"{folder}{os.sep}{message.removeprefix(prefix)}"
                    break
            shown.append(message)
        return shown
