"""The training documents: which variants are made of the gold documents, and how many of each."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from random import Random
from typing import NamedTuple

from enface.aligners.default.training import augmentation
from enface.aligners.default.training.assembly import Variant, assemble, assemble_subtitles
from enface.aligners.default.training.augmentation import Row
from enface.alignment.corpus import Gold

_LONGEST = 700  # links in one variant
_LONGEST_PAIRS = 40, 40, 40, 40, 400
_WEIGHT_OF_A_DOCUMENT, _WEIGHT_OF_A_SET = 1000, 4500
"""The links that are drawn in a round, so that one easy book or one large set does not outweigh all the rest."""


class _Source(NamedTuple):
    gold: Gold
    rows: list[Row]
    weight: int
    repeats: int


class _Piece(NamedTuple):
    rows: list[Row]
    far: list[Row]
    """From elsewhere in the document."""


def training_variants(golds: Sequence[Gold], rounds: int, seed: int) -> Iterator[Variant]:
    """Each round goes once through every document, cut anew and changed in other ways."""
    for source in _sources(golds):
        rng = Random(f"{seed} {source.gold.set_name} {source.gold.name}")
        for turn in range(rounds * source.repeats):
            is_short = turn % 3 == 2 or (bool(source.gold.parts) and rng.random() < 0.3)
            pieces = _drawn(source, rng, is_short)
            yield from filter(_is_filled, (_changed(source.gold, one, rng, faithful=turn % 3 == 0) for one in pieces))


def faulty_variants(golds: Sequence[Gold], rounds: int, seed: int) -> Iterator[Variant]:
    """Variants in which many links are partial or mismatched, though all stand where they stood."""
    for source in _sources(golds):
        rng = Random(f"{seed} {source.gold.set_name} {source.gold.name}")
        for turn in range(rounds):
            for rows, far in _lists(source, rng) if turn % 3 == 2 else _drawn(source, rng, short=turn % 3 == 1):
                changed = []
                for row in rows:
                    chance, side = rng.random(), rng.randrange(2)
                    if row.source and row.target and not row.fault and chance < 0.21:
                        if chance > 0.065:
                            row = augmentation.without_clause(row, side, rng)
                        elif len(row.source) == len(row.target) == 1:
                            row = augmentation.replaced(row, side, far or rows, rng)
                    changed.append(row)
                if _is_filled(variant := _dressed(source.gold, changed, rng, plain=True)):
                    yield variant


def related_or_not(golds: Sequence[Gold], count: int, seed: int) -> Iterator[tuple[Variant, bool]]:
    """Translations, and as many pairs of other passages from one book.

    Most are short, for those are the hard ones. So are long passages without word vectors: they teach a false lexicon.
    """
    rng, sources = Random(seed), _sources(golds)
    for number, (gold, rows, *_) in enumerate(rng.choices(sources, [one.weight for one in sources], k=count)):
        half = len(rows) // 2
        is_long = number % 8 == 1
        size = min(half, int(60 * 9 ** rng.random() if is_long else 1.5 * rng.choice(_LONGEST_PAIRS) ** rng.random()))
        if related := number % 2 == 0:
            at = rng.randint(0, len(rows) - size)
            variant = _changed(gold, _piece(rows, at, at + size), rng, faithful=rng.random() < 0.5)
        else:
            halves = rng.sample([rows[:half], rows[half:]], 2)
            one, other = (part[rng.randint(0, half - size) :][: int(size * rng.uniform(0.6, 1)) + 1] for part in halves)
            if rng.random() < 0.3:  # on the very same subject
                both = rng.sample(rows[rng.randint(0, len(rows) - 2 * size) :][: 2 * size], 2 * size)
                one, other = both[::2], both[1::2]
            if is_long and rng.random() < 0.5:  # as in formulaic texts, where any sentence has the length of any other
                other = [augmentation.replaced(row, 1, halves[1], rng) if row.target else row for row in one]
                if rng.random() < 0.5:
                    one, other = (augmentation.in_few_words(part, rng.randint(100, 800)) for part in (one, other))
            variant = _dressed(gold, augmentation.unrelated(one, other), rng, plain=rng.random() < 0.5)
            variant = replace(variant, has_vectors=False) if is_long and rng.random() < 0.6 else variant
        if _is_filled(variant):
            yield variant, related


def _sources(golds: Sequence[Gold]) -> list[_Source]:
    sizes = Counter(gold.set_name for gold in golds)
    most = {name: min(_WEIGHT_OF_A_DOCUMENT, _WEIGHT_OF_A_SET // size) for name, size in sizes.items()}
    return [
        _Source(gold, augmentation.rows_of(gold), min(len(gold.links), most[gold.set_name]), _repeats(gold))
        for gold in golds
    ]


def _repeats(gold: Gold) -> int:
    """Free translations are scarce and teach most, so they are gone through up to three times as often."""
    uneven = sum(len(source) != 1 or len(target) != 1 for source, target in gold.links) / max(len(gold.links), 1)
    return min(1 + int(7 * uneven), 3)


def _is_filled(variant: Variant) -> bool:
    return bool(variant.source.sentences and variant.target.sentences)


def _drawn(source: _Source, rng: Random, short: bool) -> Iterator[_Piece]:
    """Pieces with about as many links as the document weighs. A collection's short pieces are its texts."""
    rows, bounds = source.rows, [0]
    if short and source.gold.parts:
        bounds += [*(at for at, row in enumerate(rows) if at and row.opens), len(rows)]
    while bounds[-1] < len(rows):
        left, longest = len(rows) - bounds[-1], min(_LONGEST, 2 * source.weight)
        size = int(6 * 30 ** rng.random()) if short else -(-left // -(-left // rng.randint(longest // 2, longest)))
        bounds.append(bounds[-1] + size)
    taken = 0
    for start, stop in rng.sample(list(pairwise(bounds)), len(bounds) - 1):
        if taken < source.weight:
            yield _piece(rows, start, stop)
        taken += stop - start


def _lists(source: _Source, rng: Random) -> Iterator[_Piece]:
    """Pieces as in manuals and memories: mostly short sentences that have few words in common with each other."""
    sound = [row for row in source.rows if row.source and row.target and not (row.fault or row.cues)]
    left = min(source.weight, len(sound))
    while left > 0:
        size = min(int(5 * 8 ** rng.random()), len(sound))
        drawn = rng.sample(sound, min(size * rng.choice([1, 3, 6]), len(sound)))
        yield _Piece(rng.sample(sorted(drawn, key=lambda row: len("".join(row.source)))[:size], size), sound)
        left -= size


def _piece(rows: list[Row], start: int, stop: int) -> _Piece:
    return _Piece(rows[start:stop], rows[stop + 5 :] + rows[: max(start - 5, 0)])


def _changed(gold: Gold, piece: _Piece, rng: Random, faithful: bool) -> Variant:
    rows, far = piece
    if not gold.source.clock and rng.random() < 0.2:
        rows = augmentation.cut_at_colons(rows)
    if not gold.source.clock and rng.random() < 0.08:
        rows = augmentation.with_litter(rows, rng, 0.02)
    if faithful:
        rows = augmentation.with_faults(rows, far, rng, 0.008 + 0.3 / (len(rows) + 5)) if rng.random() < 0.7 else rows
    elif gold.source.clock:
        rows = augmentation.with_faults(augmentation.retimed(rows, rng), far, rng, rng.uniform(0.01, 0.05))
    else:
        # Parallel text has one link type, and gets the others here.
        if rng.random() < (0.4 if gold.parts else 0.25):
            rows = augmentation.regrouped(rows, rng, rng.uniform(0.05, 0.35))
        if rng.random() < (0.4 if gold.parts else 0.1):
            rows = augmentation.parted(rows, rng, rng.uniform(0.05, 0.5))
        if rng.random() < 0.3:
            rows = augmentation.abridged(rows, rng, rng.uniform(0.05, 0.4))
        if rng.random() < 0.75:
            rows = augmentation.with_faults(
                augmentation.with_swaps(rows, rng, 0.006), far, rng, rng.uniform(0.02, 0.12)
            )
        if far and rng.random() < 0.25:
            rows = augmentation.with_passage(rows, far[: min(len(rows), 100) if rng.random() < 0.75 else 300], rng)
    return _dressed(gold, rows, rng, plain=faithful)


def _dressed(gold: Gold, rows: list[Row], rng: Random, plain: bool = False) -> Variant:
    """At times without word vectors, in a script that they do not know, or in paragraphs."""
    languages, has_vectors = (gold.source.language, gold.target.language), True
    if rng.random() < 0.27:
        has_vectors = rng.random() < 0.15
        if has_vectors or rng.random() < 0.2:
            rows = augmentation.enciphered(rows, rng.randrange(2))
    if all(row.cues for row in rows) and rng.random() < 0.9:
        variant = assemble_subtitles(rows, languages)
    elif gold.parts and rng.random() < 0.4:
        variant = assemble(rows, languages, rng, by_line=True)
    else:
        variant = assemble(rows, languages, rng if (gold.parts or not plain) and rng.random() < 0.3 else None)
    return replace(variant, has_vectors=has_vectors)
