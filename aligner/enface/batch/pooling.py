"""Learning words from the whole archive: a sample of sure sentence pairs for each language pair."""

import hashlib
from collections.abc import Iterator
from itertools import takewhile

from enface.batch.dispatch import Dispatcher, Order
from enface.batch.jobs import Pool
from enface.batch.ledger import key_of, pack

_SIZE = 20_000
"""The sentence pairs in a full pool."""
_GROWTH = 20
"""A pool that is not full is learnt again once the archive has doubled, and gained at least this many documents."""

_OF_LANGUAGES = "FROM pairs WHERE status IS NULL AND source_language = ? AND target_language = ?"


class Pools:
    """A pool is kept from run to run. Otherwise one changed file would change, and so redo, every output."""

    def __init__(self, dispatcher: Dispatcher) -> None:
        self._dispatcher = dispatcher
        self._settled: set[tuple[str, str]] = set()
        dispatcher.ledger.now.create_function("shuffled", 1, key_of)

    def of(self, source_language: str, target_language: str) -> Pool:
        dispatcher, languages = self._dispatcher, (source_language, target_language)
        if dispatcher.request.settings.method != "default":
            return Pool()
        ledger = dispatcher.ledger
        key = key_of("pool", languages, dispatcher.context(target_language))
        kept = ledger.recall(key)
        (count,) = ledger.now.execute(f"SELECT count(*) {_OF_LANGUAGES}", languages).fetchone()
        if kept is None or (languages not in self._settled and _is_outgrown(kept["documents"], kept["pairs"], count)):
            kept = {"documents": count, "pairs": self._learn(languages, count) if count > 1 else []}
            ledger.remember(key, pack(kept))
        self._settled.add(languages)
        if not kept["pairs"]:
            return Pool()
        packed = pack(kept["pairs"])
        return Pool(hashlib.sha256(packed).digest(), packed)

    def _learn(self, languages: tuple[str, str], count: int) -> list[list[str]]:
        """Align documents, each by itself, until they fill the pool."""
        dispatcher, gathered = self._dispatcher, 0
        wanted = takewhile(lambda _: gathered < _SIZE, self._sample(languages))
        for result in dispatcher.results(f"learning {'-'.join(languages)} words", wanted, count):
            gathered += len(result.value["pairs"]) if result.value else 0
        # How many were under way when it filled depends on the workers. The pool must not, so take them in order.
        pairs: list[list[str]] = []
        for order in self._sample(languages):
            if len(pairs) >= min(gathered, _SIZE):
                break
            if value := dispatcher.ledger.recall(dispatcher.key(order)):
                pairs += value["pairs"]
        return pairs[:_SIZE]

    def _sample(self, languages: tuple[str, str]) -> Iterator[Order]:
        """The pairs in an order that is fixed, but mixes folders and years."""
        now = self._dispatcher.ledger.now
        for source, target in now.execute(
            f"SELECT source, target {_OF_LANGUAGES} ORDER BY shuffled(target)", languages
        ):
            yield Order("harvest", source, target, *languages)


def _is_outgrown(documents: int, pairs: list[list[str]], count: int) -> bool:
    return len(pairs) < _SIZE and count >= documents + max(documents, _GROWTH)
