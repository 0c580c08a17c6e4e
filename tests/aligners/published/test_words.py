"""Tokens, cognates, tables of word pairs and IBM Model 1, each kernel against a plain twin."""

import math
from collections import Counter, defaultdict
from itertools import groupby

import numpy as np
import pytest

from enface.aligners.published._common.bitext import count_characters, one_to_one, prepare, tokenise
from enface.aligners.published._common.cognates import cognates
from enface.aligners.published._common.ibm1 import Model1, training_sample
from enface.aligners.published._common.tables import PairTable
from enface.alignment.arrays import Ragged
from tests.aligners.published.made_up import all_spans

SIZE = 9


@pytest.mark.parametrize(
    ("text", "tokens"),
    [
        ("Anna's lamp, 2nd.", ["anna", "'", "s", "lamp", ",", "2nd", "."]),
        ("Anna 's lamp , 2nd .", ["anna", "'", "s", "lamp", ",", "2nd", "."]),
        ("灯塔有3个LED。", ["灯", "塔", "有", "3", "个", "led", "。"]),
        ("हिन्दी भाषा", ["हिन्दी", "भाषा"]),
        (" ", []),
    ],
)
def test_tokens(text, tokens):
    assert tokenise(text) == tokens


def test_length_ignores_spaces_and_counts_a_chinese_character_twice():
    assert [count_characters(text) for text in ("Yes, sir.", "Yes , sir .", "灯塔 3")] == [8, 8, 5]


@pytest.mark.parametrize(
    ("source", "target", "lexicon", "count"),
    [
        ("library", "librairie", [], 1),  # the YASA paper's false alarm
        ("night", "nuit", [], 0),  # and its miss
        ("night", "nuit", [("Night", "nuit")], 1),
        ("potato", "pomme de terre", [("potato", "pomme de terre")], 1),
        ("a good night", "une bonne nuit", [("a good night", "une bonne nuit")], 0),
        ("general", "général", [], 1),
        ("on a", "on a", [], 0),
        ("1865 A320", "18650 A320", [], 1),
        ("nation nation nation", "nationale nations", [], 2),
        ("Why?", "Pourquoi ?", [], 1),
    ],
)
def test_cognates(source, target, lexicon, count):
    bitext, outside = prepare([source], [target], lexicon)
    table = cognates(bitext, outside)
    assert table.matches(bitext.source.tokens, bitext.target.tokens, np.array([[0, 1, 0, 1]])).tolist() == [count]


@pytest.fixture(params=range(3))
def case(request):
    """A table, the same as a dictionary, its arguments, and each link's two lists of tokens."""
    random = np.random.default_rng(request.param)
    keys = np.sort(random.choice(SIZE * SIZE, 25, replace=False))
    values = random.random(len(keys))
    first, second = ([random.integers(0, SIZE, random.integers(0, 7)).tolist() for _ in range(5)] for _ in range(2))
    spans = random.permutation(all_spans(5, 5, 3))
    sides = [([e for row in first[a:b] for e in row], [f for row in second[c:d] for f in row]) for a, b, c, d in spans]
    plain = {divmod(key, SIZE): value for key, value in zip(keys.tolist(), values, strict=True)}
    return PairTable.of(keys, SIZE, values), plain, (Ragged.of(first), Ragged.of(second), spans), sides


def test_identical_tokens_are_a_multiset_intersection(case):
    _, _, arguments, sides = case
    table = PairTable.of(np.arange(SIZE) * (SIZE + 1), SIZE)
    assert table.matches(*arguments).tolist() == [(Counter(a) & Counter(b)).total() for a, b in sides]


def test_sums(case):
    table, plain, arguments, sides = case
    expected = [sum(plain.get((e, f), 0) for e in set(a) for f in set(b)) for a, b in sides]
    assert table.sums(*arguments) == pytest.approx(expected)


def test_log_products(case):
    table, plain, arguments, sides = case
    expected = [sum(math.log(1e-60 + sum(plain.get((e, f), 0) for e in a)) for f in b) for a, b in sides]
    assert table.log_products(*arguments, np.full(SIZE, 1e-60), np.zeros(SIZE)) == pytest.approx(expected)


def test_entries(case):
    table, plain, arguments, sides = case
    entries, starts = table.entries(*arguments)
    found = [[list(plain)[entry] for entry in part] for part in np.split(entries, starts[1:-1])]
    assert found == [[(e, f) for e in a for f in b if (e, f) in plain] for a, b in sides]


def test_coverage(case):
    table, plain, arguments, sides = case
    for counts, (a, b) in zip(table.coverage(*arguments, 0.3).tolist(), sides, strict=True):
        columns = [[plain.get((e, f), 0) for e in a] for f in b]
        covered = [max(column, default=0) > 0.3 for column in columns]
        chosen = Counter(column.index(max(column)) for column, has in zip(columns, covered, strict=True) if has)
        longest = max((len(list(run)) for has, run in groupby(covered) if has), default=0)
        fertilities = [*sorted(chosen.values(), reverse=True), 0, 0, 0][:3]
        assert counts == [longest, covered.count(False), len(a) - len(chosen), *fertilities]


def plain_model_1(first, second, rounds, moore):
    table = defaultdict(lambda: 1.0)
    for done in range(rounds):
        counts, totals = defaultdict(float), defaultdict(float)
        for source, target in zip(first, second, strict=True):
            for f in target:
                for e in [None, *source]:
                    share = table[e, f] / sum(table[other, f] for other in [None, *source])
                    receiver = None if moore and done and share <= 1 / (len(source) + 1) else e
                    counts[receiver, f] += share
                    totals[receiver] += share
        table = defaultdict(float, {(e, f): count / totals[e] for (e, f), count in counts.items() if count})
    return table


@pytest.mark.parametrize("moore", [False, True])
def test_model_1(moore):
    random = np.random.default_rng(1)
    first = [random.integers(0, SIZE, random.integers(2, 6)).tolist() for _ in range(30)]
    second = [[(2 * e + 1) % SIZE for e in row] + [int(random.integers(SIZE))] for row in first]
    model = Model1.train(Ragged.of(first), Ragged.of(second), SIZE, rounds=4, moore=moore)
    table = plain_model_1(first, second, 4, moore)
    expected = [
        sum(math.log((1e-7 + sum(table[e, f] for e in [None, *source])) / (len(source) + 1)) for f in target)
        for source in first
        for target in second
    ]
    spans = one_to_one(*np.divmod(np.arange(900), 30))
    assert model.log_probability(Ragged.of(first), Ragged.of(second), spans) == pytest.approx(expected, rel=1e-4)
    assert all(max(range(SIZE), key=lambda f, e=e: table[e, f]) == (2 * e + 1) % SIZE for e in range(SIZE))


def test_what_is_learnt_from_is_bounded():
    odd = [("...", "a"), ("a", ""), ("a " * 201, "b"), ("a", "b")]
    assert training_sample(prepare([], [], odd)[1]).source.numbers.tolist() == [3]
    sample = training_sample(prepare([], [], [("a " * 200, "b " * 200)] * 300)[1])
    assert sample.source.numbers.tolist() == list(range(0, 300, 2))


def test_words_seen_once_stand_for_unknown_ones():
    model = Model1.train(Ragged.of([[0, 1], [0, 2], [0]]), Ragged.of([[5, 6], [5, 7], [5]]), SIZE)
    every = np.arange(3)
    seen, unseen, common = model.log_probability(
        Ragged.of([[1], [3], [0]]), Ragged.of([[6], [8], [8]]), one_to_one(every, every)
    )
    assert seen == unseen > common
