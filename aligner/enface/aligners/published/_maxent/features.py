"""The nine feature families of Xu, Max and Yvon (2015, section 4.2). The fourth, word pairs, is the classifier's."""

from dataclasses import dataclass

import numpy as np

from enface.aligners.published._common.bins import BINS, discretise, share
from enface.aligners.published._common.bitext import Bitext, Spans, mirrored
from enface.aligners.published._common.ibm1 import TwoWayModel1
from enface.aligners.published._common.tables import PairTable
from enface.aligners.published._maxent.classifier import Feature

NEED_LEXICON = frozenset("56789")
COVERED = 1e-6  # the paper's
_CHARACTERS = 100
"""Lengths are given in hundreds, so that one prior suits them and the indicators."""


def length_ratio(part: Bitext, spans: Spans, bins: int) -> Feature:
    source, target = part.characters(spans)
    return Feature(bins, discretise(share(np.abs(source - target), np.maximum(source, target)), bins=bins))


@dataclass(frozen=True, eq=False)
class Families:
    chosen: str
    identical: PairTable
    cognates: PairTable
    lexicon: TwoWayModel1 | None

    def __call__(self, part: Bitext, spans: Spans) -> list[Feature]:
        features = []
        if "1" in self.chosen:
            only = np.zeros(len(spans), np.int64)
            features += [Feature(1, only, characters / _CHARACTERS) for characters in part.characters(spans)]
            features.append(length_ratio(part, spans, BINS))
        for family, table in (("2", self.identical), ("3", self.cognates)):
            if family in self.chosen:
                features.append(Feature(5, np.minimum(table.matches(part.source.tokens, part.target.tokens, spans), 4)))
        if self.lexicon and "5" in self.chosen:
            features += [Feature(BINS, bins) for bins in self.lexicon.bins(self.lexicon.scores(part, spans))]
        if self.lexicon and set("6789") & set(self.chosen):
            features += self._word_alignment(self.lexicon, part, spans)
        return features

    def _word_alignment(self, lexicon: TwoWayModel1, part: Bitext, spans: Spans) -> list[Feature]:
        source, target, (source_count, target_count) = part.source.tokens, part.target.tokens, part.tokens(spans)
        features = []
        for model, first, second, links, given, produced in (
            (lexicon.forward, source, target, spans, source_count, target_count),
            (lexicon.backward, target, source, mirrored(spans), target_count, source_count),
        ):
            covered_span, uncovered, unlinked, *fertilities = model.table.coverage(
                *model.known(first, second), links, COVERED
            ).T
            measures = [("6", covered_span, produced), ("7", uncovered, produced), ("8", unlinked, given)]
            measures += [("9", fertility, produced) for fertility in fertilities]
            features += [
                Feature(BINS, discretise(share(count, length)))
                for family, count, length in measures
                if family in self.chosen
            ]
        return features
