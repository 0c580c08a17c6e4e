"""Xu, Max and Yvon, "Sentence alignment for literary texts" (2015): a richer classifier, and a greedy search."""

import re
from dataclasses import dataclass, replace

import numpy as np

from enface.aligners.published._common.bitext import Bitext, Spans, one_to_one
from enface.aligners.published._common.cognates import cognates, identical_tokens
from enface.aligners.published._common.gaps import Anchors, GapFiller
from enface.aligners.published._common.ibm1 import TwoWayModel1
from enface.aligners.published._common.method import number, setting, within
from enface.aligners.published._maxent.classifier import Classifier, Examples, Feature, word_pairs
from enface.aligners.published._maxent.features import NEED_LEXICON, Families
from enface.aligners.published._maxent.greedy import fill_greedily
from enface.alignment.arrays import Longs
from enface.progress import Progress

_NEGATIVES_A_SIDE, _FOLDS = 3, 5  # the paper's; and ours, to hold out a fifth as it does


@dataclass(frozen=True)
class MaxEntGreedy:
    anchors: float = number(0.9999, 0.5, 1.0)
    """The posterior above which a link of Moore's is an anchor."""
    families: str = setting("12345", "some of the digits 1 to 9", lambda text: bool(re.fullmatch("[1-9]+", text)))
    largest: int = number(4, 1, 6)
    """δ, the most sentences on a side of a link."""

    def fit(self, bitext: Bitext, outside: Bitext, progress: Progress) -> GapFiller:
        """Algorithm 1. It ranks links by equation 1, in which α changes no order."""
        anchors, classifier = self.learn(bitext, outside, progress)
        return GapFiller(
            anchors, lambda gap: fill_greedily(gap, self.largest, classifier.log_probability, by_size=True)
        )

    def learn(self, bitext: Bitext, outside: Bitext, progress: Progress) -> tuple[Anchors, Classifier]:
        anchors = Anchors(bitext, outside, self.anchors, within(progress, 0.0, 0.2))
        pairs = anchors.examples()
        alike = identical_tokens(bitext.vocabulary), cognates(bitext.joined(pairs), words_only=True)
        lexicon = TwoWayModel1.train(pairs, bitext) if NEED_LEXICON & set(self.families) else None
        families = Families(self.families, *alike, lexicon)
        examples, folds = sample(pairs, bitext, families, within(progress, 0.2, 0.5))
        variance = examples.best_variance(folds == 0, within(progress, 0.5, 0.85))
        weights = examples.train(folds >= 0, variance, within(progress, 0.85, 1.0))
        return anchors, Classifier(families, examples, weights)


def sample(pairs: Bitext, bitext: Bitext, families: Families, progress: Progress) -> tuple[Examples, Longs]:
    """Each pair with six negative examples, and the fold that each example is in.

    The paper's Model 1 comes from a large corpus. Ours comes from these very pairs and would flatter them, so an
    example is described by a lexicon that has not seen its fold, as the sentences in a gap will be.
    """
    every, random = np.arange(len(pairs.source)), np.random.default_rng(0)
    count = min(_FOLDS, max(1, len(every) // 2))
    spans, features = [], []
    for fold in range(count):
        progress("describing the examples", fold / count)
        own, others = every[fold::count], every[every % count != fold]
        spans.append(with_negatives(own, random))
        lexicon = families.lexicon and TwoWayModel1.train(pairs.take(others, others), bitext)
        features.append(replace(families, lexicon=lexicon)(pairs, spans[-1]))
    links = np.concatenate(spans)
    labels = links[:, 0] == links[:, 2]
    words = word_pairs(pairs, links[labels & ("4" in families.chosen)])
    joined = [_joined(parts) for parts in zip(*features, strict=True)]
    return Examples(pairs, links, labels, joined, words), links[:, 0] % count


def with_negatives(own: Longs, random: np.random.Generator) -> Spans:
    """These pairs, then each one's source with three other targets of theirs, and its target with three sources."""
    links = [one_to_one(own, own)]
    for _ in range(_NEGATIVES_A_SIDE if len(own) > 1 else 0):
        targets, sources = own[(np.arange(len(own)) + random.integers(1, len(own), (2, len(own)))) % len(own)]
        links += [one_to_one(own, targets), one_to_one(sources, own)]
    return np.concatenate(links)


def _joined(parts: tuple[Feature, ...]) -> Feature:
    values = [np.broadcast_to(part.value, len(part.which)) for part in parts]
    return Feature(parts[0].size, np.concatenate([part.which for part in parts]), np.concatenate(values))


METHOD = MaxEntGreedy
