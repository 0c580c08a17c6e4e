"""The best few ways to align a gap."""

import heapq
from collections.abc import Iterator
from itertools import count as counter
from itertools import islice

import numpy as np

from enface.aligners.default.basis import Basis, all_unlinked, links_of
from enface.aligners.default.search.inference import Scores, best_path, posteriors
from enface.aligners.default.search.lattice import Edges
from enface.aligners.default.search.passes import Outcome, fine_pass
from enface.alignment import Alternative
from enface.alignment.arrays import Longs
from enface.alignment.ordering import in_order, with_blanks

_BANNED = -1000.0
_WHOLE_LATTICE = 40
"""In a gap of up to so many sentences, even implausible links are on offer."""
_VARIED = 12
"""In a long path, only so many of the least confident steps are varied."""


def alternatives(basis: Basis, source: range, target: range, count: int) -> list[Alternative]:
    filled, blank = (
        [
            [n for n in side if bool(document.sentences[n].text.strip()) == wanted]
            for side, document in zip((source, target), basis.documents, strict=True)
        ]
        for wanted in (True, False)
    )
    numbers, blanks = (filled[0], filled[1]), (blank[0], blank[1])
    if not all(numbers):
        return [Alternative(tuple(in_order(with_blanks(all_unlinked(numbers).links, blanks))), 1.0)][:count]
    draft = basis.draft(numbers)
    task, outcome = draft.task, draft.outcome
    if len(source) + len(target) <= _WHOLE_LATTICE:
        outcome = fine_pass(task, basis.model.fine, outcome.band, task.lattice(outcome.band))
    marginals, total = posteriors(outcome.band, outcome.edges, outcome.scores)
    confidence = marginals.by_step()
    found = []
    for path, steps in islice(_best_paths(outcome, confidence), count):
        others = np.setdiff1d(np.arange(len(confidence)), steps)
        _, own = posteriors(outcome.band, outcome.edges, _without(outcome.scores, others))
        links = links_of(task, path, confidence[steps], np.zeros((2, path.size), np.float32))
        found.append(Alternative(tuple(in_order(with_blanks(links, blanks))), float(np.exp(min(own - total, 0)))))
    return sorted(found, key=lambda alternative: -alternative.probability)


def _best_paths(outcome: Outcome, confidence: np.ndarray) -> Iterator[tuple[Edges, Longs]]:
    """Paths in falling order of score: every other path lacks a step of those found so far (Lawler 1972)."""
    queue: list[tuple[float, int, frozenset[int], Edges, Longs]] = []
    tie, given = counter(), set()

    def offer(banned: frozenset[int]) -> None:
        path, steps, score = best_path(
            outcome.band, outcome.edges, _without(outcome.scores, np.array(list(banned), int))
        )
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


def _without(scores: Scores, steps: Longs) -> Scores:
    penalty = np.zeros(sum(map(len, scores)), np.float32)
    penalty[steps] = _BANNED
    links, source, target = np.split(penalty, np.cumsum([len(scores.links), len(scores.source)]))
    return Scores(scores.links + links, scores.source + source[:, None], scores.target + target[:, None])
