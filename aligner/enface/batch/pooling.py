"""Learning words from the whole archive: a sample of sure sentence pairs for each language pair."""

import hashlib
from collections.abc import Iterator
from itertools import takewhile
from typing import NamedTuple

from enface.batch.dispatch import Dispatcher, Order
from enface.batch.jobs import Pool
from enface.batch.ledger import key_of, pack

_SIZE = 20_000
"""The sentence pairs in a full pool."""
_GROWTH = 20
"""A pool that is not full is learnt again once the archive has doubled, and gained at least this many documents."""
_FAILURES_KEPT = 100

_OF_LANGUAGES = "FROM pairs WHERE status IS NULL AND source_language = ? AND target_language = ?"

Languages = tuple[str, str]


class _Learnt(NamedTuple):
    documents: int
    """How many the archive had in these languages."""
    pairs: list[list[str]]
    failures: list[str]
    """The keys of sampled documents that could not be aligned."""


class Pools:
    """A pool is kept from run to run. Otherwise one changed file would change, and so redo, every output."""

    def __init__(self, dispatcher: Dispatcher) -> None:
        self._dispatcher = dispatcher
        self._settled: set[Languages] = set()
        dispatcher.ledger.now.create_function("shuffled", 1, key_of)

    def of(self, source_language: str, target_language: str) -> Pool:
        dispatcher, languages = self._dispatcher, (source_language, target_language)
        if dispatcher.request.settings.method != "default":
            return Pool()
        ledger = dispatcher.ledger
        key = key_of("pool", languages, dispatcher.context(target_language))
        learnt = _Learnt(*kept) if (kept := ledger.recall(key)) else None
        (count,) = ledger.now.execute(f"SELECT count(*) {_OF_LANGUAGES}", languages).fetchone()
        if learnt is None or (languages not in self._settled and self._is_outdated(learnt, languages, count)):
            learnt = self._learn(languages, count) if count > 1 else _Learnt(count, [], [])
            ledger.remember(key, pack(learnt))
        self._settled.add(languages)
        if not learnt.pairs:
            return Pool()
        packed = pack(learnt.pairs)
        return Pool(hashlib.sha256(packed).digest(), packed)

    def _learn(self, languages: Languages, count: int) -> _Learnt:
        """Align documents, each by itself, until they fill the pool."""
        dispatcher, gathered = self._dispatcher, 0
        wanted = takewhile(lambda _: gathered < _SIZE, self._sample(languages))
        for result in dispatcher.results(f"learning {'-'.join(languages)} words", wanted, count):
            gathered += len(result.value["pairs"]) if result.value else 0
        # How many were under way when it filled depends on the workers. The pool must not, so take them in order.
        pairs: list[list[str]] = []
        failures: list[str] = []
        for order in self._sample(languages):
            if len(pairs) >= _SIZE:
                break
            if value := dispatcher.ledger.recall(key := dispatcher.key(order)):
                pairs += value["pairs"]
            elif len(failures) < _FAILURES_KEPT:
                failures.append(key.hex())
        return _Learnt(count, pairs[:_SIZE], failures)

    def _is_outdated(self, learnt: _Learnt, languages: Languages, count: int) -> bool:
        if len(learnt.pairs) < _SIZE and count >= learnt.documents + max(learnt.documents, _GROWTH):
            return True
        if not learnt.failures:
            return False
        # If a document that failed now succeeds unchanged, the fault was the machine's, and must leave no trace.
        failed = [order for order in self._sample(languages) if self._dispatcher.key(order).hex() in learnt.failures]
        return sum(bool(result.value) for result in self._dispatcher.results("retrying", failed, len(failed))) > 0

    def _sample(self, languages: Languages) -> Iterator[Order]:
        """The pairs in an order that is fixed, but mixes folders and years."""
        query = f"SELECT source, target {_OF_LANGUAGES} ORDER BY shuffled(target)"
        for source, target in self._dispatcher.ledger.now.execute(query, languages):
            yield Order("harvest", source, target, *languages)
