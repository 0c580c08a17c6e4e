import math
from itertools import pairwise, product
from statistics import NormalDist

import numpy as np
import pytest

from enface.aligners import align_with
from enface.aligners.default.lexicon.knowledge import Knowledge
from enface.aligners.published._common.bitext import prepare
from enface.aligners.published._common.cognates import cognates
from enface.aligners.published.gale_church import LINK_TYPES, PRIORS
from enface.aligners.published.yasa import Yasa, chain, dot_plot
from enface.alignment.arrays import Ragged
from enface.alignment.band import Band
from enface.documents.model import Document
from enface.progress import silent
from tests.aligners.published.made_up import best_by_enumeration, invent, pairs


def test_the_dot_plot_holds_rare_cognates_and_counts_only_their_words():
    bitext, _ = prepare(["Paris is a port.", "Port, port, hotel."], ["Un hôtel.", "Le port de Paris, les Parisiens."])
    dots, source_words, target_words = dot_plot(bitext, cognates(bitext), rare=2)
    assert (source_words.tolist(), target_words.tolist()) == ([0, 6], [1, 5, 7])
    assert (dots.items.tolist(), dots.starts.tolist()) == ([1, 2, 0], [0, 2, 3])


@pytest.mark.parametrize("seed", range(8))
def test_the_chain_is_the_cheapest_of_all(seed):
    random, width, reach, skip = np.random.default_rng(seed), 30, 3, 2.0
    rows = [random.choice(width, random.integers(1, 3), replace=False).tolist() for _ in range(7)]

    def cost(dots):
        steps = [(i - k, j - m) for (k, m), (i, j) in pairwise([(-1, -1), *dots, (len(rows), width)])]
        if any(down > reach for down, _ in steps):
            return math.inf
        return sum(abs(across / down - (width + 1) / (len(rows) + 1)) + (down - 1) * skip for down, across in steps)

    every = ([(i, j) for i, j in enumerate(way) if j is not None] for way in product(*([None, *row] for row in rows)))
    found = zip(*chain(Ragged.of(rows), width, reach, skip), strict=True)
    assert cost(list(found)) == pytest.approx(min(map(cost, every)))


@pytest.mark.parametrize("seed", range(8))
def test_links_minimise_equation_1(seed):
    random = np.random.default_rng(seed)
    source, target = (
        [random.choice(["alpha", "beta", "gamma", "1865", own], random.integers(1, 12)).tolist() for _ in range(4)]
        for own in ("of", "de")
    )

    def score(span):
        es = [word for sentence in source[span[0] : span[1]] for word in sentence]
        fs = [word for sentence in target[span[2] : span[3]] for word in sentence]
        c, n = sum(min(es.count(word), fs.count(word)) for word in set(es)), (len(es) + len(fs)) / 2
        ratio = (0.3**c * 0.7 ** (n - c)) / (0.09**c * 0.91 ** (n - c))
        one, other = len("".join(es)), len("".join(fs))
        match = 2 * NormalDist().cdf(-abs(other - one) / math.sqrt(3.4 * (one + other)))
        prior = PRIORS[span[1] - span[0], span[3] - span[2]] / 0.89
        return (0.5 * math.log(ratio) + 0.2 * math.log(match) + math.log(prior)) / (1 if es and fs else 2)

    found = align_with("yasa", *(Document.of(map(" ".join, text)) for text in (source, target)))
    assert set(pairs(found.links)) == best_by_enumeration(4, 4, LINK_TYPES, score)


def test_a_very_long_sentence_can_be_left_out():
    source, target = ["Paris, 1865.", "x" * 9000, "Rome, 1870."], ["Paris, 1865.", "Rome, 1870."]
    found = align_with("yasa", Document.of(source), Document.of(target))
    assert pairs(found.links) == [((0,), (0,)), ((1,), ()), ((2,), (1,))]


def test_the_corridor_leads_round_a_long_omission():
    """The paper's figure 2: a passage that was not translated takes the path far from the diagonal."""
    source, target, links = invent([(1, 1)] * 100 + [(1, 0)] * 150 + [(1, 1)] * 100)
    numbered = [[sentence.text for sentence in document.sentences] for document in (source, target)]
    for number, link in enumerate(links):
        for text, side in zip(numbered, link, strict=True):
            for sentence in side:
                text[sentence] += f" {number}"
    bitext, outside = prepare(*numbered)
    path = Band.holding(*np.cumsum([(len(s), len(t)) for s, t in links], axis=0).T, bitext.shape)
    corridor, diagonal = (Yasa(rare=rare).fit(bitext, outside, silent).corridor(bitext) for rare in (25, 0))
    assert corridor.contains(path)
    assert not diagonal.contains(path)
    assert corridor.size < 1.2 * diagonal.size


def test_without_cognates_the_corridor_is_the_diagonal():
    bitext, outside = prepare(["The lamp is lit."] * 99 + ["1865"], ["1865"] + ["灯亮了。"] * 99)
    corridor, diagonal = Yasa().fit(bitext, outside, silent).corridor(bitext), Band.diagonal(bitext.shape, 20)
    assert corridor.contains(diagonal)
    assert diagonal.contains(corridor)


@pytest.mark.parametrize(("entry", "merged"), [(("sun", "Sonne"), ((0, 1), (0,))), (("sky", "Himmel"), ((1, 2), (1,)))])
def test_a_lexicon_decides_where_lengths_cannot(entry, merged):
    english, german = Document.of(["dog cow", "sun sky", "red old"]), Document.of(["Hund Kuh Sonne", "Himmel rot alt"])
    assert merged in pairs(align_with("yasa", english, german, knowledge=Knowledge(trusted=[entry])).links)
