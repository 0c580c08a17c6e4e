"""The default aligner's answers to questions about an alignment."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from enface.aligners.default.evidence.alternatives import alternatives
from enface.aligners.default.evidence.word_links import word_links
from enface.aligners.default.features import bitext
from enface.aligners.default.features.links import LinkFeatures, match_all
from enface.aligners.default.judging.stretches import barest_stretches
from enface.aligners.default.lattice import WIDEST, Edges
from enface.aligners.default.lexicon.tokens import TOKEN, TokenType
from enface.aligners.default.linking.windows import WindowAligner
from enface.alignment import Alternative, Link, Side, Span, WordLink
from enface.alignment.arrays import Floats, offsets
from enface.alignment.columns import Columns

Stretched = dict[tuple[tuple[str, ...], ...], tuple[int, Span] | None]
"""By a link's texts, the side and the place of its barest stretch, with sentences counted within the link."""


@dataclass(frozen=True, eq=False)
class DefaultEvidence:
    """Implements `Evidence`, and carries what a later revision starts from."""

    aligner: WindowAligner
    links: Columns
    unlinked: tuple[Floats, Floats]
    relatedness: float
    earlier: Stretched = field(default_factory=dict)
    """What the alignments before an edit were asked, since the checks will ask again."""
    asked: Stretched = field(default_factory=dict)
    owed: tuple[set[int], set[int]] = field(default_factory=lambda: (set(), set()))
    """By side, the sentences that are still to be aligned again after an edit."""

    def clues(self, links: Sequence[Link]) -> list[dict[str, float]]:
        """The few features that a person can read, each roughly in log odds."""
        profile = self.aligner.profile
        found = [{} if link.source and link.target else {"shape": profile.unlinked[not link.source]} for link in links]
        if numbers := [n for n, link in enumerate(links) if self._is_weighable(link)]:
            chosen = [links[n] for n in numbers]
            source, target = [n for link in chosen for n in link.source], [n for link in chosen for n in link.target]
            scorer = self.aligner.scorer((source, target))
            m, n = np.array([(len(link.source), len(link.target)) for link in chosen]).T
            edges = Edges.of(np.column_stack((offsets(m)[:-1], m, offsets(n)[:-1], n)))
            features = LinkFeatures(
                scorer.bitext, profile, match_all(scorer.bitext, edges, placed=False), edges
            ).coarse()
            named = {
                "length": 1.2 - 2.5 * np.asarray(features["length surprise"], np.float32),
                "shape": features["shape's share"],
                "punctuation": features["endings go together"],
                "paragraphs": np.add(features["block ends go together"], features["block ends within are rare"]),
                **{channel: features[channel] for channel in bitext.CHANNELS if channel in scorer.bitext.views},
            }
            for number, values in zip(numbers, np.array(list(named.values())).T.tolist(), strict=True):
                found[number] = dict(zip(named, values, strict=True))
        return [{name: round(value, 2) for name, value in clues.items()} for clues in found]

    def words(self, link: Link) -> list[WordLink]:
        return word_links(self.aligner, link) if self._is_weighable(link) else []

    def unmatched(self, link: Link) -> tuple[Side, Span] | None:
        if not self._is_weighable(link):
            return None
        sides = link.source, link.target
        key = tuple(tuple(self.aligner.documents[side].sentences[n].text for n in sides[side]) for side in (0, 1))
        if key not in self.asked:
            self.asked[key] = self.earlier[key] if key in self.earlier else self._barest(link)
        if not (found := self.asked[key]):
            return None
        side, span = found
        return "target" if side else "source", Span(sides[side][span.sentence], span.start, span.end)

    def alternatives(self, source: range, target: range, count: int) -> list[Alternative]:
        return alternatives(self.aligner, source, target, count)

    def _barest(self, link: Link) -> tuple[int, Span] | None:
        scorer = self.aligner.scorer((link.source, link.target))
        found = barest_stretches(scorer, Edges.of((0, len(link.source), 0, len(link.target))))
        side = int(found[1].odds[0] > found[0].odds[0])
        start, end = found[side].start[0], found[side].end[0]
        totals = (scorer.bitext.source, scorer.bitext.target)[side].sums["length"]
        nth = int(np.diff(np.clip(totals, start, end)).argmax())  # the sentence that holds most of it
        number, place, words = (link.source, link.target)[side][nth], totals[nth], []
        for token in TOKEN.finditer(self.aligner.documents[side].sentences[number].text):
            kind, width, _, _ = self.aligner.background.vocabulary.described[token[0]]
            if start < (place := place + width) - width / 2 < end and kind in (TokenType.WORD, TokenType.NUMBER):
                words.append(token)
        return (side, Span(nth, words[0].start(), words[-1].end())) if words else None

    def _is_weighable(self, link: Link) -> bool:
        return all(0 < len(side) <= WIDEST for side in (link.source, link.target))
