"""What the first alignment of two documents learnt, and aligning some of their sentences by it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from enface.aligners.default.features import bitext
from enface.aligners.default.features.bitext import Background
from enface.aligners.default.features.profile import Profile
from enface.aligners.default.judging.faults import judge
from enface.aligners.default.lexicon.knowledge import Knowledge
from enface.aligners.default.model import Model
from enface.aligners.default.network import Network
from enface.aligners.default.search.lattice import Edges
from enface.aligners.default.search.passes import Rules, Task
from enface.aligners.default.search.pipeline import Draft, window_draft
from enface.aligners.default.search.swaps import uncrossed
from enface.alignment import Constraints, Link
from enface.alignment.arrays import Floats, floats
from enface.documents.model import Document

Numbers = tuple[Sequence[int], Sequence[int]]
"""Some source sentences and some target sentences."""


class Solution(NamedTuple):
    links: list[Link]
    unlinked: tuple[Floats, Floats]
    """By side, for each of the sentences that were aligned."""


@dataclass(frozen=True, eq=False)
class Basis:
    documents: tuple[Document, Document]
    model: Model
    knowledge: Knowledge | None
    constraints: Constraints
    background: Background
    profile: Profile
    edits: int = 0
    """How many sentences have changed since the background and the profile were learnt."""

    def task(self, numbers: Numbers) -> Task:
        rules = Rules(self.constraints.forbidden, self.constraints.cuts)
        return Task(bitext.part(self.documents, numbers, self.background), self.profile, rules)

    def draft(self, numbers: Numbers) -> Draft:
        return window_draft(self.task(numbers), self.model.coarse, self.model.fine)

    def solve(self, numbers: Numbers) -> Solution:
        return solution(self.draft(numbers), self.model) if all(numbers) else all_unlinked(numbers)


def all_unlinked(numbers: Numbers) -> Solution:
    links = [Link((n,), (), 1.0) for n in numbers[0]] + [Link((), (n,), 1.0) for n in numbers[1]]
    return Solution(links, (floats(np.ones(len(numbers[0]))), floats(np.ones(len(numbers[1])))))


def solution(draft: Draft, model: Model) -> Solution:
    links = uncrossed(draft.task, model, draft.outcome.path, judged_links(draft, model.faults))
    return Solution(links, draft.outcome.unlinked)


def judged_links(draft: Draft, network: Network) -> list[Link]:
    path = draft.outcome.path
    faults = np.zeros((2, path.size), np.float32)
    if path.linked.any():
        faults[:, path.linked] = judge(draft.task, network, path.select(path.linked))
    return links_of(draft.task, path, draft.outcome.confidence, faults)


def links_of(task: Task, path: Edges, confidence: Floats, faults: Floats) -> list[Link]:
    source, target = (tuple(text.numbers.tolist()) for text in (task.bitext.source, task.bitext.target))
    # Rounded, since the last digits depend on the processor.
    figures = np.round(np.vstack((confidence, faults)).astype(np.float64), 4).tolist()
    return [
        Link(source[i : i + m], target[j : j + n], confidence, False, False, mismatch, partial)
        for i, m, j, n, confidence, mismatch, partial in zip(
            *(column.tolist() for column in path), *figures, strict=True
        )
    ]
