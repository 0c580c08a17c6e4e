"""A rough path through the two texts, round which the trained model then searches.

Rare shared tokens that chain along a diagonal fence the path in, as in YASA (Lamraoui and Langlais 2013). Between
those posts every node is tried with a cheap score, so that a long passage on one side only is stepped over.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from enface.aligners.default.features.bitext import Bitext
from enface.aligners.default.features.text import Text
from enface.aligners.default.features.words import Mark
from enface.aligners.default.search.lattice import Band, Edges
from enface.aligners.default.search.spots import Spots, find_spots, heaviest_chain
from enface.alignment.arrays import Floats, Ints, Longs, floats, ints
from enface.alignment.compiled import kernel

_UNFENCED = 500_000
_MOST_NODES = 40_000_000
_MARGIN = 15
_SHAPES = ((1, 1), (2, 1), (1, 2), (3, 1), (1, 3), (2, 2))
_SHAPE_SCORES = (1.2, -1.2, -1.2, -2.6, -2.6, -2.6)
_OPEN, _CONTINUE = -4.5, -0.35


class _Outline(NamedTuple):
    lengths: Floats
    """At [k, n]: the log length of the n sentences that end before sentence k."""
    endings: Ints
    """At [k]: whether the sentence before k asks, exclaims or does neither."""


def rough_path(bitext: Bitext, ratio: float | None = None, fence: Band | None = None) -> Edges:
    """`ratio` is the target's length over the source's where that is known. The path stays within `fence`."""
    spots = find_spots(bitext, 12)
    band = _narrowed(fence or _fence(spots, len(bitext.source), len(bitext.target)))
    tried: dict[float, tuple[float, Edges]] = {}

    def attempt(ratio: float) -> Edges:
        if all(abs(np.log(ratio / other)) > 0.12 for other in tried):
            tried[ratio] = _search(bitext, band, spots, ratio)
        return max(tried.values(), key=lambda result: result[0])[1]

    if ratio is not None:
        return attempt(ratio)
    # Totals mislead when a part is missing, means when the sides are split differently.
    source, target = bitext.source.lengths, bitext.target.lengths
    attempt(float((target.sum() + 300) / (source.sum() + 300)))
    attempt(float((target.mean() + 300 / len(target)) / (source.mean() + 300 / len(target))))
    return attempt(length_ratio(bitext, attempt(1.0) if len(source) < 100 else attempt(next(iter(tried)))))


def length_ratio(bitext: Bitext, path: Edges) -> float:
    """The target's length over the source's in a path's links, leaving out those far from the median."""
    source, target = link_lengths(bitext, path.select(path.linked))
    ratios = np.log((target + 10) / (source + 10))
    usual = (
        np.abs(ratios - np.sort(ratios)[[(len(ratios) - 1) // 2, len(ratios) // 2]].mean()) < 0.5 if len(ratios) else []
    )
    return float((target[usual].sum() + 200) / (source[usual].sum() + 200))


def link_lengths(bitext: Bitext, links: Edges) -> tuple[Floats, Floats]:
    source, target = bitext.source.sums["length"], bitext.target.sums["length"]
    return floats(source[links.source_end] - source[links.source]), floats(
        target[links.target_end] - target[links.target]
    )


def _fence(spots: Spots, sources: int, targets: int) -> Band:
    rows = columns = ints([])
    if sources * targets > _UNFENCED:
        chain = heaviest_chain(spots)
        rows, columns = spots.source[chain], spots.target[chain]
        # A post is a spot in the middle of seven that lie close to one diagonal.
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


def _outline(text: Text, scale: float) -> _Outline:
    totals, ends = text.sums["length"], np.arange(len(text) + 1)[:, None]
    lengths = np.log((totals[ends] - totals[np.maximum(ends - np.arange(4), 0)]) * scale + 20)
    return _Outline(floats(lengths), ints(np.append(0, np.where(text.endings >= Mark.QUESTION, text.endings, 0))))


def _search(bitext: Bitext, band: Band, spots: Spots, ratio: float) -> tuple[float, Edges]:
    source, target = _outline(bitext.source, ratio**0.5), _outline(bitext.target, ratio**-0.5)
    spot_starts = np.searchsorted(spots.source, np.arange(len(bitext.source) + 1))
    came, rows = np.zeros(band.size, np.uint8), np.zeros((9, len(bitext.target) + 4), np.float32)
    score = _sweep(band, source, target, spots, spot_starts, rows, came)
    steps = np.empty((4, len(bitext.source) + len(bitext.target)), np.int32)
    return score, Edges(*np.ascontiguousarray(steps[:, : _trace(band, came, steps)][:, ::-1]))


@kernel
def _sweep(
    band: Band, source: _Outline, target: _Outline, spots: Spots, starts: Longs, rows: Floats, came: NDArray[np.uint8]
) -> float:
    """Viterbi, with the last four rows of scores and of spots, and one of scores that end in an unlinked source.

    A byte of `came` holds the last step (a shape's number, 6 for an unlinked source, 7 for an unlinked target) and
    whether a run of unlinked sources (8) or targets (16) that reaches the node is older than one step.
    """
    never = np.float32(-1e30)
    for j in range(rows.shape[1]):
        rows[8, j] = never
    for i in range(len(band.low)):
        chance = np.float32(0)
        if i > 4:
            for spot in range(starts[i - 5], starts[i - 4]):
                rows[4 + (i - 5) % 4, spots.target[spot]] = 0
        if i > 0:
            for spot in range(starts[i - 1], starts[i]):
                rows[4 + (i - 1) % 4, spots.target[spot]] = spots.weights[spot]
                chance += spots.weights[spot] / rows.shape[1]
        across = here = never
        for j in range(band.low[i], band.high[i] + 1):
            best, step = np.float32(0) if i == 0 and j == 0 else never, 0
            closing = np.float32(0.8 * (source.endings[i] > 0) if source.endings[i] == target.endings[j] else -0.8)
            for shape in range(len(_SHAPES)):
                m, n = _SHAPES[shape]
                if m <= i and band.low[i - m] <= j - n <= band.high[i - m]:
                    score = rows[(i - m) & 3, j - n] + np.float32(_SHAPE_SCORES[shape]) + closing - chance * (m * n)
                    score -= min(np.float32(5.5) * abs(source.lengths[i, m] - target.lengths[j, n]), np.float32(6))
                    for a in range(1, m + 1):
                        for b in range(1, n + 1):
                            score += rows[4 + ((i - a) & 3), j - b]
                    if score > best:
                        best, step = score, shape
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
    i, j, count, running = len(band.low) - 1, band.high[-1] + 0, 0, 0
    while i > 0 or j > 0:
        code = came[band.first[i] + j] + 0
        step = running if running else code & 7
        m, n = _SHAPES[step] if step < 6 else (7 - step, step - 6)
        running = step if (step == 6 and code & 8) or (step == 7 and code & 16) else 0
        i, j = i - m, j - n
        steps[0, count], steps[1, count], steps[2, count], steps[3, count] = i, m, j, n
        count += 1
    return count
