"""The kernels that look for a cut clause, against plain slow twins."""

from itertools import combinations, combinations_with_replacement, pairwise

import numpy as np
import pytest

from enface.aligners.default.features import bitext
from enface.aligners.default.features.matching import match
from enface.aligners.default.judging import stretches
from enface.aligners.default.judging.stretches import Slices
from enface.aligners.default.lattice import Edges
from tests.aligners.default.texts import invented


@pytest.mark.parametrize("seed", range(3))
def test_the_best_jump_equals_enumeration(seed):
    rng, height, width = np.random.default_rng(seed), 5, 3
    own, other = (
        Slices(np.cumsum(rng.uniform(8, 14, size + 1)), rng.random(size + 1) < 0.5, np.array([0]), np.array([size]))
        for size in (height, width)
    )
    grid = rng.uniform(0.3, 3, (height, width))

    def walks(rows):
        total = 0.0
        for stops in combinations_with_replacement(range(width + 1), len(rows) - 1):
            steps = zip(rows, pairwise([0, *stops, width]), strict=True)
            pace = stretches._pace.py_func
            total += np.prod([pace(own.places, r, other.places, a, b) * grid[r, max(b - 1, 0)] for r, (a, b) in steps])
        return total

    gains = {
        (start, end): np.log(walks([*range(start), *range(end, height)]) / walks(range(height)))
        for start, end in combinations(range(height + 1), 2)
        if 20 <= own.places[end] - own.places[start] <= 0.85 * np.ptp(own.places)
    }
    odds = {jump: gain + 3 * own.pauses[list(jump)].sum() for jump, gain in gains.items()}
    best, bounds, figures = max(odds, key=odds.get), np.zeros((2, 1), np.int64), np.zeros((3, 1))
    stretches._jump(grid.ravel(), np.array([0, grid.size]), own, other, bounds, figures)
    assert tuple(bounds[:, 0]) == best
    wanted = [gains[best], np.logaddexp.reduce(list(odds.values())), np.log(walks(range(height)))]
    assert figures[:, 0] == pytest.approx(wanted)


def test_a_slice_scores_by_the_words_near_the_pointer():
    gold, link = invented(30), Edges.of((2, 2, 2, 2))
    texts = bitext.whole(gold.source, gold.target)
    own, other = stretches._sliced(texts.source, link, 1.0), stretches._sliced(texts.target, link, 1.0)
    down = stretches._by_slice(texts.source, "cognates", own.places, 1.0)
    across = stretches._by_slice(texts.target, "cognates", other.places, 1.0)
    view, reach = texts.views["cognates"][0], stretches._against(link, other.first, other.end)
    matches = match(view._replace(other=across), *reach.reach(len(texts.source)), placed=False)
    rows, columns = range(own.first[0], own.end[0]), range(other.first[0], other.end[0])
    grid = np.ones(len(rows) * len(columns))
    stretches._emit(matches, down.starts, reach, own, np.array([0, len(grid)]), grid)

    def ratio(token, pointer):
        word, miss = down.items[token], matches.miss[token]
        worth = (1 - miss) * view.table.other_total / (view.table.other_frequency[word] + 1e-3)
        hits = np.array([(across.items[across.starts[p] : across.starts[p + 1]] == word).sum() for p in columns])
        sizes, near = across.sizes[columns], np.maximum(3 - np.abs(np.array(columns) - pointer), 0)
        return miss + worth * (0.3 * hits.sum() / (sizes.sum() + 2) + 0.7 * (near @ hits) / (near @ sizes + 3))

    wanted = [np.prod([ratio(t, p) for t in range(*down.starts[row : row + 2])]) for row in rows for p in columns]
    assert max(wanted) > 2 and grid == pytest.approx(wanted, rel=1e-3)
