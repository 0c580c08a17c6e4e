"""The order of the passes over two whole documents, and over a window into them."""

import numpy as np

from enface.aligners.default.features.bitext import AnalysedBitext
from enface.aligners.default.features.profile import estimate
from enface.aligners.default.lattice import Edges
from enface.aligners.default.lexicon.knowledge import Knowledge
from enface.aligners.default.model import Stage
from enface.aligners.default.search.corridor import rough_path
from enface.aligners.default.search.passes import RADIUS, Pass, Scorer, coarse_pass, fence, fine_pass
from enface.alignment import Constraints
from enface.alignment.arrays import spread
from enface.progress import Progress, silent

_TRAINING = 0.4
"""Links of this posterior teach the lexicon."""
_SETTLED_COARSE, _LEARNING, _SETTLED_FINE = 0.9, 0.8, 0.97
"""At this mean posterior, a better lexicon does not pay: for a second coarse pass, a third, and a second fine one."""
_SURE = 0.8
_MOST_NODES = 80_000  # a bound on work


def relearnt(last: Pass, knowledge: Knowledge | None, progress: Progress = silent) -> Scorer:
    """A scorer with the lexicon and the profile that a pass teaches."""
    bitext = last.scorer.bitext.with_lexicon(last.sure(_TRAINING), knowledge)
    return Scorer(bitext, estimate(bitext, last.path), last.scorer.constraints, progress)


def _is_settled(last: Pass, level: float) -> bool:
    linked = last.confidence[last.path.linked]
    return len(linked) > 0 and bool(linked.mean() >= level)


def first_pass(
    bitext: AnalysedBitext, stage: Stage, cuts: Constraints, knowledge: Knowledge | None, progress: Progress = silent
) -> Pass:
    progress("finding the corridor", 0.15)
    guide = rough_path(bitext, fence=fence(bitext, cuts))
    scorer = Scorer(bitext, estimate(bitext, guide), cuts, _step(progress, "first pass", 0.25, 0.45))
    last = coarse_pass(scorer, stage, guide)
    guide = last.path if cuts.cuts else _with_open_gaps(last)
    if knowledge or guide.size < last.path.size or not _is_settled(last, _SETTLED_COARSE):
        last = coarse_pass(relearnt(last, knowledge, _step(progress, "first pass", 0.45, 0.55)), stage, guide)
    if not cuts.cuts and not _is_settled(last, _LEARNING):
        last = coarse_pass(relearnt(last, knowledge, _step(progress, "first pass", 0.55, 0.6)), stage, last.path)
    return last


def _with_open_gaps(last: Pass) -> Edges:
    """The path, with each doubtful stretch beside a long passage of one side as one step, to be searched whole.

    The corridor may have put the passage at the wrong end of that stretch.
    """
    path = last.path
    sure = path.linked & (last.confidence >= _SURE)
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


def second_pass(last: Pass, stage: Stage, knowledge: Knowledge | None, progress: Progress = silent) -> Pass:
    band, edges = last.band, last.plausible()
    for start, end in ((0.6, 0.8), (0.8, 0.95)):
        progress("learning the lexicon", start)
        last = fine_pass(relearnt(last, knowledge, _step(progress, "second pass", start, end)), stage, band, edges)
        if _is_settled(last, _SETTLED_FINE):
            break
    return last


def window_passes(scorer: Scorer, coarse: Stage, fine: Stage) -> Pass:
    """Align a few sentences, with the lexicon and the profile of the whole."""
    guide = rough_path(scorer.bitext, scorer.profile.ratio, fence(scorer.bitext, scorer.constraints))
    first = coarse_pass(scorer, coarse, guide)
    return fine_pass(scorer, fine, first.band, first.plausible())


def _step(progress: Progress, name: str, start: float, end: float) -> Progress:
    return lambda _, done: progress(name, start + done * (end - start))
