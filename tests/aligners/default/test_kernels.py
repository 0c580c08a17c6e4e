"""Each compiled loop against a plain slow twin."""

from collections import Counter, defaultdict
from itertools import combinations, pairwise, product
from math import log, sqrt

import numpy as np
import pytest

from enface.aligners.default.features import bitext, matching
from enface.aligners.default.features.links import LinkFeatures
from enface.aligners.default.features.profile import estimate
from enface.aligners.default.lattice import LARGEST, WIDEST, Edges, candidates
from enface.aligners.default.lexicon import ibm1
from enface.aligners.default.search import corridor
from enface.aligners.default.search.dot_plot import Dots, dot_plot
from enface.aligners.default.search.inference import CONTINUES, OPENS, SWITCHES, StepValues, best_path, posteriors
from enface.alignment.arrays import floats, ints
from enface.alignment.band import Band
from enface.alignment.chains import heaviest_chain
from enface.documents.model import Document
from tests.aligners.default.texts import invented


def rows(edges):
    return list(zip(*(column.tolist() for column in edges), strict=True))


def inside(band, i, j):
    return i < len(band.low) and band.low[i] <= j <= band.high[i]


def paths(band, links, i=0, j=0):
    """Every way through a band, as a list of steps."""
    if (i, j) == (len(band.low) - 1, band.high[-1]):
        return [[]]
    steps = [link for link in links if (link[0], link[2]) == (i, j)] + [(i, 1, j, 0), (i, 0, j, 1)]
    return [
        [step, *rest]
        for step in steps
        if inside(band, i + step[1], j + step[3])
        for rest in paths(band, links, i + step[1], j + step[3])
    ]


def terms(path, links):
    """The entries of `StepValues` that a path adds up."""
    before = None
    for i, m, j, n in path:
        side = None if m and n else 1 if m else 2
        state = OPENS if before is None else CONTINUES if before == side else SWITCHES
        yield (0, links.index((i, m, j, n))) if side is None else (side, (i if m else j, state))
        before = side


def small_lattice(seed):
    rng = np.random.default_rng(seed)
    band = Band.around(np.array([0, 2, 4]), np.array([0, rng.integers(5), 4]), seed % 2)
    edges = candidates(band, np.arange(5.0), np.arange(5.0))
    return band, edges, StepValues(*(floats(rng.normal(0, 2, shape)) for shape in (edges.size, (4, 3), (4, 3))))


@pytest.mark.parametrize("seed", range(6))
def test_posteriors_and_the_best_path_equal_enumeration(seed):
    band, edges, scores = small_lattice(seed)
    every = paths(band, links := rows(edges))
    totals = np.array([sum(float(scores[part][at]) for part, at in terms(path, links)) for path in every])
    wanted = [np.zeros(part.shape) for part in scores]
    for path, share in zip(every, np.exp(totals) / np.exp(totals).sum(), strict=True):
        for part, at in terms(path, links):
            wanted[part][at] += share
    found, total = posteriors(band, edges, scores)
    assert total == pytest.approx(np.logaddexp.reduce(totals), abs=1e-4)
    for ours, theirs in zip(found, wanted, strict=True):
        assert ours == pytest.approx(theirs, abs=1e-4)
    assert rows(best_path(band, edges, scores)[0]) == every[totals.argmax()]


def test_candidates_are_the_links_in_the_band_whose_lengths_could_match():
    source, target = np.cumsum(np.random.default_rng(0).integers(1, 120, (2, 16)), axis=1).astype(float)
    band, wanted = Band.around(np.array([0, 5, 15]), np.array([0, 9, 15]), 2), []
    for i, j, m, n in product(range(15), range(15), range(1, WIDEST + 1), range(1, WIDEST + 1)):
        if inside(band, i, j) and inside(band, i + m, j + n) and (min(m, n) == 1 or m + n <= LARGEST):
            short, long = sorted((source[i + m] - source[i], target[j + n] - target[j]))
            wanted += [(i, m, j, n)] * bool(m + n == 2 or long < (2.6 if m + n == 3 else 1.6) * short + 40)
    edges = candidates(band, source, target)
    assert rows(edges) == wanted
    partners = [[t for i, m, j, n in wanted if i <= s < i + m for t in range(j, j + n)] for s in range(15)]
    assert rows(edges.reach(15)) == [(min(each), max(each) + 1) for each in partners]


@pytest.mark.parametrize("seed", range(4))
def test_the_heaviest_chain_equals_enumeration(seed):
    rng = np.random.default_rng(seed)
    dots = Dots(*ints(rng.integers(0, 6, (2, 9))), floats(rng.random(9)))
    ascending = [
        chosen
        for size in range(1, 7)
        for chosen in combinations(sorted(rows(dots)), size)
        if all(a[0] < b[0] and a[1] < b[1] for a, b in pairwise(chosen))
    ]
    best = max(ascending, key=lambda chosen: sum(dot[2] for dot in chosen))
    assert [rows(dots)[number] for number in heaviest_chain(*dots)] == list(best)


@pytest.mark.parametrize("seed", range(4))
def test_the_rough_path_is_the_best_by_its_score(seed):
    gold = invented(20, seed)
    texts = bitext.part(
        (gold.source, gold.target), ([0, 1, 2, 3], [0, 2, 3, 4, 5]), bitext.whole(gold.source, gold.target).background
    )
    band, dots = Band.around(np.array([0, 4]), np.array([0, 5]), 0), dot_plot(texts)
    weights = np.zeros((4, 5))
    weights[dots.source, dots.target] = dots.weights
    type_scores = corridor._type_scores((texts.source.lengths.mean() + 1) / (texts.target.lengths.mean() + 1))

    def score(path):
        total, before = 0.0, None
        for i, m, j, n in path:
            if m and n:
                lengths = texts.source.lengths[i : i + m].sum() + 20, texts.target.lengths[j : j + n].sum() + 20
                total += type_scores[corridor._LINK_TYPES.index((m, n))] - min(
                    5.5 * abs(log(lengths[0] / lengths[1])), 6
                )
                total += weights[i : i + m, j : j + n].sum() - weights[i + m - 1].sum() / 9 * m * n
            else:
                total += corridor._CONTINUE if before == (m, n) else corridor._OPEN
            before = m, n
        return total

    links = [(i, m, j, n) for i, j in product(range(4), range(5)) for m, n in corridor._LINK_TYPES]
    found, path = corridor._search(texts, band, dots, 1.0)
    assert found == pytest.approx(max(map(score, paths(band, links))), abs=1e-3)
    assert score(rows(path)) == pytest.approx(found, abs=1e-3)


def sentences(stream):
    return [stream.items[start:stop].tolist() for start, stop in pairwise(stream.starts)]


def slow_lexicon(source, target):
    """Each training pair's expected counts, as (source stem, target stem, count)."""
    seen = [Counter(word for sentence in side for word in sentence) for side in (source, target)]
    counts = {(w, v): seen[0][w] * seen[1][v] / seen[0].total() * (20 if w == v else 1) for w, v in product(*seen)}
    for _ in range(4):
        pairs = []
        for own, other in zip(source, target, strict=True):
            height, width = len(own), len(other)
            off = (np.arange(width) + 0.5) / width - (np.arange(height)[:, None] + 0.5) / height
            near = 0.2 + 1.6 / (1 + (off / (0.2 + 3 / (height + width))) ** 2)
            joint = np.array([[counts[w, v] for v in other] for w in own]) * near
            f, g = np.array([[seen[0][w]] for w in own]), np.array([seen[1][v] for v in other])
            forward, backward = joint / (g + 1), joint / (f + 1)
            forward = forward / (forward.sum(axis=1, keepdims=True) + 0.3 * width * f / seen[0].total())
            backward = backward / (backward.sum(axis=0) + 0.3 * height * g / seen[1].total())
            pairs.append(
                [(w, v, sqrt(forward[a, b] * backward[a, b])) for a, w in enumerate(own) for b, v in enumerate(other)]
            )
        counts = defaultdict(float)
        for w, v, count in (note for pair in pairs for note in pair):
            counts[w, v] += count
    return [[note for note in pair if note[2] > 0.04] for pair in pairs]


@pytest.fixture(scope="module")
def taught():
    gold = invented(30)
    links = Edges.of([(s[0], len(s), t[0], len(t)) for s, t in gold.links])
    return bitext.whole(gold.source, gold.target).with_lexicon(links, None), links


def test_the_lexicon_equals_its_twin(taught):
    pairs = taught[0].background.lexicon.pairs
    wanted = [note for pair in slow_lexicon(sentences(pairs.own), sentences(pairs.other)) for note in pair]
    table, again = ibm1.learn(pairs.own, pairs.other, len(taught[0].background.vocabulary.stems))
    assert rows((again.own_words, again.other_words)) == [note[:2] for note in wanted]
    assert again.counts == pytest.approx([note[2] for note in wanted], abs=1e-3)
    assert table[0].counts.sum() == pytest.approx(table[1].counts.sum()) == pytest.approx(again.counts.sum())


def slow_ratios(view, link, i, closeness):
    """The formula of `matching`, on a table that is counted without the training pairs round sentence i."""
    pairs, counts, seen = view.pairs, Counter(), (Counter(), Counter())
    notes = rows((pairs.own_words, pairs.other_words, pairs.counts))
    for number, pair in enumerate(zip(sentences(pairs.own), sentences(pairs.other), strict=True)):
        if not view.first_pair[i] <= number < view.last_pair[i]:
            seen[0].update(pair[0]), seen[1].update(pair[1])
            for w, v, count in notes[pairs.count_starts[number] : pairs.count_starts[number + 1]]:
                counts[w, v] += count
    others, ratios = sentences(view.other)[link[2] : link[2] + link[3]], []
    for a, w in enumerate(sentences(view.own)[i]):
        share = max(sum(count for (own, _), count in counts.items() if own == w) / (seen[0][w] + 1), 1e-6)
        total = sum(
            closeness(a, j, b) * counts[w, v] * view.table.other_total / (seen[0][w] + 1) / (seen[1][v] + 1)
            for j, sentence in enumerate(others)
            for b, v in enumerate(sentence)
        )
        ratios.append(1 - min(share, 0.85) + min(share, 0.85) / share * total / (sum(map(len, others)) + 2))
    return ratios


@pytest.mark.parametrize("link", [(3, 1, 3, 1), (7, 2, 6, 1), (12, 1, 12, 3)])
def test_word_evidence_equals_its_twin(taught, link):
    view, edges = taught[0].views["lexicon"][0], Edges.of(link)
    own, other = view.own.sizes[link[0] :][: link[1]], view.other.sizes[link[2] :][: link[3]]
    matches = matching.match(view, *edges.reach(len(view.own.sizes)), placed=True)

    def in_place(nth):
        def closeness(a, j, b):
            part = sum(b >= (k * other[j] + 2) // 4 for k in (1, 2, 3))
            reach = 0.16 + 0.1 / len(other) + 2 / other.sum()
            off = (own[:nth].sum() + a + 0.5) / own.sum() - (
                other[:j].sum() + (part + 0.5) / 4 * other[j]
            ) / other.sum()
            return 0.15 + 0.85 / min(1.3 * reach, 0.9) / (1 + (off / reach) ** 2) ** 2

        return closeness

    plain = [slow_ratios(view, link, link[0] + nth, lambda *_: 1) for nth in range(link[1])]
    placed = [slow_ratios(view, link, link[0] + nth, in_place(nth)) for nth in range(link[1])]
    assert matching.token_ratios(matches, *edges) == pytest.approx(np.concatenate(plain), rel=1e-3)
    for weigher, ratios in ((matching.weigh, plain), (matching.weigh_in_place, placed)):
        weights = [np.log(each).sum() for each in ratios]
        assert weigher(matches, *edges)[:, 0] == pytest.approx([sum(weights), min(weights)], abs=1e-2)


def test_a_sentence_break_meets_the_mark_that_stands_opposite():
    source = Document.of(["Aaaa bbbb cccc.", "Dddd eeee."])
    targets = ["Oooo pppp qqqq, rrrr ssss.", "Oooo pppp qqqq; rrrr ssss.", "Oooo, pppp qqqq rrrr ssss."]
    texts, edges = bitext.whole(source, Document.of(targets)), Edges.of([(0, 2, j, 1) for j in range(3)])
    clues = LinkFeatures(texts, estimate(texts, Edges.of([])), {}, edges).fine()
    tolerance = 0.5 * 27 + 10
    assert clues["breaks meet commas"] == pytest.approx([1, 0, tolerance / (tolerance + 10**2)])
    assert clues["breaks meet stops"] == pytest.approx([0, 1, 0])
