"""The best few ways to align a gap."""

import heapq
from collections.abc import Iterator
from itertools import count as counter
from itertools import islice

import numpy as np

from enface.aligners.default.lattice import Edges
from enface.aligners.default.linking.windows import WindowAligner, links_of
from enface.aligners.default.search.inference import StepValues, best_path, posteriors
from enface.aligners.default.search.passes import FORBIDDEN, Pass, fine_pass
from enface.alignment import Alternative
from enface.alignment.arrays import Longs
from enface.alignment.links import null_links
from enface.alignment.ordering import in_order, with_blanks

_WHOLE_LATTICE, _VARIED = 40, 12
"""Bounds on work: the sentences of a gap in which even implausible links are tried, and the steps that are varied."""


def alternatives(aligner: WindowAligner, source: range, target: range, count: int) -> list[Alternative]:
    def lines(blank: bool) -> tuple[list[int], list[int]]:
        sides = zip((source, target), aligner.documents, strict=True)
        first, second = ([n for n in side if bool(own.sentences[n].text.strip()) != blank] for side, own in sides)
        return first, second

    numbers, blanks = lines(blank=False), lines(blank=True)
    if not all(numbers):
        return [Alternative(tuple(in_order(with_blanks(null_links(*numbers), blanks))), 1.0)][:count]
    last = aligner.search(numbers)
    if len(source) + len(target) <= _WHOLE_LATTICE:
        last = fine_pass(last.scorer, aligner.model.fine, last.band, last.scorer.lattice(last.band))
    marginals, total = posteriors(last.band, last.edges, last.scores)
    confidence = marginals.by_step()
    found = []
    for path, steps in islice(_best_paths(last, confidence), count):
        others = np.setdiff1d(np.arange(len(confidence)), steps)
        _, own = posteriors(last.band, last.edges, _without(last.scores, others))
        links = links_of(last.scorer, path, confidence[steps], np.zeros((2, path.size), np.float32))
        found.append(Alternative(tuple(in_order(with_blanks(links, blanks))), float(np.exp(min(own - total, 0)))))
    return sorted(found, key=lambda alternative: -alternative.probability)


def _best_paths(last: Pass, confidence: np.ndarray) -> Iterator[tuple[Edges, Longs]]:
    """Paths in falling order of score: every other path lacks a step of those found so far (Lawler 1972)."""
    queue: list[tuple[float, int, frozenset[int], Edges, Longs]] = []
    tie, given = counter(), set()

    def offer(banned: frozenset[int]) -> None:
        path, steps, score = best_path(last.band, last.edges, _without(last.scores, np.array(list(banned), int)))
        if banned.isdisjoint(steps.tolist()):
            heapq.heappush(queue, (-score, next(tie), banned, path, steps))

    offer(frozenset())
    for _ in range(100):
        if not queue:
            return
        *_, banned, path, steps = heapq.heappop(queue)
        if (key := frozenset(steps.tolist())) not in given:
            given.add(key)
            yield path, steps
        for step in steps[np.argsort(confidence[steps], kind="stable")[:_VARIED]].tolist():
            offer(banned | {step})


def _without(scores: StepValues, steps: Longs) -> StepValues:
    penalty = np.zeros(sum(map(len, scores)), np.float32)
    penalty[steps] = FORBIDDEN
    links, source, target = np.split(penalty, np.cumsum([len(scores.links), len(scores.source)]))
    return StepValues(scores.links + links, scores.source + source[:, None], scores.target + target[:, None])
