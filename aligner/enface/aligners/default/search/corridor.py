"""A rough path through the two texts, round which the trained model then searches.

Where the dot plot has a chain along a diagonal, the path must pass by it, as in YASA (Lamraoui and Langlais 2013).
Elsewhere every node is tried, so that a long passage on one side only is stepped over. A link scores

    its type's score + its dots' weights less chance − min(5.5 × |log ratio of its lengths|, 6) ± 0.8 for ? and !,

and a run of unlinked sentences scores _OPEN for its first and _CONTINUE for each further one.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from enface.aligners.default.features.bitext import AnalysedBitext
from enface.aligners.default.features.profile import length_ratio
from enface.aligners.default.features.text import AnalysedText
from enface.aligners.default.lattice import Edges
from enface.aligners.default.lexicon.tokens import TokenType
from enface.aligners.default.search.dot_plot import Dots, dot_plot
from enface.alignment.arrays import Floats, Ints, Longs, floats, ints
from enface.alignment.band import Band
from enface.alignment.chains import heaviest_chain
from enface.alignment.compiled import kernel

_UNFENCED, _MOST_NODES, _MARGIN = 500_000, 40_000_000, 15  # bounds on work
_LINK_TYPES = ((1, 1), (2, 1), (1, 2), (3, 1), (1, 3), (2, 2))
_SPLITS = np.array([n - m for m, n in _LINK_TYPES])
_TYPE_SCORES = (1.8, -0.6, -0.6, -2.0, -2.0, -2.0)
_OPEN, _CONTINUE = -4.5, -0.35


class _Outline(NamedTuple):
    lengths: Floats
    """At [k, n]: the log length of the n sentences that end before sentence k."""
    endings: Ints
    """At [k]: whether the sentence before k asks, exclaims or does neither."""


def rough_path(bitext: AnalysedBitext, ratio: float | None = None, fence: Band | None = None) -> Edges:
    """`ratio` is the target's length over the source's where that is known. The path stays within `fence`."""
    dots = dot_plot(bitext)
    band = _narrowed(fence or _fence(dots, len(bitext.source), len(bitext.target)))
    tried: dict[float, tuple[float, Edges]] = {}

    def attempt(ratio: float) -> Edges:
        if all(abs(np.log(ratio / other)) > 0.12 for other in tried):
            tried[ratio] = _search(bitext, band, dots, ratio)
        return max(tried.values(), key=lambda result: result[0])[1]

    if ratio is not None:
        return attempt(ratio)
    # Totals mislead when a part is missing, means when the sides are split differently.
    source, target = bitext.source.lengths, bitext.target.lengths
    attempt(float((target.sum() + 300) / (source.sum() + 300)))
    attempt(float((target.mean() + 300 / len(target)) / (source.mean() + 300 / len(target))))
    return attempt(length_ratio(bitext, attempt(1.0) if len(source) < 100 else attempt(next(iter(tried)))))


def _fence(dots: Dots, sources: int, targets: int) -> Band:
    rows = columns = ints([])
    if sources * targets > _UNFENCED:
        chain = heaviest_chain(*dots)
        rows, columns = dots.source[chain], dots.target[chain]
        # A post is a dot in the middle of seven that lie close to one diagonal.
        drift = np.append(0, np.cumsum(np.abs(np.diff(columns - rows))))
        down, across = rows[6:] - rows[:-6], columns[6:] - columns[:-6]
        posts = np.flatnonzero((np.maximum(down, across) <= 80) & (drift[6:] - drift[:-6] <= 8)[: len(down)]) + 3
        rows, columns = rows[posts], columns[posts]
    return Band.around(np.r_[0, rows, sources], np.r_[0, columns, targets], _MARGIN)


def _narrowed(band: Band) -> Band:
    """Where huge texts share nothing, only a strip along the diagonal is searched."""
    if band.size <= _MOST_NODES:
        return band
    corners = np.flatnonzero(np.diff(band.low, prepend=-1, append=-1))
    lows = np.append(band.low, band.high[-1])
    line = np.interp(np.arange(-1, len(band.low) + 1), corners, lows[corners]).astype(np.int64)
    width = _MOST_NODES // len(band.low) // 2 + 2 * _MARGIN + band.high[-1] // len(band.low)
    return Band.between(np.maximum(band.low, line[:-2] - width), np.minimum(band.high, line[2:] + width))


def _outline(text: AnalysedText, scale: float) -> _Outline:
    totals, ends = text.sums["length"], np.arange(len(text) + 1)[:, None]
    lengths = np.log((totals[ends] - totals[np.maximum(ends - np.arange(4), 0)]) * scale + 20)
    return _Outline(floats(lengths), ints(np.append(0, np.where(text.endings >= TokenType.QUESTION, text.endings, 0))))


def _type_scores(splitting: float) -> Floats:
    """Where a sentence is rendered by so many on average: _TYPE_SCORES + λ (n − m), normalised, for the λ that fits."""
    tilted = np.array(_TYPE_SCORES) + np.linspace(-2, 2, 81)[:, None] * _SPLITS
    shares = np.exp(tilted)
    sources, targets = (shares @ np.array(_LINK_TYPES)).T
    best = np.abs(np.log(targets / sources / splitting)).argmin()
    return floats(tilted[best] - np.log(shares[best].sum() / np.exp(_TYPE_SCORES).sum()))


def _search(bitext: AnalysedBitext, band: Band, dots: Dots, ratio: float) -> tuple[float, Edges]:
    source, target = _outline(bitext.source, ratio**0.5), _outline(bitext.target, ratio**-0.5)
    dot_starts = np.searchsorted(dots.source, np.arange(len(bitext.source) + 1))
    came, rows = np.zeros(band.size, np.uint8), np.zeros((9, len(bitext.target) + 4), np.float32)
    splitting = ratio * (bitext.source.lengths.mean() + 1) / (bitext.target.lengths.mean() + 1)
    score = _sweep(band, source, target, _type_scores(float(splitting)), dots, dot_starts, rows, came)
    steps = np.empty((4, len(bitext.source) + len(bitext.target)), np.int32)
    return score, Edges(*np.ascontiguousarray(steps[:, : _trace(band, came, steps)][:, ::-1]))


@kernel
def _sweep(
    band: Band,
    source: _Outline,
    target: _Outline,
    types: Floats,
    dots: Dots,
    starts: Longs,
    rows: Floats,
    came: NDArray[np.uint8],
) -> float:
    """Viterbi, with the last four rows of scores and of dots, and one of scores that end in an unlinked source.

    A byte of `came` holds the last step (a link type's number, 6 for an unlinked source, 7 for an unlinked target) and
    whether a run of unlinked sources (8) or targets (16) that reaches the node is older than one step.
    """
    never = np.float32(-1e30)
    for j in range(rows.shape[1]):
        rows[8, j] = never
    for i in range(len(band.low)):
        chance = np.float32(0)
        if i > 4:
            for dot in range(starts[i - 5], starts[i - 4]):
                rows[4 + (i - 5) % 4, dots.target[dot]] = 0
        if i > 0:
            for dot in range(starts[i - 1], starts[i]):
                rows[4 + (i - 1) % 4, dots.target[dot]] = dots.weights[dot]
                chance += dots.weights[dot] / rows.shape[1]
        across = here = never
        for j in range(band.low[i], band.high[i] + 1):
            best, step = np.float32(0) if i == 0 and j == 0 else never, 0
            closing = np.float32(0.8 * (source.endings[i] > 0) if source.endings[i] == target.endings[j] else -0.8)
            for nth in range(len(_LINK_TYPES)):
                m, n = _LINK_TYPES[nth]
                if m <= i and band.low[i - m] <= j - n <= band.high[i - m]:
                    score = rows[(i - m) & 3, j - n] + types[nth] + closing - chance * (m * n)
                    score -= min(np.float32(5.5) * abs(source.lengths[i, m] - target.lengths[j, n]), np.float32(6))
                    for a in range(1, m + 1):
                        for b in range(1, n + 1):
                            score += rows[4 + ((i - a) & 3), j - b]
                    if score > best:
                        best, step = score, nth
            down, older = never, 0
            if i > 0 and j <= band.high[i - 1]:
                opened, continued = rows[(i - 1) & 3, j] + np.float32(_OPEN), rows[8, j] + np.float32(_CONTINUE)
                down, older = max(opened, continued), 8 if continued > opened else 0
            opened, continued = here + np.float32(_OPEN), across + np.float32(_CONTINUE)
            across, older = max(opened, continued), older + (16 if continued > opened else 0)
            if max(down, across) > best:
                best, step = max(down, across), 6 if down >= across else 7
            rows[i & 3, j], rows[8, j], came[band.first[i] + j], here = best, down, step + older, best
    return float(rows[(len(band.low) - 1) & 3, band.high[-1]])


@kernel
def _trace(band: Band, came: NDArray[np.uint8], steps: Ints) -> int:
    i, j, count, running = len(band.low) - 1, band.high[-1], 0, 0
    while i > 0 or j > 0:
        code = came[band.first[i] + j]
        step = running if running else code & 7
        m, n = _LINK_TYPES[step] if step < 6 else (7 - step, step - 6)
        running = step if (step == 6 and code & 8) or (step == 7 and code & 16) else 0
        i, j = i - m, j - n
        steps[0, count], steps[1, count], steps[2, count], steps[3, count] = i, m, j, n
        count += 1
    return count
