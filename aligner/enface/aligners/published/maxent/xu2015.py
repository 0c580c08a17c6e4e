"""Xu, Max and Yvon, "Sentence alignment for literary texts" (2015): a richer classifier, and two searches."""

import re
from dataclasses import dataclass, replace

import numpy as np

from enface.aligners.published.base import number, setting, within
from enface.aligners.published.bitext import Bitext, Spans, is_paired, one_to_one, sizes
from enface.aligners.published.cognates import cognates, identical_tokens
from enface.aligners.published.gaps import Anchors, GapFiller, search_space
from enface.aligners.published.ibm1 import Lexicon
from enface.aligners.published.lattice import Lattice
from enface.aligners.published.maxent.classifier import Classifier, Examples, Feature, no_word_pairs, word_pairs
from enface.aligners.published.maxent.features import NEED_LEXICON, Families
from enface.aligners.published.maxent.greedy import fill_greedily, shapes_up_to
from enface.alignment import Alternative, Link
from enface.alignment.arrays import Doubles, Longs
from enface.progress import Progress

_NEGATIVES_A_SIDE = 3
_FOLDS = 5


@dataclass(frozen=True)
class MaxEntGreedy:
    anchors: float = number(0.9999, 0.5, 1.0)
    """The posterior above which a link of Moore's is an anchor."""
    families: str = setting("12345", "some of the digits 1 to 9", lambda text: bool(re.fullmatch("[1-9]+", text)))
    largest: int = number(4, 1, 6)
    """δ, the most sentences on a side of a link."""

    def fit(self, bitext: Bitext, outside: Bitext, progress: Progress) -> GapFiller:
        return GreedyFiller(*self.learn(bitext, outside, progress), self)

    def learn(self, bitext: Bitext, outside: Bitext, progress: Progress) -> tuple[Anchors, Classifier]:
        anchors = Anchors(bitext, outside, self.anchors, within(progress, 0.0, 0.2))
        pairs = anchors.examples()
        alike = identical_tokens(bitext.vocabulary), cognates(bitext.then(pairs), words_only=True)
        lexicon = Lexicon.train(pairs, bitext) if NEED_LEXICON & set(self.families) else None
        families = Families(self.families, *alike, lexicon)
        examples, folds = sample(pairs, bitext, families, within(progress, 0.2, 0.5))
        variance = examples.best_variance(folds == 0, within(progress, 0.5, 0.85))
        weights = examples.train(folds >= 0, variance, within(progress, 0.85, 1.0))
        return anchors, Classifier(families, examples, weights)


@dataclass(frozen=True)
class MaxEntDp(MaxEntGreedy):
    alpha: float = number(0.3, 1e-6, 1e6)
    """α: a link's probability is divided by α times its number of sentence pairs."""
    beta: float = number(0.2, 0.0, 100.0)
    """β: a null link scores exp(-β times its number of tokens)."""

    def fit(self, bitext: Bitext, outside: Bitext, progress: Progress) -> GapFiller:
        return DpFiller(*self.learn(bitext, outside, progress), self)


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
        lexicon = families.lexicon and Lexicon.train(pairs.take(others, others), bitext)
        features.append(replace(families, lexicon=lexicon)(pairs, spans[-1]))
    links = np.concatenate(spans)
    labels = links[:, 0] == links[:, 2]
    words = word_pairs(pairs, links[labels]) if "4" in families.chosen else no_word_pairs(pairs)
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


@dataclass(frozen=True, eq=False)
class GreedyFiller(GapFiller):
    """Algorithm 1. It ranks links by equation 1, in which α changes no order."""

    anchors: Anchors
    classifier: Classifier
    settings: MaxEntGreedy

    def fill(self, gap: Bitext) -> list[Link]:
        return fill_greedily(gap, self.settings.largest, self.classifier.log_probability, by_size=True)


@dataclass(frozen=True, eq=False)
class DpFiller(GapFiller):
    """Algorithm 2, on the logs of equations 1 and 2."""

    anchors: Anchors
    classifier: Classifier
    settings: MaxEntDp

    def lattice(self, gap: Bitext) -> Lattice:
        def score(spans: Spans, kinds: Longs) -> Doubles:
            paired = is_paired(spans)
            scores: Doubles = -self.settings.beta * np.add(*gap.tokens(spans)).astype(np.float64)
            logs = self.classifier.log_probability(gap, spans[paired])
            scores[paired] = logs - np.log(self.settings.alpha * sizes(spans[paired]))
            return scores

        shapes = shapes_up_to(*(min(self.settings.largest, count) for count in gap.shape))
        return Lattice(gap, search_space(gap), [*shapes, (1, 0), (0, 1)], score)

    def fill(self, gap: Bitext) -> list[Link]:
        lattice = self.lattice(gap)
        return lattice.links(lattice.path)

    def gap_alternatives(self, gap: Bitext, count: int, progress: Progress) -> list[Alternative]:
        return self.lattice(gap).alternatives(count)
