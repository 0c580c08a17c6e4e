"""The features that the model weighs, for links and for unlinked sentences. Model files hold their names.

A link's sides are not called source and target but major and minor: the major side has more sentences, or else is the
longer. So every score stays the same when the documents change places.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from enface.aligners.default import threads
from enface.aligners.default.features.bitext import CHANNELS, AnalysedBitext
from enface.aligners.default.features.matching import Matches, match, weigh, weigh_in_place
from enface.aligners.default.features.profile import Profile, deviation, for_the_length
from enface.aligners.default.features.text import AnalysedText
from enface.aligners.default.lattice import Edges
from enface.aligners.default.lexicon.tokens import TokenType
from enface.alignment.arrays import Doubles, Flags, Floats, Ints, Longs, floats, offsets
from enface.alignment.compiled import kernel

Values = NDArray[np.generic] | float
Features = dict[str, Values]
Matched = dict[str, tuple[Matches, Matches]]
_HALF = np.float32(0.5)


def match_all(bitext: AnalysedBitext, edges: Edges, placed: bool) -> Matched:
    """Match the tokens of all pairs of sentences that share one of the links."""

    def of_side(side: int) -> list[Matches]:
        reach = edges.mirrored().reach(len(bitext.target)) if side else edges.reach(len(bitext.source))
        return [match(views[side], *reach, placed) for views in bitext.views.values()]

    forward, backward = threads.each(of_side, (0, 1), edges.size)
    return dict(zip(bitext.views, zip(forward, backward, strict=True), strict=True))


def soften(values: Floats | float, scale: float = 4.0) -> Floats:
    """asinh(value / scale): linear near 0 and logarithmic far from it, so that no feature can run away."""
    return floats(np.arcsinh(np.float32(1 / scale) * values))


def _seconds(seconds: Doubles | Floats) -> Floats:
    return floats(np.log1p(np.minimum(seconds, 30) / 0.5))


class _LinkSide:
    """One side of many links."""

    def __init__(self, text: AnalysedText, first: Ints, count: Ints, scale: float) -> None:
        self.text, self.count = text, count
        self.first, self.end = first.astype(np.intp), (first + count).astype(np.intp)
        self.last = self.end - 1
        self.scale = np.float32(scale)
        self.length = self.total("length") * self.scale

    def total(self, name: str) -> Floats:
        return floats(self.text.sums[name].take(self.end) - self.text.sums[name].take(self.first))

    def inner(self, name: str) -> Floats:
        """The total over all sentences but the last."""
        return floats(self.text.sums[name].take(self.last) - self.text.sums[name].take(self.first))

    def shortest(self) -> Floats:
        lengths = self.text.lengths
        shortest = np.minimum(lengths.take(self.first), lengths.take(self.last))
        for nth in range(1, self.count.max(initial=0) - 1):
            longer = np.flatnonzero(self.count > nth + 1)
            shortest[longer] = np.minimum(shortest[longer], lengths[self.first[longer] + nth])
        return floats(shortest * self.scale)


class LinkFeatures:
    """The features of many links. `coarse` ones are cheap; `fine` ones add word order and more punctuation."""

    def __init__(self, bitext: AnalysedBitext, profile: Profile, matched: Matched, edges: Edges) -> None:
        self.profile, self.matched, self.edges = profile, matched, edges
        self.source = source = _LinkSide(bitext.source, edges.source, edges.source_count, profile.ratio**0.5)
        self.target = target = _LinkSide(bitext.target, edges.target, edges.target_count, profile.ratio**-0.5)
        self.flipped = (source.count < target.count) | (source.count == target.count) & (source.length < target.length)
        self._sign = 1 - 2 * self.flipped.astype(np.float32)
        self._half_sign = self._sign * _HALF

    def coarse(self) -> Features:
        own = self._link_type() | self._length() | self._ends() | self._times() | self._evidence("", weigh)
        return own | profile_features(self.profile)

    def fine(self) -> Features:
        return {
            **self.coarse(),
            **self._evidence(" in place", weigh_in_place),
            **self._marks(),
            **self._pauses(),
        }

    def oriented(self, name: str, source: Values, target: Values) -> Features:
        own, other = floats(source), floats(target)
        mean, half = (own + other) * _HALF, (own - other) * self._half_sign
        return {f"major {name}": mean + half, f"minor {name}": mean - half}

    def _each(self, name: str, feature: Callable[[_LinkSide], Values]) -> Features:
        return self.oriented(name, feature(self.source), feature(self.target))

    def _link_type(self) -> Features:
        m, n, profile = self.source.count, self.target.count, self.profile
        return {
            "one to one": m + n == 2,
            "two to one": m + n == 3,
            "several on both sides": np.minimum(m, n) > 1,
            "sentences": m + n,
            "more sentences": np.abs(m - n),
            "shape's share": profile.link_types.ravel().take(m * len(profile.link_types) + n),
            "splitting": floats(n - m) * profile.splitting,
            **self.oriented("gaps", *profile.gaps),
        }

    def _length(self) -> Features:
        source, target = self.source.length, self.target.length
        excess = deviation(source, target) * self._sign
        return {
            "length excess": soften(excess, 2),
            "length surprise": np.log1p((excess / np.float32(self.profile.spread)) ** 2 / 4),
            "length ratio": np.abs(np.log((source + 5) / (target + 5))),
            "length": np.log(source + target + 5),
            **self._each("shortest sentence", lambda side: np.log(side.shortest() + 3)),
        }

    def _ends(self) -> Features:
        source, target, profile = self.source, self.target, self.profile
        endings = source.text.endings.take(source.last), target.text.endings.take(target.last)
        blocks = source.text.ends_block.take(source.last), target.text.ends_block.take(target.last)
        inner_blocks = source.inner("block ends"), target.inner("block ends")
        headings = [side.text.heading.take(side.first) | side.text.heading.take(side.last) for side in (source, target)]
        opens = source.text.opens_speech.take(source.first), target.text.opens_speech.take(target.first)
        rare = [count * odds for count, odds in zip(inner_blocks, profile.inner_block_ends, strict=True)]
        return {
            "endings agree": endings[0] == endings[1],
            "endings go together": profile.endings.ravel().take(endings[0] * len(profile.endings) + endings[1]),
            "openings differ": opens[0] != opens[1],
            "block ends go together": profile.block_ends.ravel().take(2 * blocks[0] + blocks[1]),
            "block ends differ": blocks[0] != blocks[1],
            "block ends within": np.minimum(inner_blocks[0] + inner_blocks[1], 2),
            "block ends within are rare": sum(rare),
            "open ends are rare": sum(
                ~end * np.float32(odds) for end, odds in zip(blocks, profile.open_ends, strict=True)
            ),
            "headings": headings[0] & headings[1],
            "heading and prose": headings[0] != headings[1],
            "colons within": source.inner("colon ends") + target.inner("colon ends"),
            "bare ends within": source.inner("bare ends") + target.inner("bare ends"),
            "run-ons within": source.inner("run-ons") + target.inner("run-ons"),
        }

    def _times(self) -> Features:
        names = "starts apart", "ends apart", "times overlap", "silence within"
        if not (timing := self.profile.timing):
            return dict.fromkeys(names, 0.0)
        starts, ends, silence = [], [], np.zeros(self.edges.size)
        for number, side in enumerate((self.source, self.target)):
            start, end = timing.of(side.text, number)
            pauses = offsets(np.rint(100 * (start[1:] - end[:-1]).clip(0, 30))) / 100
            starts.append(start[side.first])
            ends.append(end[side.last])
            silence += pauses[side.last] - pauses[side.first]
        overlap = (np.minimum(*ends) - np.maximum(*starts)) / np.maximum(np.maximum(*ends) - np.minimum(*starts), 0.1)
        apart = (_seconds(np.abs(both[0] - both[1])) - 1 for both in (starts, ends))
        return dict(zip(names, (*apart, 2 * overlap.clip(0, 1) - 1, _seconds(silence)), strict=True))

    def _evidence(self, manner: str, weigher: Callable[..., Floats]) -> Features:
        features: Features = {}
        summed = np.zeros((2, 2, self.edges.size), np.float32)
        size = for_the_length(self.source.length + self.target.length)
        for channel in CHANNELS:
            name = channel + manner
            if channel not in self.matched:
                parts = [name, f"{name} for the length", f"major {name}, weakest", f"minor {name}, weakest"]
                features |= dict.fromkeys(parts, 0.0)
                continue
            forward = weigher(self.matched[channel][0], *self.edges)
            backward = weigher(self.matched[channel][1], *self.edges.mirrored())
            summed[0] += forward
            summed[1] += backward
            total = forward[0] + backward[0]
            features |= {name: total, f"{name} for the length": soften(total * size)}
            features |= self.oriented(f"{name}, weakest", soften(forward[1]), soften(backward[1]))
        true, shifted = map(sum, zip(*self.profile.strengths.values(), strict=True))
        total = summed[0, 0] + summed[1, 0]
        return features | {
            **self.oriented(f"words{manner}", soften(summed[0, 0]), soften(summed[1, 0])),
            f"words{manner} against the usual": soften((total * size - shifted) / (max(true - shifted, 0) + 3), 0.5),
        }

    def _marks(self) -> Features:
        source, target = self.source, self.target
        features: Features = {}
        for name in ("questions", "exclamations", "quotes", "brackets", "numbers"):
            counts = np.minimum(source.total(name), 4), np.minimum(target.total(name), 4)
            features[f"{name} on both sides"] = np.minimum(*counts) > 0
            features[f"{name} differ"] = np.sqrt(np.abs(counts[0] - counts[1]))
        clauses = [side.total("commas") + side.total("stops") + side.count for side in (source, target)]
        closes = source.text.closes_quote.take(source.last), target.text.closes_quote.take(target.last)
        return {
            **features,
            "clause excess": (clauses[0] - clauses[1]) / np.sqrt(clauses[0] + clauses[1]) * self._sign,
            "both close a quote": closes[0] & closes[1],
            "one closes a quote": closes[0] != closes[1],
            "lively ends within": source.inner("lively ends") + target.inner("lively ends"),
            **self._each("stops", lambda side: np.minimum(side.total("stops"), 3)),
            **self._each("quote left open", lambda side: side.total("quotes") % 2),
            **self._each("opens speech", lambda side: side.text.opens_speech.take(side.first)),
            **self._each("speech opens within", lambda side: side.text.opens_speech.take(side.last) & (side.count > 1)),
            **self._each("quote closes within", lambda s: s.text.closes_quote.take(s.first) & (s.count > 1)),
            **self._each("runs on", lambda side: side.text.runs_on.take(side.last)),
            **self._each("starts in lower case", lambda side: side.text.starts_lower.take(side.first)),
            **self._each("ends in a colon", lambda side: side.text.endings.take(side.last) == TokenType.COLON),
            **self._each("ends bare", lambda side: side.text.endings.take(side.last) <= TokenType.COMMA),
            **self._each("first length", lambda side: np.log(side.text.lengths.take(side.first) * side.scale + 3)),
            **self._each("last length", lambda side: np.log(side.text.lengths.take(side.last) * side.scale + 3)),
            **self._each("letters", lambda side: np.minimum(*side.text.letters[[side.first, side.last]])),
        }

    def _pauses(self) -> Features:
        found = np.zeros((3, self.edges.size), np.float32)
        sides = self.source, self.target
        for own, other, edges in zip(sides, sides[::-1], (self.edges, self.edges.mirrored()), strict=True):
            pauses = other.text.pause_starts, other.text.pause_places, other.text.pause_strong
            _meet_pauses(edges, own.text.sums["length"], other.text.sums["length"], *pauses, found)
        return dict(zip(("breaks meet commas", "breaks meet stops", "breaks meet breaks"), found, strict=True))


@kernel
def _meet_pauses(
    edges: Edges, own: Doubles, other: Doubles, starts: Longs, places: Doubles, strong: Flags, found: Floats
) -> None:
    """For each sentence break within the own side, add how near a comma, a stop or a break stands on the other.

    At a distance d, that is t / (t + d²), where t = half the other side's length + 10.
    """
    for edge in range(len(edges.source)):
        i, j, end = edges.source[edge], edges.target[edge], edges.target[edge] + edges.target_count[edge]
        length = other[end] - other[j]
        stretch, tolerance = length / max(own[i + edges.source_count[edge]] - own[i], 1.0), 0.5 * length + 10
        for after in range(i + 1, i + edges.source_count[edge]):
            place, comma, stop, sentence = other[j] + (own[after] - own[i]) * stretch, 0.0, 0.0, 0.0
            for pause in range(starts[j], min(starts[end], starts[j] + 100)):
                nearness = tolerance / (tolerance + (places[pause] - place) ** 2)
                if strong[pause]:
                    stop = max(stop, nearness)
                else:
                    comma = max(comma, nearness)
            for other_after in range(j + 1, end):
                sentence = max(sentence, tolerance / (tolerance + (other[other_after] - place) ** 2))
            found[0, edge] += comma
            found[1, edge] += stop
            found[2, edge] += sentence


def profile_features(profile: Profile) -> Features:
    """The features that all links of a translation share."""
    features: Features = {
        "spread": np.log(profile.spread),
        "share of one to one": float(profile.link_types[1, 1]),
        "links": np.log(min(profile.links, 500) + 5),
        "block agreement": profile.block_agreement,
        "timed": float(profile.timing is not None),
    }
    for channel, (true, shifted) in profile.strengths.items():
        features[f"{channel}' strength"] = float(np.arcsinh((true - shifted) / 2))
        features[f"{channel}' chance"] = float(np.arcsinh(shifted))
    return features


def null_features(bitext: AnalysedBitext, profile: Profile, side: int) -> Features:
    """The features of each sentence of one side, were it unlinked."""
    text = (bitext.source, bitext.target)[side]
    lengths = text.lengths * np.float32(profile.ratio ** (0.5 - side))
    features: Features = {
        "log length": np.log(lengths + 3),
        "length": np.minimum(lengths, 600),
        "letters": text.letters,
        "ends bare": text.endings <= TokenType.COMMA,
        "ends in a colon": text.endings == TokenType.COLON,
        "ends lively": text.endings >= TokenType.QUESTION,
        "starts in lower case": text.starts_lower,
        "runs on": text.runs_on,
        "opens speech": text.opens_speech,
        "starts a block": text.starts_block,
        "ends a block": text.ends_block,
        "ends a block, not a whole one": text.ends_block & ~text.starts_block,
        "heading": text.heading,
        "parts of blocks are rare": ~(text.starts_block & text.ends_block) * np.float32(profile.open_ends[side]),
        "splitting": profile.splitting * (2 * side - 1),
        "unlinked here": profile.unlinked[side],
        "unlinked there": profile.unlinked[1 - side],
        "gaps here": profile.gaps[side],
        "gaps there": profile.gaps[1 - side],
    }
    company = profile.timing.company((bitext.source, bitext.target), side) if profile.timing else None
    features["spoken opposite"] = 2 * company[0] - 1 if company else 0.0
    features["nearest start"] = _seconds(company[1]) - 1 if company else 0.0
    return features | profile_features(profile)
