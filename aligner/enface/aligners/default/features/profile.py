"""The habits of one translation, estimated from a path through it: how long, how close and how complete it is.

The numbers added to counts and lengths are pseudo-counts, which draw a short text's estimates to usual values.
"""

from dataclasses import dataclass

import numpy as np

from enface.aligners.default.features.bitext import CHANNELS, AnalysedBitext
from enface.aligners.default.features.matching import match, weigh
from enface.aligners.default.features.text import AnalysedText
from enface.aligners.default.features.timing import Timing, estimate_timing
from enface.aligners.default.lattice import WIDEST, Edges
from enface.aligners.default.lexicon.tokens import ENDINGS
from enface.alignment.arrays import Floats, Ints, Longs, floats, ints

_SAMPLE = 400  # a bound on work
_LONG_RUN = 12
"""A run counts as this many unlinked sentences at most, so that a preface says little about the rest."""


@dataclass(frozen=True, eq=False)
class Profile:
    ratio: float
    """The target's length over the source's."""
    spread: float
    """The mean absolute difference of a link's lengths, over the root of their mean."""
    link_types: Floats
    """The log share of links, by number of source and target sentences."""
    splitting: float
    """The log of the number of linked target sentences over that of linked source sentences."""
    unlinked: tuple[float, float]
    gaps: tuple[float, float]
    """By side, the log share of unlinked sentences, and the log number of their runs for each link."""
    endings: Floats
    block_ends: Floats
    """The log odds that a pair of closing marks, or of being last in a block, adds to two sentences ending a link."""
    inner_block_ends: tuple[float, float]
    """By side, the log odds that a block's end adds to a sentence not being last in its link."""
    open_ends: tuple[float, float]
    """By side, the log odds that being in the middle of a block adds to a sentence being last in its link."""
    block_agreement: float
    strengths: dict[str, tuple[float, float]]
    """By channel, the evidence for each hundred letters of a link, and of a link shifted by one sentence."""
    usual: tuple[float, float]
    """The evidence of all channels for a link's length: that which four links in five exceed, and the median."""
    links: int
    timing: Timing | None


def estimate(bitext: AnalysedBitext, path: Edges) -> Profile:
    source, target, links = bitext.source, bitext.target, path.select(path.linked)
    ratio = length_ratio(bitext, path)
    source_lengths, target_lengths = _lengths(bitext, links)
    deviations = np.abs(deviation(source_lengths * ratio**0.5, target_lengths * ratio**-0.5))
    last = links.source_end - 1, links.target_end - 1
    block_ends = _association(ints(source.ends_block[last[0]]), ints(target.ends_block[last[1]]), 2, 2.0)
    runs = _runs(path.mirrored()), _runs(path)
    unlinked = [int(np.minimum(side, _LONG_RUN).sum()) for side in runs]
    linked = links.source_count.sum(), links.target_count.sum()
    strengths, usual = _evidence(bitext, links)
    return Profile(
        ratio=ratio,
        spread=float((np.minimum(deviations, 4).sum() + 5 * 1.3) / (links.size + 5)),
        link_types=_type_shares(links),
        splitting=float(np.log((links.target_count.sum() + 10) / (links.source_count.sum() + 10))),
        unlinked=(_log_share(unlinked[0], unlinked[0] + linked[0]), _log_share(unlinked[1], unlinked[1] + linked[1])),
        gaps=(_log_share(len(runs[0]), links.size), _log_share(len(runs[1]), links.size)),
        endings=_association(source.endings[last[0]], target.endings[last[1]], ENDINGS, 4.0),
        block_ends=block_ends,
        inner_block_ends=(_inner_block_ends(source, links), _inner_block_ends(target, links.mirrored())),
        open_ends=(_open_ends(source, last[0]), _open_ends(target, last[1])),
        block_agreement=float(np.trace(block_ends) - block_ends[0, 1] - block_ends[1, 0]),
        strengths=strengths,
        usual=usual,
        links=links.size,
        timing=estimate_timing(source, target, links),
    )


def length_ratio(bitext: AnalysedBitext, path: Edges) -> float:
    """The target's length over the source's in a path's links, leaving out those far from the median."""
    source, target = _lengths(bitext, path.select(path.linked))
    ratios = np.log((target + 10) / (source + 10))
    median = np.sort(ratios)[[(len(ratios) - 1) // 2, len(ratios) // 2]].mean() if len(ratios) else 0
    usual = np.abs(ratios - median) < 0.5
    return float((target[usual].sum() + 200) / (source[usual].sum() + 200))


def _lengths(bitext: AnalysedBitext, links: Edges) -> tuple[Floats, Floats]:
    own, other = bitext.source.sums["length"], bitext.target.sums["length"]
    return floats(own[links.source_end] - own[links.source]), floats(other[links.target_end] - other[links.target])


def deviation(first: Floats, second: Floats) -> Floats:
    """The difference of two lengths, whose variance grows with the length (Gale and Church 1993)."""
    return floats((first - second) / np.sqrt((first + second) / 2 + 10))


def _log_share(count: int, total: int) -> float:
    return float(np.log((count + 0.5) / (total + 30) + 0.004))


def _runs(path: Edges) -> Longs:
    """The sizes of the runs of unlinked target sentences between links."""
    sizes = np.bincount(np.cumsum(path.linked)[path.source_count == 0])
    return sizes[sizes > 0]


def _type_shares(links: Edges) -> Floats:
    side = np.arange(WIDEST + 1)
    usual = 0.1 ** np.maximum(side[:, None] + side - 2, 0).clip(max=3) * (side[:, None] * side > 0)
    counts = np.bincount(links.source_count * len(side) + links.target_count, minlength=usual.size)
    return floats(np.log((counts.reshape(usual.shape) + 15 * usual) / (links.size + 20) + 0.004))


def _association(source: Ints, target: Ints, classes: int, prior: float) -> Floats:
    """Pointwise mutual information, log(count / the count by chance), drawn towards 0 where the counts are small."""
    counts = np.bincount(source * classes + target, minlength=classes**2).reshape(classes, classes)
    chance = np.outer(counts.sum(axis=1), counts.sum(axis=0)) / max(len(source), 1)
    return floats(np.log((counts + prior / 2 + 0.01 * chance) / (1.01 * chance + prior / 2)))


def _inner_block_ends(text: AnalysedText, links: Edges) -> float:
    ends = text.sums["block ends"]
    seen = (ends[links.source_end - 1] - ends[links.source]).sum()
    expected = (links.source_count - 1).sum() * ends[-1] / max(len(text), 1)
    return float(np.log((seen + 1 + 0.02 * expected) / (1.02 * expected + 1)))


def _open_ends(text: AnalysedText, last: Ints) -> float:
    expected = len(last) * np.count_nonzero(~text.ends_block[:-1]) / max(len(text) - 1, 1)
    seen = np.count_nonzero(~text.ends_block[last[last < len(text) - 1]])
    return float(np.log((seen + 1 + 0.02 * expected) / (1.02 * expected + 1)))


def _evidence(bitext: AnalysedBitext, links: Edges) -> tuple[dict[str, tuple[float, float]], tuple[float, float]]:
    """`Profile.strengths` and `Profile.usual`."""
    strengths = dict.fromkeys(CHANNELS, (0.0, 0.0))
    links = links.select(slice(None, None, links.size // _SAMPLE + 1))
    if links.size < 2:
        return strengths, (0.0, 0.0)
    links = Edges(*map(ints, links))
    lengths, totals = np.add(*_lengths(bitext, links)), np.zeros(links.size)
    size = lengths.sum() / 200 + 1
    for channel, views in bitext.views.items():
        true = shifted = 0.0
        for view, edges in zip(views, (links, links.mirrored()), strict=True):
            room = len(view.other.sizes) - edges.target_count
            after = edges._replace(target=np.minimum(edges.target_end, room))
            low, high = edges._replace(target_count=after.target_end - edges.target).reach(len(view.own.sizes))
            matches = match(view, low, high, placed=False)
            totals += (weights := weigh(matches, *edges)[0])
            true, shifted = true + weights.sum(), shifted + weigh(matches, *after)[0].sum()
        strengths[channel] = float(true / size), float(shifted / size)
    ranked = np.sort(totals * for_the_length(lengths))
    low, middle = np.interp(np.array([0.2, 0.5]) * (links.size - 1), np.arange(links.size), ranked).tolist()
    return strengths, (low, middle)


def for_the_length(lengths: Floats) -> Floats:
    """The factor that makes the evidence of links comparable, given the lengths of both sides together."""
    return floats(np.float32(200) / (lengths + 40))
