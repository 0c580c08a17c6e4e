"""The order of the passes over two whole documents, and over a window into them."""

from dataclasses import dataclass, replace

from enface.engine.bitext import Bitext
from enface.engine.corridor import rough_path
from enface.engine.knowledge import Knowledge
from enface.engine.lattice import Edges
from enface.engine.model import Stage
from enface.engine.passes import Outcome, Rules, Task, coarse_pass, fine_pass
from enface.engine.profile import estimate
from enface.progress import Progress, silent

_TEACHING = 0.4
"""Links of this posterior teach the lexicon."""
_SETTLED_COARSE, _SETTLED_FINE = 0.9, 0.97
"""At this mean posterior, repeating a pass with a better lexicon does not pay."""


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
    if knowledge or not draft.settled(_SETTLED_COARSE):
        task = _reporting(draft.relearnt(knowledge), progress, "first pass", 0.45, 0.6)
        draft = Draft(task, coarse_pass(task, stage, draft.outcome.path))
    return draft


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
