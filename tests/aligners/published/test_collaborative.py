import math
from itertools import product

import numpy as np
import pytest

from enface.aligners import align_with
from enface.aligners.published._common.bitext import prepare
from enface.aligners.published.dcsa import closest_runs, similarity
from enface.aligners.published.noa import LENGTHS, LINK_TYPES, measure
from tests.aligners.published.made_up import best_by_enumeration, invent, of_lengths, pairs


def test_the_example_of_section_3_1():
    """One length cannot choose between two translations; two lean to one, and three leave little doubt."""
    source, right, wrong = np.array([4.0, 5, 6]), np.array([5.0, 6, 7]), np.array([6.0, 4, 2])
    margins = [similarity(source[:n], right[:n]) - similarity(source[:n], wrong[:n]) for n in (1, 2, 3)]
    assert margins[0] == pytest.approx(0)
    assert 0.01 < margins[1] < margins[2]
    assert similarity(source, right) == pytest.approx(92 / math.sqrt(77 * 110))


def test_the_three_lengths():
    text = prepare(["The lamp, the sea.", "The end"], [""])[0].source
    assert measure(text, "characters").tolist() == [15, 6]
    assert measure(text, "words").tolist() == [4, 2]
    assert measure(text, "information") == pytest.approx([2 * math.log(2) + 2 * math.log(6), math.log(2) + math.log(6)])


@pytest.mark.parametrize("size", [2, 3, 7, 12])
def test_the_initial_alignment_is_the_most_similar_pair_of_runs(size):
    random = np.random.default_rng(size)
    source, target = random.random(12), random.random(17)
    places = product(range(13 - size), range(18 - size))
    best = max(places, key=lambda at: similarity(source[at[0] : at[0] + size], target[at[1] : at[1] + size]))
    assert closest_runs(source, target, size) == best


@pytest.mark.parametrize("seed", range(6))
def test_noa_maximises_equation_5(seed):
    source, target = np.random.default_rng(seed).choice(np.arange(1, 200), (2, 5), replace=False)

    def score(span):
        return (source[span[0] : span[1]].sum() * target[span[2] : span[3]].sum()) / math.sqrt(
            (source**2).sum() * (target**2).sum()
        )

    found = align_with("noa", of_lengths(source), of_lengths(target))
    assert set(pairs(found.links)) == best_by_enumeration(5, 5, LINK_TYPES, score)


@pytest.mark.parametrize("seed", range(6))
def test_dcsa_maximises_equation_7(seed):
    source, target = np.random.default_rng(seed).choice(np.arange(1, 200), (2, 5), replace=False)
    i, j = closest_runs(source.astype(float), target.astype(float), 3)
    d, q, r = source[i : i + 3] @ target[j : j + 3], (source[i : i + 3] ** 2).sum(), (target[j : j + 3] ** 2).sum()

    def score(span):
        if span[0] == span[1] or span[2] == span[3]:
            return -0.05 / 3
        s, t = source[span[0]], target[span[2]]
        return (d + s * t) / math.sqrt((q + s * s) * (r + t * t)) - d / math.sqrt(q * r)

    found = align_with("dcsa:initial=0.6", of_lengths(source), of_lengths(target))
    assert set(pairs(found.links)) == best_by_enumeration(5, 5, LINK_TYPES, score)


@pytest.mark.parametrize("method", ["noa", "dcsa"])
def test_no_ratio_of_lengths_is_assumed(method):
    lengths = np.random.default_rng(0).integers(5, 90, 60)
    plain, tripled = (align_with(method, of_lengths(lengths), of_lengths(np.delete(lengths, 20) * k)) for k in (1, 3))
    assert pairs(plain.links) == pairs(tripled.links)
    assert ((20,), ()) in pairs(plain.links)


@pytest.mark.parametrize(("method", "length"), list(product(["noa", "dcsa"], LENGTHS)))
def test_each_length_aligns_with_dropped_sentences(method, length):
    source, target, links = invent([(1, 1)] * 30 + [(1, 0)] + [(1, 1)] * 30 + [(0, 1)] + [(1, 1)] * 30)
    assert len(set(links) & set(pairs(align_with(f"{method}:length={length}", source, target).links))) >= 85
