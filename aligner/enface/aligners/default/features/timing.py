"""How the clocks of two subtitle files run against each other: an offset, a drift, and jumps where scenes were cut."""

from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from enface.aligners.default.features.text import AnalysedText
from enface.aligners.default.lattice import Edges
from enface.alignment.arrays import Doubles, Floats, floats

_FEWEST, _NEIGHBOURS = 3, 7
"""The links that it takes to tell, and those on either side whose median gives the offset at a link."""
_WIDEST_SPREAD = 2.5
"""In seconds. With links further apart than this, the times are taken to say nothing."""


@dataclass(frozen=True, eq=False)
class Timing:
    source: Doubles
    offsets: Doubles
    """At these seconds of the source, the target's clock is so far ahead, beyond the drift."""
    drift: float
    spread: float
    """The median of the seconds by which a link's sides still differ."""

    def of(self, text: AnalysedText, side: int) -> Doubles:
        """The starts and ends of a text's sentences, on the target's clock."""
        assert text.times is not None
        return (
            text.times if side else text.times * (1 + self.drift) + np.interp(text.times[0], self.source, self.offsets)
        )

    def company(self, texts: tuple[AnalysedText, AnalysedText], side: int) -> tuple[Floats, Floats]:
        """For each sentence: the share of its time in which the other side speaks, and the seconds to a start there."""
        (start, end), other = self.of(texts[side], side), np.sort(self.of(texts[1 - side], 1 - side))
        knots = np.maximum.accumulate(other.T.ravel())
        spoken = np.append(0, np.cumsum(np.diff(knots) * (np.arange(len(knots) - 1) % 2 == 0)))
        share = (np.interp(end, knots, spoken) - np.interp(start, knots, spoken)) / np.maximum(end - start, 0.1)
        after = np.searchsorted(other[0], start)
        nearest = np.abs(other[0].take((after - 1, after), mode="clip") - start).min(axis=0)
        return floats(share.clip(0, 1)), floats(nearest)


def estimate_timing(source: AnalysedText, target: AnalysedText, links: Edges) -> Timing | None:
    """None unless both texts have times, and these agree with the links."""
    if source.times is None or target.times is None or links.size < _FEWEST:
        return None
    own = (source.times[0, links.source] + source.times[1, links.source_end - 1]) / 2
    other = (target.times[0, links.target] + target.times[1, links.target_end - 1]) / 2
    order = np.argsort(own, kind="stable")
    own, ahead, step = own[order], (other - own)[order], max(links.size // 10, 2)
    if own[-1] - own[0] < links.size / 10:  # the times are placeholders
        return None
    drift = float(np.median((ahead[step:] - ahead[:-step]) / (own[step:] - own[:-step] + 1)))
    ahead = ahead - drift * own
    offsets = np.median(sliding_window_view(np.pad(ahead, _NEIGHBOURS, "reflect"), 2 * _NEIGHBOURS + 1), axis=1)
    spread = float(np.median(np.abs(ahead - offsets)))
    return Timing(own, offsets, drift, spread) if spread <= _WIDEST_SPREAD else None
