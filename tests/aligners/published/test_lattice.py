"""The shared search, against the enumeration of all paths."""

import math
from collections import defaultdict
from itertools import combinations

import numpy as np
import pytest

from enface.aligners.published._common.lattice import Lattice
from enface.alignment.band import Band
from enface.alignment.chains import longest_chain
from tests.aligners.published.made_up import all_paths, blank, pair_of, pairs

LINK_TYPES = [(1, 1), (1, 0), (0, 1), (2, 1), (1, 2), (2, 2)]


def random_scores(seed):
    """A score for each link; that of a null link does not depend on where it stands."""
    random = np.random.default_rng(seed)
    table = defaultdict(lambda: float(np.float32(random.normal())))
    return lambda span: table[pair_of(span)]


def lattice_of(bitext, score, radius=10):
    band = Band.diagonal(bitext.shape, radius)
    return Lattice(bitext, band, LINK_TYPES, lambda spans, _: np.array([score(span) for span in spans.tolist()]))


def distribution(paths, score):
    """The probability of each set of links."""
    weights = defaultdict(float)
    for path in paths:
        weights[frozenset(map(pair_of, path))] += math.exp(sum(map(score, path)))
    total = sum(weights.values())
    return {links: weight / total for links, weight in weights.items()}


@pytest.mark.parametrize(("shape", "radius"), [((1, 1), 9), ((1, 4), 9), ((4, 3), 9), ((5, 5), 9), ((5, 6), 1)])
@pytest.mark.parametrize("seed", range(3))
def test_best_path_and_posteriors(shape, radius, seed):
    score = random_scores(seed)
    lattice = lattice_of(blank(*shape), score, radius)
    low, high = lattice.band.low, lattice.band.high
    paths = [path for path in all_paths(*shape, LINK_TYPES) if all(low[i] <= j <= high[i] for _, i, _, j in path)]
    exact = distribution(paths, score)
    links = lattice.links(lattice.path)
    assert set(pairs(links)) == set(map(pair_of, max(paths, key=lambda path: sum(map(score, path)))))
    for link in links:
        assert link.confidence == pytest.approx(sum(p for held, p in exact.items() if pairs([link])[0] in held))


@pytest.mark.parametrize("seed", range(5))
def test_alternatives_are_the_best_sets_of_links_with_their_probabilities(seed):
    score = random_scores(seed)
    exact = distribution(all_paths(4, 4, LINK_TYPES), score)
    found = lattice_of(blank(4, 4), score).alternatives(12)
    best = sorted(exact, key=lambda links: -sum(score(_span(pair)) for pair in links))[:12]
    assert {frozenset(pairs(way.links)): way.probability for way in found} == pytest.approx({b: exact[b] for b in best})
    assert [way.probability for way in found] == sorted((way.probability for way in found), reverse=True)


def _span(pair):
    return tuple(bound for side in pair for bound in ((side[0], side[-1] + 1) if side else (0, 0)))


def test_all_alternatives_make_up_the_whole():
    found = lattice_of(blank(2, 3), random_scores(0)).alternatives(1000)
    assert len(found) == len(distribution(all_paths(2, 3, LINK_TYPES), lambda _: 0))
    assert sum(way.probability for way in found) == pytest.approx(1)


@pytest.mark.parametrize("seed", range(5))
def test_a_forbidden_link_gives_the_best_path_without_it(seed):
    score = random_scores(seed)
    for span in lattice_of(blank(4, 4), score).path.tolist():
        allowed = [path for path in all_paths(4, 4, LINK_TYPES) if pair_of(span) not in map(pair_of, path)]
        path = lattice_of(blank(4, 4).forbidding([pair_of(span)]), score).path.tolist()
        assert sum(map(score, path)) == pytest.approx(max(sum(map(score, other)) for other in allowed))


def test_the_band_widens_until_it_holds_the_path():
    def score(spans, types):
        return np.where(types == 0, -0.01 * np.abs(spans[:, 0] - spans[:, 2] - 60), -1.0 * (types > 2) - 0.1)

    bitext = blank(300, 300)
    whole = Lattice(bitext, Band.diagonal(bitext.shape, 300), LINK_TYPES, score)
    widened = Lattice.widening(bitext, LINK_TYPES, score, 8)
    assert (whole.path[:, 0] - whole.path[:, 2]).max() == 60
    assert {*map(pair_of, widened.path)} == {*map(pair_of, whole.path)}
    assert widened.band.size < whole.band.size


@pytest.mark.parametrize("shape", [(1, 500), (500, 1), (7, 300), (300, 290)])
def test_a_narrow_band_still_joins_the_corners(shape):
    band = Band.diagonal(shape, 0)
    assert (band.low[0], band.high[-1]) == (0, shape[1])
    assert (band.low[1:] <= band.high[:-1]).all()
    assert band.size == sum(shape) + 1


@pytest.mark.parametrize("seed", range(10))
def test_longest_chain(seed):
    values = np.random.default_rng(seed).integers(0, 6, seed).tolist()
    chain = longest_chain(values).tolist()
    assert chain == sorted(set(chain))
    assert [values[index] for index in chain] == sorted(values[index] for index in chain)
    assert all(list(longer) != sorted(longer) for longer in combinations(values, len(chain) + 1))
