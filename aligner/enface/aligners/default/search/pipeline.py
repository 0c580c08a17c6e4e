"""The order of the passes over two whole documents, and over a window into them."""

from dataclasses import dataclass, replace

import numpy as np

from enface.aligners.default.features.bitext import Bitext
from enface.aligners.default.features.profile import estimate
from enface.aligners.default.lexicon.knowledge import Knowledge
from enface.aligners.default.model import Stage
from enface.aligners.default.search.corridor import rough_path
from enface.aligners.default.search.lattice import Edges
from enface.aligners.default.search.passes import RADIUS, Outcome, Rules, Task, coarse_pass, fine_pass
from enface.alignment.arrays import spread
from enface.progress import Progress, silent

_TEACHING = 0.4
"""Links of this posterior teach the lexicon."""
_SETTLED_COARSE, _SETTLED_FINE = 0.9, 0.97
"""At this mean posterior, repeating a pass with a better lexicon does not pay."""
_SURE = 0.8
_MOST_NODES = 80_000


@dataclass(frozen=True, eq=False)
class Draft:
    """A pass's result, with what it was given."""

    task: Task
    outcome: Outcome

    def relearnt(self, knowledge: Knowledge | None) -> Task:
        """The task with the lexicon and the profile that this result teaches."""
        bitext = self.task.bitext.with_lexicon(self.outcome.sure(_TEACHING), knowledge)
        return replace(self.task, bitext=bitext, profile=estimate(bitext, self.outcome.path))

    def settled(self, level: float) -> bool:
        linked = self.outcome.confidence[self.outcome.path.linked]
        return len(linked) > 0 and bool(linked.mean() >= level)


def first_task(bitext: Bitext, rules: Rules) -> tuple[Task, Edges]:
    """The task of the first pass, and the rough path that guides it."""
    guide = rough_path(bitext, fence=rules.fence(bitext))
    return Task(bitext, estimate(bitext, guide), rules), guide


def coarse_draft(
    bitext: Bitext, stage: Stage, rules: Rules, knowledge: Knowledge | None, progress: Progress = silent
) -> Draft:
    progress("finding the corridor", 0.15)
    task, guide = first_task(bitext, rules)
    task = _reporting(task, progress, "first pass", 0.25, 0.45)
    draft = Draft(task, coarse_pass(task, stage, guide))
    guide = draft.outcome.path if rules.cuts else _with_open_gaps(draft.outcome)
    if knowledge or guide.size < draft.outcome.path.size or not draft.settled(_SETTLED_COARSE):
        task = _reporting(draft.relearnt(knowledge), progress, "first pass", 0.45, 0.6)
        draft = Draft(task, coarse_pass(task, stage, guide))
    return draft


def _with_open_gaps(outcome: Outcome) -> Edges:
    """The path, with each doubtful stretch beside a long passage of one side as one step, to be searched whole.

    The corridor may have put the passage at the wrong end of that stretch.
    """
    path = outcome.path
    sure = path.linked & (outcome.confidence >= _SURE)
    anchors = np.flatnonzero(np.convolve(sure, np.ones(5))[2 : 2 + path.size] * sure >= 4)
    starts, stops = np.append(0, anchors + 1), np.append(anchors, path.size)
    rows, columns = np.append(0, path.source_end), np.append(0, path.target_end)
    short, long = np.sort((rows[stops] - rows[starts], columns[stops] - columns[starts]), axis=0).astype(np.int64)
    lopsided = np.flatnonzero((short > RADIUS) & (long > 3 * short + 20) & (short * long <= _MOST_NODES))
    lopsided = lopsided[np.cumsum((short * long)[lopsided]) <= 2 * _MOST_NODES]
    kept = np.ones(path.size + 1, dtype=bool)
    kept[spread(starts[lopsided] + 1, (stops - starts - 1)[lopsided])] = False
    rows, columns = rows[kept], columns[kept]
    return Edges.of(np.column_stack((rows[:-1], np.diff(rows), columns[:-1], np.diff(columns))))


def fine_draft(draft: Draft, stage: Stage, knowledge: Knowledge | None, progress: Progress = silent) -> Draft:
    band, edges = draft.outcome.band, draft.outcome.plausible()
    for start, end in ((0.6, 0.8), (0.8, 0.95)):
        progress("learning the lexicon", start)
        task = _reporting(draft.relearnt(knowledge), progress, "second pass", start, end)
        draft = Draft(task, fine_pass(task, stage, band, edges))
        if draft.settled(_SETTLED_FINE):
            break
    return draft


def window_draft(task: Task, coarse: Stage, fine: Stage) -> Draft:
    """Align a few sentences, with the lexicon and the profile of the whole."""
    rough = coarse_pass(task, coarse, rough_path(task.bitext, task.profile.ratio, task.rules.fence(task.bitext)))
    return Draft(task, fine_pass(task, fine, rough.band, rough.plausible()))


def _reporting(task: Task, progress: Progress, step: str, start: float, end: float) -> Task:
    return replace(task, progress=lambda _, done: progress(step, start + done * (end - start)))
