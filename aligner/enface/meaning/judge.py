"""Judging pairs of texts, and never the same pair twice."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import TYPE_CHECKING

from enface.alignment.verdicts import Judge, Texts, Verdict
from enface.background import give_way
from enface.progress import Progress

if TYPE_CHECKING:
    from enface.encoder.layers import Layers
    from enface.meaning.archive import Archive
    from enface.meaning.head import Head

_STEP = "comparing meanings"
_MOST_THREADS = 4
_SAVED_TOGETHER = 256
_NOTHING = Verdict(-10.0, -10.0, ())


class EncoderJudge:
    """Implements `Judge`. It remembers the pairs of one translation, and goes when its alignments do."""

    def __init__(self, layers: Callable[[Progress], Layers | None], earlier: Judge | None = None) -> None:
        """It shares the memory of the judge of an `earlier` alignment."""
        self._layers = layers
        self._known: dict[Texts, Verdict] = earlier._known if isinstance(earlier, EncoderJudge) else {}

    def is_ready(self, progress: Progress) -> bool:
        return self._layers(progress) is not None

    def known(self, pair: Texts) -> Verdict | None:
        return self._known.get(pair)

    def recall(self, pairs: Iterable[Texts]) -> None:
        self._recalled(pairs)

    def verdicts(self, pairs: Iterable[Texts], progress: Progress, threads: int | None = None) -> dict[Texts, Verdict]:
        """What is done is saved as it comes, so that an interrupted check of a book goes on where it stopped."""
        found = self._recalled(pairs := list(pairs))
        new = [pair for pair in dict.fromkeys(pairs) if pair not in found]
        if not new or not (layers := self._layers(progress)):
            return found
        from enface.meaning.head import shipped_head

        with ThreadPoolExecutor(threads or min(os.cpu_count() or 1, _MOST_THREADS), "enface") as pool:
            each = map if threads == 1 else pool.map  # then nothing runs ahead while it gives way
            for start in range(0, len(new), _SAVED_TOGETHER):
                some, done = new[start : start + _SAVED_TOGETHER], {}
                try:
                    for pair, verdict in zip(some, each(partial(judged, layers, shipped_head()), some), strict=True):
                        done[pair] = verdict
                        progress(_STEP, (start + len(done)) / len(new))
                        give_way()
                finally:
                    found |= self._remembered(done)
                    _archive().save(done)
        return found

    def _recalled(self, pairs: Iterable[Texts]) -> dict[Texts, Verdict]:
        wanted = {pair: self._known.get(pair) for pair in pairs}
        found = {pair: verdict for pair, verdict in wanted.items() if verdict}
        lacking = [pair for pair in wanted if pair not in found]
        return found | self._remembered(_archive().load(lacking)) if lacking else found

    def _remembered(self, verdicts: dict[Texts, Verdict]) -> dict[Texts, Verdict]:
        self._known.update(verdicts)
        return verdicts


def judged(layers: Layers, head: Head, pair: Texts) -> Verdict:
    from enface.meaning.doubts import verdict
    from enface.meaning.encoding import encode

    sides = encode(layers, *pair)
    return verdict(sides, *head.logits(sides)) if sides else _NOTHING


def _archive() -> Archive:
    from enface.meaning.archive import Archive
    from enface.meaning.head import shipped_head

    return Archive(shipped_head().digest)
