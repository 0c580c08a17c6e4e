"""Gale and Church's and Moore's methods, against their formulas written out plainly."""

import math
from collections import Counter
from statistics import NormalDist

import numpy as np
import pytest

from enface.aligners import align_with
from enface.aligners.published import gale_church, moore
from enface.aligners.published._common.bitext import prepare
from enface.alignment.corpus import read_set
from enface.alignment.scoring import score
from enface.progress import silent
from tests.aligners.published.made_up import (
    all_paths,
    best_by_enumeration,
    bitext_of,
    invent,
    of_lengths,
    pair_of,
    pairs,
)
from tests.shared_data import SHARED, needs_shared


@pytest.mark.parametrize("seed", range(8))
def test_gale_church_finds_the_most_probable_path(seed):
    source, target = np.random.default_rng(seed).integers(10, 70, (2, 5)).tolist()

    def by_formula(span):
        one, other = sum(source[span[0] : span[1]]), sum(target[span[2] : span[3]])
        delta = (other - one) / math.sqrt(6.8 * (one + other) / 2)
        prior = {1: 0.0099, 2: 0.89, 3: 0.089, 4: 0.011}[span[1] - span[0] + span[3] - span[2]]
        return math.log(prior * 2 * NormalDist().cdf(-abs(delta)) + 1e-300)

    found = align_with("gale-church", of_lengths(source), of_lengths(target))
    assert set(pairs(found.links)) == best_by_enumeration(5, 5, gale_church.LINK_TYPES, by_formula)


def test_gale_church_can_measure_the_ratio():
    lengths = [40, 10, 90, 25, 60, 15]
    source, target = of_lengths(lengths), of_lengths(3 * length for length in [*lengths[:4], 75])
    right = [((0,), (0,)), ((1,), (1,)), ((2,), (2,)), ((3,), (3,)), ((4, 5), (4,))]
    measured, given, assumed = (align_with(f"gale-church:ratio={c}", source, target).links for c in (0, 3, 1))
    assert pairs(measured) == right
    assert measured[0].confidence == pytest.approx(given[0].confidence, abs=1e-3)
    assert measured[0].confidence != pytest.approx(assumed[0].confidence, abs=1e-2)


def test_moore_posteriors_are_those_of_the_whole_generative_model():
    """The twin generates every sentence's length and words; the method leaves out what cancels."""
    bitext, outside = bitext_of(*invent([(1, 1)] * 40)[:2])
    aligner = moore.Moore().fit(bitext, outside, silent)
    part = bitext.take(range(3, 7), range(3, 8))
    model, lengths = aligner.model, [Counter(text.words.sizes.tolist()) for text in (bitext.source, bitext.target)]
    ratio = len(bitext.target.words.items) / len(bitext.source.words.items)
    unigrams = Counter(model.produced[bitext.target.words.items].tolist())
    entries = zip(model.table.pairs.owners.tolist(), model.table.pairs.items.tolist(), strict=True)
    table = dict(zip(entries, model.table.values, strict=True))
    source, target = (
        [row.tolist() for row in np.split(rows.items, rows.starts[1:-1])]
        for rows in model.known(part.source.words, part.target.words)
    )

    def probability(span, with_words):
        given, made = source[span[0] : span[1]], target[span[2] : span[3]]
        es, fs = [e for row in given for e in row], [f for row in made for f in row]
        chance = moore.PRIORS[len(given), len(made)] * math.prod(lengths[0][len(row)] / 40 for row in given)
        alone = math.prod(lengths[1][len(row)] / 40 for row in made)
        if not (given and made):
            return chance * alone * (math.prod(unigrams[f] / unigrams.total() for f in fs) if with_words else 1)
        chance *= math.exp(-len(es) * ratio) * (len(es) * ratio) ** len(fs) / math.factorial(len(fs))
        if len(made) == 2:
            chance *= alone / sum(lengths[1][first] * lengths[1][len(fs) - first] / 1600 for first in range(len(fs)))
        for f in fs if with_words else ():
            chance *= (model.from_nothing[f] + sum(table.get((e, f), 0) + model.from_any[f] for e in es)) / (
                len(es) + 1
            )
        return chance

    paths = all_paths(4, 5, moore.LINK_TYPES)
    for lattice, with_words in ((aligner.first_pass(part), False), (aligner.lattice(part), True)):
        chances = {span: probability(span, with_words) for span in {span for path in paths for span in path}}
        weights = [math.prod(map(chances.get, path)) for path in paths]
        spans, posteriors = next(lattice.every((1, 1)))
        exact = [sum(w for w, path in zip(weights, paths, strict=True) if (*span,) in path) for span in spans.tolist()]
        assert posteriors == pytest.approx(np.array(exact) / sum(weights), abs=1e-5)


def test_moore_tells_by_words_what_lengths_cannot():
    source, target, _ = invent([(1, 1)] * 150)
    texts = [sentence.text for sentence in source.sentences], [sentence.text for sentence in target.sentences]
    count = len(texts[1][70].split())
    texts[1].insert(70, " ".join(" ".join(texts[1][:9]).replace(".", "").split()[:count]) + ".")
    bitext, outside = prepare(*texts)
    aligner = moore.Moore().fit(bitext, outside, silent)
    by_length = aligner.first_pass(bitext).posteriors(np.array([[70, 71, 71, 72]]), np.array([0]))
    assert by_length < 0.6
    assert ((70,), (71,)) in map(pair_of, aligner.anchors(bitext, 0.99)[0])


def test_moore_gives_only_one_to_one_links_above_the_threshold():
    source, target, links = invent([(1, 1)] * 60 + [(2, 1)] + [(1, 1)] * 60)
    found = align_with("moore:threshold=0.99", source, target).links
    linked = [link for link in found if link.source and link.target]
    assert 110 < len(linked) <= 120
    assert set(pairs(linked)) <= set(links) - {((60, 61), (60,))}
    assert min(link.confidence for link in linked) > 0.99


@needs_shared
@pytest.mark.parametrize("name", ["novels.en-fr", "novels.en-es", "novels.en-hu", "yearbook.de-fr"])
def test_words_help_moore_on_excerpts_of_200_links(name):
    books = read_set(SHARED / "corpora" / name)
    golds = [book.excerpt(at, at + 200) for book in books for at in range(0, min(len(book.links), 800) - 199, 200)]
    by_length, by_words, unsmoothed = (
        score([(align_with(method, gold.source, gold.target).links, gold.links) for gold in golds]).link
        for method in ("moore:smoothing=1000000000", "moore", "moore:smoothing=0")
    )
    assert by_words > by_length and by_words > unsmoothed + 3


@needs_shared
def test_moore_leaves_the_gap_in_alice_that_xu_max_and_yvon_show():
    """Their table 3: between two anchors, two English sentences face five French ones."""
    folder = SHARED / "corpora/novels.en-fr"
    english, french = ((folder / f"alice.{language}.txt").read_text().splitlines() for language in ("en", "fr"))
    i = next(number for number, line in enumerate(english) if "lying down on one side" in line)
    j = next(number for number, line in enumerate(french) if "de tout son long" in line)
    bitext, outside = prepare(english, french)
    anchors = moore.Moore().fit(bitext, outside, silent).anchors(bitext, 0.9999)[0][:, ::2].tolist()
    assert not [anchor for anchor in anchors if i <= anchor[0] < i + 2 or j <= anchor[1] < j + 5]
    assert len(anchors) > 250
