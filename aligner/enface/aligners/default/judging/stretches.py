"""The stretch of a link that most likely has no counterpart.

Both sides are cut into slices of a word or two. A hidden Markov model (after Vogel, Ney and Tillmann 1996) walks
through the own slices while a pointer moves along the other side at about the same pace; a slice scores by the words
near the pointer. Jumping over a stretch pays where its words match nothing and the other side has no room for them,
which tells an omitted clause from a freely translated one.
"""

from typing import NamedTuple

import numpy as np

from enface.aligners.default import threads
from enface.aligners.default.features.bitext import CHANNELS
from enface.aligners.default.features.links import Features, soften
from enface.aligners.default.features.matching import PADDING, Matches, match, token_ratios
from enface.aligners.default.features.profile import deviation
from enface.aligners.default.features.text import AnalysedText
from enface.aligners.default.lattice import Edges
from enface.aligners.default.search.passes import Scorer
from enface.alignment.arrays import Doubles, Flags, Floats, Longs, Ragged, floats, ints, offsets, spread
from enface.alignment.compiled import kernel

_SLICE, _SHORTEST = 10.0, 20.0  # in letters
_MOST_SLICES = 150  # a bound on work
_NEAR, _REACH = 0.7, 2
"""The share of a word's chance that lies within so many slices of the pointer."""
_TEMPER = 0.35
"""The channels see the same words, so their product overstates the evidence."""
_STRIDE, _VARIANCE = 5, 1.8
_AT_A_PAUSE = 3.0
"""Added to a stretch's log odds for each end that stands at a comma or a stronger mark."""


class Slices(NamedTuple):
    places: Doubles
    """The bounds, on the running total of length, in a unit that both sides share."""
    pauses: Flags
    first: Longs
    end: Longs
    """Each link's slices. A link that is too long to search has none."""


class Stretches(NamedTuple):
    """One for each link, on one side. It is empty where the side is too short to lose any."""

    start: Doubles
    end: Doubles
    """On the side's running total of length."""
    odds: Floats
    features: Features


def barest_stretches(scorer: Scorer, links: Edges) -> tuple[Stretches, Stretches]:
    """By side. The links ascend on both."""
    texts, scales = (
        (scorer.bitext.source, scorer.bitext.target),
        (scorer.profile.ratio**0.5, scorer.profile.ratio**-0.5),
    )
    edges = links, links.mirrored()
    slices = [_sliced(*side) for side in zip(texts, edges, scales, strict=True)]
    searched = np.maximum(slices[0].end - slices[0].first, slices[1].end - slices[1].first) <= _MOST_SLICES
    slices = [side._replace(end=np.where(searched, side.end, side.first)) for side in slices]
    views = scorer.bitext.views
    sliced = [{channel: _by_slice(texts[n], channel, slices[n].places, scales[n]) for channel in views} for n in (0, 1)]

    def matched(side: int) -> dict[str, _Words]:
        reach = _against(edges[side], slices[1 - side].first, slices[1 - side].end)
        low, high = reach.reach(len(texts[side]))
        facing = {channel: both[side]._replace(other=sliced[1 - side][channel]) for channel, both in views.items()}
        return {
            channel: _Words(match(view, low, high, placed=False), sliced[side][channel].starts, reach)
            for channel, view in facing.items()
        }

    words = list(threads.each(matched, (0, 1), links.size))

    def of_side(side: int) -> Stretches:
        own_first = {channel: (words[side][channel], words[1 - side][channel]) for channel in views}
        return _stretches(slices[side], slices[1 - side], own_first, scales[side])

    source, target = threads.each(of_side, (0, 1), links.size)
    return source, target


def _sliced(text: AnalysedText, links: Edges, scale: float) -> Slices:
    bounds = np.union1d(text.sums["length"], text.pause_places) * scale
    counts = np.maximum(np.rint(np.diff(bounds) / _SLICE), 1).astype(np.int64)
    places = np.interp(np.arange(counts.sum() + 1), offsets(counts), bounds)
    pauses = np.zeros(len(places), dtype=bool)
    pauses[offsets(counts)] = True
    firsts = np.searchsorted(places, text.sums["length"] * scale - 1e-6)
    return Slices(places, pauses, firsts[links.source], firsts[links.source_end])


def _by_slice(text: AnalysedText, channel: str, places: Doubles, scale: float) -> Ragged:
    tokens = text.channels[channel]
    ends: np.ndarray = text.word_ends
    if channel == "vectors":  # pieces are taken to be of equal length
        owners = tokens.owners
        share = (np.arange(1, len(owners) + 1) - tokens.starts[owners]) / tokens.sizes[owners]
        ends = text.sums["length"][owners] + share * text.lengths[owners]
    return Ragged(tokens.items, np.searchsorted(ends * scale, places + 1e-6))


def _against(links: Edges, first: Longs, end: Longs) -> Edges:
    return links._replace(target=ints(first), target_count=ints(end - first))


class _Words(NamedTuple):
    """One channel's tokens of one side, matched with the slices of the other."""

    matches: Matches
    starts: Longs
    """Each own slice's first token."""
    links: Edges
    """From own sentences to other slices."""

    def running(self, ratios: Floats) -> Doubles:
        """The total of the logarithms of the links' tokens' ratios, at each own slice."""
        logs, firsts = np.zeros(len(self.matches.miss) + 1), self.matches.own.starts[self.links.source]
        logs[1 + spread(firsts, self.matches.own.starts[self.links.source_end] - firsts)] = np.log(ratios)
        return np.cumsum(logs)[self.starts]

    def loss(self, start: Longs, end: Longs) -> Floats:
        """For each link, the evidence that its tokens lose when some of the other side's slices go."""
        own, other, links = self.matches.own.starts, self.matches.other.starts, self.links
        sizes = own[links.source_end] - own[links.source]
        miss = self.matches.miss[spread(own[links.source], sizes)]
        whole, part = (token_ratios(self.matches, *each) for each in (links, _against(links, start, end)))
        all_tokens = np.repeat(other[links.target_end] - other[links.target], sizes)
        gone = np.repeat(other[end] - other[start], sizes)
        left = np.maximum((whole - miss) * (all_tokens + PADDING) - (part - miss) * (gone + PADDING), 0)
        losses = np.log(whole / (miss + left / (all_tokens - gone + PADDING)))
        return floats(np.bincount(np.repeat(np.arange(links.size), sizes), losses, links.size))


def _stretches(own: Slices, other: Slices, words: dict[str, tuple[_Words, _Words]], scale: float) -> Stretches:
    cells = offsets((own.end - own.first) * (other.end - other.first))
    grid = np.ones(cells[-1])
    for forward, _ in words.values():
        _emit(forward.matches, forward.starts, forward.links, own, cells, grid)
    grid = np.clip(grid**_TEMPER, 0.03, 30)
    bounds, figures = np.vstack((own.first, own.first)), np.zeros((3, len(own.first)))
    _jump(grid, cells, own, other, bounds, figures)
    (start, end), (gain, total, walk) = bounds, floats(figures)

    length = floats(own.places[end] - own.places[start])
    whole, opposite = (floats(side.places[side.end] - side.places[side.first]) for side in (own, other))
    pauses = own.pauses[start].astype(np.float32) + own.pauses[end]
    features: Features = {
        "length": np.log(length + 10),
        "share": length / (whole + 10),
        "gain": soften(gain),
        "gain of any stretch": soften(total),
        "walk": soften(100 * walk / (whole + 10), 8),
        "pauses": pauses,
        "opens the link": start == own.first,
        "closes the link": end == own.end,
        "excess": soften(deviation(whole, opposite), 2),
        "excess left": soften(deviation(whole - length, opposite), 2),
        "misfit left": soften(np.abs(deviation(whole - length, opposite)), 2),
    }
    for channel in CHANNELS:
        evidence = rest = stake = loss = np.zeros(len(start), np.float32)
        if channel in words:
            forward, backward = words[channel]
            found = forward.running(token_ratios(forward.matches, *forward.links))
            missed = np.append(0, np.cumsum(np.log(forward.matches.miss), dtype=np.float64))[forward.starts]
            evidence, stake = floats(found[end] - found[start]), floats(missed[start] - missed[end])
            rest, loss = floats(found[own.end] - found[own.first]) - evidence, backward.loss(start, end)
        features |= {
            channel: soften(evidence, 2),
            f"{channel} at stake": soften(stake, 2),
            f"{channel} found of the stake": soften(floats((evidence + stake) / (stake + 1)), 1),
            f"{channel} lost opposite": soften(loss, 2),
            f"{channel} of the rest": soften(floats(100 * rest / (whole - length + 10)), 8),
        }
    return Stretches(own.places[start] / scale, own.places[end] / scale, floats(gain + _AT_A_PAUSE * pauses), features)


@kernel
def _emit(matches: Matches, starts: Longs, links: Edges, own: Slices, cells: Longs, grid: Doubles) -> None:
    """Multiply each link's grid, of own slices by other slices, by its tokens' ratios with the pointer at each."""
    scratch = np.zeros((3, _MOST_SLICES + 2 * _REACH), np.float32)
    sums, tokens, weights = scratch[0], scratch[1], scratch[2]
    for link in range(len(links.source)):
        first, width, i = links.target[link], links.target_count[link], links.source[link]
        for p in range(width + 2 * _REACH):
            sums[p] = tokens[p] = 0
        for p in range(width):
            tokens[_REACH + p] = matches.other.starts[first + p + 1] - matches.other.starts[first + p]
        for p in range(width):
            near = np.float32(0)
            for off in range(-_REACH, _REACH + 1):
                near += (_REACH + 1 - abs(off)) * tokens[_REACH + p + off]
            weights[p] = _NEAR / (near + _REACH + 1)
        far = (1 - _NEAR) / (matches.other.starts[first + width] - matches.other.starts[first] + PADDING)
        for row in range(own.end[link] - own.first[link]):
            for token in range(starts[own.first[link] + row], starts[own.first[link] + row + 1]):
                while token >= matches.own.starts[i + 1]:
                    i += 1
                words, total = matches.own.starts[i + 1] - matches.own.starts[i], 0.0
                for p in range(width):
                    sums[_REACH + p] = matches.sums[matches.starts[i] + p * words + token - matches.own.starts[i]]
                    total += sums[_REACH + p]
                for p in range(width):
                    near = np.float32(0)
                    if total > 0:
                        for off in range(-_REACH, _REACH + 1):
                            near += np.float32(_REACH + 1 - abs(off)) * sums[_REACH + p + off]
                    grid[cells[link] + row * width + p] *= matches.miss[token] + far * total + weights[p] * near


@kernel
def _pace(own: Doubles, row: int, other: Doubles, before: int, after: int) -> float:
    """The chance of the pointer moving between two bounds during one own slice.

    It is Student's t density with 3 degrees of freedom, 0.37 / (1 + t² / 3)², on the difference of the two lengths.
    """
    length = own[row + 1] - own[row]
    variance = _VARIANCE * length + 10
    fade = 1 + (other[after] - other[before] - length) ** 2 / (3 * variance)
    return float(0.37 * _SLICE / np.sqrt(variance) / (fade * fade))


@kernel
def _jump(grid: Doubles, cells: Longs, own: Slices, other: Slices, bounds: Longs, figures: Doubles) -> None:
    """Find each link's best stretch to jump over; its log odds; those of any jump; and the log score without one."""
    walks = np.zeros((2, _MOST_SLICES + 1, _MOST_SLICES + 1))
    forward, backward = walks[0], walks[1]
    for link in range(len(own.first)):
        down, across = own.places[own.first[link] :], other.places[other.first[link] :]
        pauses = own.pauses[own.first[link] :]
        height, width = own.end[link] - own.first[link], other.end[link] - other.first[link]
        for row in range(height + 1):
            for p in range(width + 1):
                forward[row, p] = backward[row, p] = 0
        forward[0, 0] = backward[height, width] = 1
        for row in range(height):
            back = height - 1 - row
            for p in range(width + 1):
                cell = cells[link] + max(p - 1, 0)
                for before in range(max(p - _STRIDE, 0), p + 1):
                    forward[row + 1, p] += forward[row, before] * _pace(down, row, across, before, p)
                    onward = grid[cell + back * width] * backward[back + 1, p]
                    backward[back, before] += _pace(down, back, across, before, p) * onward
                forward[row + 1, p] *= grid[cell + row * width]
        plain, best, total = forward[height, width] + 1e-250, 0.0, 1e-9
        figures[0, link] = -20
        for start in range(height):
            for end in range(start + 1, height + 1):
                if _SHORTEST <= down[end] - down[start] <= 0.85 * (down[height] - down[0]):
                    score = 0.0
                    for p in range(width + 1):
                        score += forward[start, p] * backward[end, p]
                    odds = score / plain * np.exp(_AT_A_PAUSE) ** (int(pauses[start]) + int(pauses[end]))
                    total += odds
                    if odds > best:
                        best, figures[0, link] = odds, min(max(np.log(score / plain), -20), 40)
                        bounds[0, link], bounds[1, link] = own.first[link] + start, own.first[link] + end
        figures[1, link], figures[2, link] = min(np.log(total), 40), max(np.log(plain), -0.3 * (down[height] - down[0]))
