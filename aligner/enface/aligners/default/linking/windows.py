"""What the first alignment of two documents learnt, and aligning some of their sentences by it."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from enface.aligners.default.features import bitext
from enface.aligners.default.features.bitext import Background, Numbers
from enface.aligners.default.features.profile import Profile
from enface.aligners.default.judging.faults import judge
from enface.aligners.default.lattice import Edges
from enface.aligners.default.lexicon.knowledge import Knowledge
from enface.aligners.default.linking.repeats import paired_off
from enface.aligners.default.linking.swaps import crosswise
from enface.aligners.default.model import Model, Network
from enface.aligners.default.search.passes import Pass, Scorer
from enface.aligners.default.search.schedule import window_passes
from enface.alignment import Constraints, Link
from enface.alignment.arrays import Floats, floats
from enface.alignment.links import judged_link, null_links
from enface.documents.model import Document


class Solution(NamedTuple):
    links: list[Link]
    unlinked: tuple[Floats, Floats]
    """By side, for each of the sentences that were aligned."""


@dataclass(frozen=True, eq=False)
class WindowAligner:
    documents: tuple[Document, Document]
    model: Model
    knowledge: Knowledge | None
    constraints: Constraints
    background: Background
    profile: Profile
    edits: int = 0
    """How many sentences have changed since the background and the profile were learnt."""

    def scorer(self, numbers: Numbers) -> Scorer:
        return Scorer(bitext.part(self.documents, numbers, self.background), self.profile, self.constraints)

    def search(self, numbers: Numbers) -> Pass:
        return window_passes(self.scorer(numbers), self.model.coarse, self.model.fine)

    def solve(self, numbers: Numbers) -> Solution:
        return solution(self.search(numbers), self.model) if all(numbers) else all_unlinked(numbers)


def all_unlinked(numbers: Numbers) -> Solution:
    return Solution(null_links(*numbers), (floats(np.ones(len(numbers[0]))), floats(np.ones(len(numbers[1])))))


def solution(last: Pass, model: Model) -> Solution:
    links, unlinked = judged_links(last, model.faults), (last.unlinked[0].copy(), last.unlinked[1].copy())
    changes = [*paired_off(last, links, unlinked), *crosswise(last.scorer, model, last.path, links)]
    untouched = len(links)
    for steps, better in sorted(changes, key=lambda change: -change[0].start):
        if steps.stop <= untouched:
            links[steps.start : steps.stop], untouched = better, steps.start
    return Solution(links, unlinked)


def judged_links(last: Pass, network: Network) -> list[Link]:
    path, faults = last.path, np.zeros((2, last.path.size), np.float32)
    if path.linked.any():
        faults[:, path.linked] = judge(last.scorer, network, path.select(path.linked))
    return links_of(last.scorer, path, last.confidence, faults)


def links_of(scorer: Scorer, path: Edges, confidence: Floats, faults: Floats) -> list[Link]:
    source, target = (tuple(text.numbers.tolist()) for text in (scorer.bitext.source, scorer.bitext.target))
    # Rounded, since the last digits depend on the processor.
    figures = np.round(np.vstack((confidence, faults)).astype(np.float64), 4).tolist()
    rows = zip(*(column.tolist() for column in path), *figures, strict=True)
    return [judged_link(source[i : i + m], target[j : j + n], sure, a, b) for i, m, j, n, sure, a, b in rows]
