"""The training documents: which variants are made of the gold documents, and how many of each."""

from collections.abc import Iterator, Sequence
from random import Random

from enface.aligners.default.training import augmentation
from enface.aligners.default.training.augmentation import Row, Variant
from enface.alignment.corpus import Gold
from enface.encoder import vectors

_LONGEST = 700  # links in one variant
_WEIGHT_OF_A_DOCUMENT = 1500
"""A longer document is sampled, so that one easy book does not outweigh all the rest."""


def training_variants(golds: Sequence[Gold], rounds: int, seed: int) -> Iterator[Variant]:
    """Each round goes once through every document, cut anew and changed in other ways."""
    for gold in golds:
        rng, rows = Random(f"{seed} {gold.set_name} {gold.name}"), augmentation.rows_of(gold)
        for turn in range(rounds):
            pieces = _cut(rows, rng, short=turn % 3 == 2)
            rng.shuffle(pieces)
            taken = 0
            for piece in pieces:
                if taken < _WEIGHT_OF_A_DOCUMENT:
                    variant = _changed(gold, piece, rows, rng, faithful=turn % 3 == 0)
                    if variant.source.sentences and variant.target.sentences:
                        yield variant
                taken += len(piece[1])


def faulty_variants(golds: Sequence[Gold], rounds: int, seed: int) -> Iterator[Variant]:
    """Variants in which many links are partial or mismatched, though all stand where they stood."""
    for gold in golds:
        rng, every = Random(f"{seed} {gold.set_name} {gold.name}"), augmentation.rows_of(gold)
        for turn in range(rounds):
            for at, rows in _cut(every[:_WEIGHT_OF_A_DOCUMENT], rng, short=turn % 2 == 1):
                far, changed = every[: max(at - 5, 0)] + every[at + len(rows) + 5 :] or every, []
                for row in rows:
                    chance, side = rng.random(), rng.randrange(2)
                    if row.source and row.target and not row.fault and chance < 0.2:
                        if chance > 0.03:
                            row = augmentation.without_clause(row, side, rng)
                        elif len(row.source) == len(row.target) == 1:
                            row = augmentation.replaced(row, side, far, rng)
                    changed.append(row)
                variant = _dressed(gold, changed, rng, plain=True)
                if variant.source.sentences and variant.target.sentences:
                    yield variant


def related_or_not(golds: Sequence[Gold], count: int, seed: int) -> Iterator[tuple[Variant, bool]]:
    """Translations, and as many pairs of other passages from one book. Most are short, for those are the hard ones."""
    rng, every = Random(seed), [(gold, augmentation.rows_of(gold)) for gold in golds]
    for number in range(count):
        gold, rows = rng.choice(every)
        half = len(rows) // 2
        size = min(half, int(1.5 * (200 if rng.random() < 0.2 else 40) ** rng.random()))
        if related := number % 2 == 0:
            at = rng.randint(0, len(rows) - size)
            variant = _changed(gold, (at, rows[at : at + size]), rows, rng, faithful=rng.random() < 0.5)
        else:
            halves = rng.sample([rows[:half], rows[half:]], 2)
            one, other = (part[rng.randint(0, half - size) :][: int(size * rng.uniform(0.6, 1)) + 1] for part in halves)
            variant = _dressed(gold, augmentation.unrelated(one, other), rng, plain=rng.random() < 0.5)
        if variant.source.sentences and variant.target.sentences:
            yield variant, related


def _cut(rows: list[Row], rng: Random, short: bool) -> list[tuple[int, list[Row]]]:
    pieces, at = [], 0
    while at < len(rows):
        left = len(rows) - at
        size = int(6 * 30 ** rng.random()) if short else -(-left // -(-left // rng.randint(_LONGEST // 2, _LONGEST)))
        pieces.append((at, rows[at : at + size]))
        at += size
    return pieces


def _changed(gold: Gold, piece: tuple[int, list[Row]], every: list[Row], rng: Random, faithful: bool) -> Variant:
    at, rows = piece
    foreign = every[at + len(rows) + 5 :] or every[: max(at - 5, 0)]
    if not faithful:
        if rng.random() < 0.25:
            rows = augmentation.regrouped(rows, rng, rng.uniform(0.05, 0.35))
        if rng.random() < 0.3:
            rows = augmentation.abridged(rows, rng, rng.uniform(0.05, 0.4))
        if rng.random() < 0.75:
            rows = augmentation.with_faults(augmentation.with_swaps(rows, rng, 0.006), rng, rng.uniform(0.02, 0.12))
        if foreign and rng.random() < 0.25:
            rows = augmentation.with_passage(rows, foreign[: min(len(rows), 100) if rng.random() < 0.75 else 300], rng)
    elif rng.random() < 0.7:
        rows = augmentation.with_faults(rows, rng, 0.008)
    return _dressed(gold, rows, rng, plain=faithful)


def _dressed(gold: Gold, rows: list[Row], rng: Random, plain: bool = False) -> Variant:
    """At times without word vectors, in another script, or in paragraphs."""
    languages = gold.source.language, gold.target.language
    if rng.random() < (0.15 if plain else 0.3) or not vectors.covers(*languages):
        languages = "und", "und"
        if rng.random() < 0.25:
            rows = augmentation.enciphered(rows, rng.randrange(2))
    return augmentation.assemble(rows, languages, rng if not plain and rng.random() < 0.3 else None)
