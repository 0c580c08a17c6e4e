import math
from collections import Counter

import numpy as np
import pytest

from enface.aligners import align_gap, align_with
from enface.aligners.default.lexicon.knowledge import Knowledge
from enface.aligners.published._common.bitext import one_to_one, prepare
from enface.aligners.published._common.cognates import cognates, identical_tokens
from enface.aligners.published._common.ibm1 import TwoWayModel1
from enface.aligners.published._maxent.classifier import Classifier
from enface.aligners.published._maxent.features import Families
from enface.aligners.published._maxent.greedy import choose, fill_greedily, link_types_up_to
from enface.aligners.published.maxent_2012 import MaxEnt2012, balanced
from enface.aligners.published.maxent_dp import MaxEntDp
from enface.aligners.published.maxent_greedy import MaxEntGreedy, sample, with_negatives
from enface.progress import silent
from tests.aligners.published.made_up import (
    all_spans,
    best_by_enumeration,
    bitext_of,
    blank,
    finite_differences,
    invent,
    pair_of,
    pairs,
)


def families_of(bitext, chosen):
    alike = identical_tokens(bitext.vocabulary), cognates(bitext, words_only=True)
    return Families(chosen, *alike, TwoWayModel1.train(bitext, bitext))


@pytest.fixture(scope="module")
def small():
    return prepare(
        ["red lamp 7", "old lamp", "red sea sea", "old boat, red", "sea", "the old sea"],
        ["lampe rouge 7", "vieille lampe", "mer rouge", "vieux bateau, rouge", "mer", "la vieille mer"],
    )[0]


@pytest.fixture(scope="module")
def story():
    return invent([(1, 1)] * 50 + [(1, 2), (2, 1), (1, 3)] + [(1, 1)] * 50)


@pytest.mark.parametrize(
    ("family", "count"), [("1", 12), ("2", 5), ("3", 5), ("5", 20), ("6", 20), ("7", 20), ("8", 20), ("9", 60)]
)
def test_each_family_has_as_many_features_as_the_paper_says(small, family, count):
    features = families_of(small, family)(small, np.array(all_spans(6, 6, 2)))
    assert sum(feature.size for feature in features) == count
    assert all(feature.which.min() >= 0 and feature.which.max() < feature.size for feature in features)
    assert any(len(set(feature.which)) > 1 for feature in features)


def test_the_first_three_families(small):
    source, target, ratio, identical, alike = families_of(small, "123")(small, np.array([[0, 1, 0, 1], [0, 2, 1, 2]]))
    assert (source.value.tolist(), target.value.tolist()) == ([0.08, 0.15], [0.11, 0.12])
    assert (ratio.which.tolist(), identical.which.tolist(), alike.which.tolist()) == ([2, 2], [1, 0], [1, 1])


def test_the_gradient(small):
    examples, folds = sample(small, small, families_of(small, "123456789"), silent)
    weights = np.random.default_rng(0).normal(0, 0.2, examples.size)
    expected = finite_differences(lambda at: examples.loss(at, folds > 0, 2.0)[0], weights)
    assert examples.loss(weights, folds > 0, 2.0)[1] == pytest.approx(expected, abs=1e-6)


def test_a_link_is_judged_as_it_was_in_training(small):
    families, every = families_of(small, "1234"), np.arange(6)
    examples, _ = sample(small, small, families, silent)
    weights = np.random.default_rng(0).normal(0, 0.2, examples.size)
    judged = Classifier(families, examples, weights).log_probability(small, one_to_one(every, every))
    assert np.sort(judged) == pytest.approx(np.sort(-np.logaddexp(0, -examples.log_odds(weights)[examples.labels])))


def test_six_negatives_to_a_positive():
    spans = with_negatives(np.arange(0, 100, 5), np.random.default_rng(0))
    assert Counter((spans[:, 0] == spans[:, 2]).tolist()) == {True: 20, False: 120}
    assert min(*Counter(spans[:, 0]).values(), *Counter(spans[:, 2]).values()) >= 4


def test_the_2012_examples_are_balanced_and_hold_no_punctuation(small):
    examples = balanced(small)
    assert Counter(examples.labels.tolist()) == {True: 6, False: 5}
    assert [feature.size for feature in examples.features] == [6]
    assert small.vocabulary.numbers[","] not in examples.words.pairs.items


@pytest.mark.parametrize("seed", range(10))
def test_greedy_search_is_algorithm_1(seed):
    spans = np.array(all_spans(7, 6, 3))
    order = np.random.default_rng(seed).permutation(len(spans))
    left, taken = order.tolist(), []
    while left:
        taken.append(left[0])
        a, b, c, d = spans[left[0]]
        left = [k for k in left if (spans[k, 1] <= a and spans[k, 3] <= c) or (spans[k, 0] >= b and spans[k, 2] >= d)]
    assert choose(spans, order, 7, 6).tolist() == taken


def greedy_with(shape, chances, **options):
    def log_probability(_, spans):
        return np.log([chances.get(pair_of(span), 0.01) for span in spans])

    return set(pairs(fill_greedily(blank(*shape), 4, log_probability, **options)))


def test_greedy_search_in_figure_1_of_2012():
    """Once e2 is linked with f2, the link of e3 with f1 is gone, however good."""
    found = greedy_with((3, 3), {((1,), (1,)): 0.9, ((2,), (0,)): 0.8})
    assert found == {((0,), (0,)), ((1,), (1,)), ((2,), (2,))}


def test_greedy_search_completes_with_a_null_link_as_in_section_3_3_of_2015():
    links = {((0, 1), (0, 1)): 0.9, ((2, 3), (3, 4)): 0.8}
    assert greedy_with((4, 5), links, by_size=True) == {*links, ((), (2,))}


def test_the_size_penalty_prefers_small_links():
    chances = {((0, 1), (0, 1)): 0.9, ((0,), (0,)): 0.5}
    assert greedy_with((2, 2), chances) == {((0, 1), (0, 1))}
    assert greedy_with((2, 2), chances, by_size=True) == {((0,), (0,)), ((1,), (1,))}


def test_the_confidence_filter():
    found = greedy_with((2, 2), {((0,), (0,)): 0.5, ((1,), (1,)): 0.3}, threshold=0.4)
    assert found == {((0,), (0,)), ((1,), ()), ((), (1,))}


def test_the_filter_spares_the_anchors(story):
    bitext, outside = bitext_of(*story[:2])
    filler = MaxEnt2012(threshold=1.0).fit(bitext, outside, silent)
    linked = [link for link in filler.align(bitext, silent) if link.source and link.target]
    assert linked == filler.anchors.split(bitext)[0]


@pytest.mark.parametrize("beta", [0.01, 0.2])
def test_dynamic_programming_maximises_equations_1_and_2(story, beta):
    bitext, outside = bitext_of(*story[:2])
    filler = MaxEntDp(beta=beta).fit(bitext, outside, silent)
    _, classifier = MaxEntDp().learn(bitext, outside, silent)
    for first in (10, 47, 50):
        gap, spans = bitext.take(range(50, 54), range(first, first + 5)), all_spans(4, 5, 4)
        chances = dict(zip(spans, np.exp(classifier.log_probability(gap, np.array(spans))), strict=True))

        def score(span, gap=gap, chances=chances):
            if size := (span[1] - span[0]) * (span[3] - span[2]):
                return math.log(chances[span] / (0.3 * size))
            return -beta * (
                sum(gap.source.tokens.sizes[span[0] : span[1]]) + sum(gap.target.tokens.sizes[span[2] : span[3]])
            )

        best = best_by_enumeration(4, 5, [(1, 0), (0, 1), *link_types_up_to(4, 4)], score)
        shifted = {(tuple(50 + s for s in source), tuple(first + t for t in target)) for source, target in best}
        assert set(pairs(filler.fill(gap))) == shifted


def test_dynamic_programming_finds_consecutive_splits_as_in_table_7(story):
    source, target, links = story
    best = align_gap("maxent-dp", align_with("noa", source, target), range(50, 54), range(50, 56), 1)
    assert pairs(best[0].links) == links[50:53]


def test_a_memory_teaches_what_a_short_text_cannot():
    source, target, _ = invent([(1, 1)] * 204)
    texts = [[sentence.text for sentence in document.sentences] for document in (source, target)]
    margins = []
    for memory in ([], list(zip(texts[0][4:], texts[1][4:], strict=True))):
        bitext, outside = prepare(texts[0][:4], texts[1][:4], memory)
        _, classifier = MaxEntGreedy().learn(bitext, outside, silent)
        chances = np.exp(classifier.log_probability(bitext, np.array(all_spans(4, 4, 1)))).reshape(4, 4)
        margins.append(chances.diagonal().min() - chances[~np.eye(4, dtype=bool)].max())
    assert margins[0] < 0.7 < margins[1]


def test_the_memory_reaches_the_classifier(story):
    source, target, _ = story
    memory = Knowledge(trusted=[(source.prose([n]), target.prose([n + 1])) for n in range(40)])
    plain, misled = (align_with("maxent-greedy", source, target, knowledge=known) for known in (None, memory))
    assert plain.links != misled.links
