"""Data augmentation: gold documents made as translations come: abridged, faulty, in paragraphs, in other scripts."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, zip_longest
from random import Random
from string import ascii_letters
from typing import NamedTuple

from enface.alignment.corpus import Gold
from enface.languages.scripts import HAN

_WORD = re.compile(r"\w+")
_CLAUSE_END = re.compile(r"(?<=[,;:，；：])")
_PAUSE = re.compile(r"(?<=.{20})[,;] (?=.{20})|(?<=.{7})[，、；](?=.{7})")
_COLON = re.compile(r"(?<=[;:]) (?=.{8})|(?<=[；：])(?=.{3})")
_CIPHER = str.maketrans(
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ",
    "".join(map(chr, [*range(0x561, 0x561 + 26), *range(0x531, 0x531 + 26)])),
)


class Cue(NamedTuple):
    """Where and when a sentence of subtitles stands."""

    block: int
    start: float
    end: float


@dataclass(frozen=True)
class Row:
    """The texts of a link. `fault` is empty, or one of: unknown, replaced, partial, shortened, swapped."""

    source: tuple[str, ...]
    target: tuple[str, ...]
    fault: str = ""
    cues: tuple[tuple[Cue, ...], ...] = ()
    """In subtitles, by side, one for each text."""
    opens: bool = False
    """Whether it is the first of a short text in a collection."""

    def side(self, number: int) -> tuple[str, ...]:
        return self.target if number else self.source

    def with_side(self, number: int, texts: Sequence[str], fault: str = "") -> "Row":
        sides = (self.source, tuple(texts)) if number else (tuple(texts), self.target)
        return replace(self, source=sides[0], target=sides[1], fault=fault or self.fault)

    def without(self, number: int) -> "Row":
        return replace(self, fault="").with_side(number, ())


def rows_of(gold: Gold) -> list[Row]:
    """The gold links in order. Those that cross or skip are gathered into rows whose alignment is unknown."""
    documents = gold.source, gold.target
    texts = [[sentence.text for sentence in document.sentences] for document in documents]
    cues = [[Cue(one.block, *side.time_of(one)) for one in side.sentences] for side in documents if side.clock]
    rows: list[Row] = []
    parts = set(gold.parts)
    done, reached, pending = [0, 0], [0, 0], 0
    firsts = [  # by side, the first sentence of all links from each one on
        list(accumulate((min(link[side], default=len(texts[side])) for link in gold.links[::-1]), min))[::-1]
        for side in (0, 1)
    ]
    for number, link in enumerate(gold.links, 1):
        reached, pending = [max([reached[side], *(n + 1 for n in link[side])]) for side in (0, 1)], pending + 1
        if number < len(gold.links) and any(firsts[side][number] < reached[side] for side in (0, 1)):
            continue
        source, target = (tuple(texts[side][done[side] : reached[side]]) for side in (0, 1))
        plain = pending == 1 and (len(source), len(target)) == (len(link[0]), len(link[1]))
        timed = tuple(tuple(side[start:stop]) for side, start, stop in zip(cues, done, reached, strict=False))
        rows.append(Row(source, target, "" if plain else "unknown", timed, number - 1 in parts))
        done, pending = reached, 0
    return rows


def with_faults(rows: list[Row], far: Sequence[Row], rng: Random, rate: float) -> list[Row]:
    """Seed omissions, additions, missing passages, replaced sentences and cut clauses, at this rate for each link."""
    rows, at = list(rows), -1
    while (at := at + 1 + int(rng.expovariate(rate))) < len(rows):
        row, side, kind = rows[at], rng.randrange(2), rng.random()
        if kind < 0.12:
            for n in range(at, at := min(at + rng.choice([2, 2, 3, 4, 6, 9, 14]), len(rows))):
                rows[n] = rows[n].without(side)
        elif row.fault or not (row.source and row.target):
            continue
        elif kind < 0.62:
            rows[at] = row.with_side(side, ()) if len(row.side(1 - side)) == 1 or rng.random() < 0.5 else row
        elif kind < 0.8 and len(row.source) == len(row.target) == 1:
            near = [other for n, other in enumerate(rows) if abs(n - at) > 8]
            rows[at] = replaced(row, side, near if len(near) > 30 or not far else far, rng)
        else:
            rows[at] = without_clause(row, side, rng)
    return rows


def replaced(row: Row, side: int, far: Sequence[Row], rng: Random) -> Row:
    """The row with a sentence of about the same length from elsewhere."""
    others = [text for other in rng.sample(far, min(len(far), 30)) for text in other.side(side) if other != row]
    similar = sorted(others, key=lambda text: abs(len(text) - len(row.side(side)[0])))
    return row.with_side(side, similar[:1], "replaced") if similar else row


def without_clause(row: Row, side: int, rng: Random, fewest_words: int = 6) -> Row:
    """The row less one clause, if it has one of so many words that is not most of its sentence."""
    texts = list(row.side(side))
    nth = rng.randrange(len(texts))
    clauses = _CLAUSE_END.split(texts[nth])
    fit = [
        n for n, text in enumerate(clauses) if _words(text) >= fewest_words and _words(text) <= 0.7 * _words(texts[nth])
    ]
    if not fit:
        return row
    cut = rng.choice(fit)
    kept = "".join(clauses[:cut] + clauses[cut + 1 :]).strip()
    if cut == len(clauses) - 1:
        kept = kept[:-1] + re.findall(r"\W*$", texts[nth])[0].strip()
    texts[nth] = kept[:1].upper() + kept[1:] if cut == 0 else kept
    return row.with_side(side, texts, "partial")


def _words(text: str) -> float:
    """Three Chinese characters make about two words. An apostrophe or a hyphen joins two into one."""
    text = re.sub(r"(?<=\w)( ?['’]|['’] |-)(?=\w)", "", text)
    return len(re.findall(rf"[^\W{HAN}]+", text)) + len(re.findall(f"[{HAN}]", text)) / 1.5


def abridged(rows: list[Row], rng: Random, rate: float) -> list[Row]:
    """One side loses sentences and clauses, as in a free or shortened translation; at times both sides do."""
    chosen, both = rng.randrange(2), rng.random() < 0.25
    run, clauses = rng.choice([0, 0, 0.3, 0.6]), rng.random() * rate
    changed, dropping, side = [], False, chosen
    for row in rows:
        if not (dropping := dropping and rng.random() < run):
            side = rng.randrange(2) if both else chosen
            dropping = rng.random() < rate * (1 - run)
        if row.fault or not (row.source and row.target):
            changed.append(row)
        elif dropping and len(texts := row.side(side)) > 1 and rng.random() < 0.6:
            gone = rng.randrange(len(texts))
            changed.append(row.with_side(side, texts[:gone] + texts[gone + 1 :], "shortened"))
        elif dropping:
            changed.append(row.with_side(side, ()))
        else:
            changed.append(without_clause(row, side, rng) if rng.random() < clauses else row)
    return changed


def regrouped(rows: list[Row], rng: Random, rate: float) -> list[Row]:
    """Neighbouring links merge because one side joins two sentences, and at times parts them again elsewhere."""
    side, changed = rng.randrange(2), rows[:1]
    for row in rows[1:]:
        last, joining = changed[-1], side if rng.random() < 0.75 else 1 - side
        sound = all((row.source, row.target, last.source, last.target)) and not (row.fault or last.fault)
        if not (
            sound and rng.random() < rate and re.search(r"[\w\u0900-\u17ff]\s*[.。।۔።။។]$", last.side(joining)[-1])
        ):
            changed.append(row)
            continue
        first, second = last.side(joining)[-1][:-1], row.side(joining)[0]
        joined = f"{first}{rng.choice([',', ',', ',', ';', ':'])} {second[:1].lower()}{second[1:]}"
        pauses = [pause for pause in _PAUSE.finditer(joined) if abs(pause.start() - len(first)) > 15]
        texts = _parted_at(rng.choice(pauses)) if pauses and rng.random() < 0.2 else (joined,)
        merged = Row(last.source + row.source, last.target + row.target)
        changed[-1] = merged.with_side(joining, (*last.side(joining)[:-1], *texts, *row.side(joining)[1:]))
    return changed


def parted(rows: list[Row], rng: Random, rate: float) -> list[Row]:
    """One side makes two sentences of one, at a comma or a semicolon."""
    side, changed = rng.randrange(2), []
    for row in rows:
        texts = row.side(parting := side if rng.random() < 0.75 else 1 - side)
        pauses = list(_PAUSE.finditer(texts[0])) if len(texts) == len(row.side(1 - parting)) == 1 else []
        if pauses and not row.fault and rng.random() < rate:
            row = row.with_side(parting, _parted_at(rng.choice(pauses)))
        changed.append(row)
    return changed


def _parted_at(pause: re.Match[str]) -> tuple[str, ...]:
    first, second = pause.string[: pause.start()], pause.string[pause.end() :]
    return first + ("." if pause[0].isascii() else "。"), second[:1].upper() + second[1:]


def cut_at_colons(rows: list[Row]) -> list[Row]:
    """As some sentence splitters do it: both sides are also cut at colons and semicolons."""
    changed = []
    for row in rows:
        source, target = ([part for text in row.side(side) for part in _COLON.split(text)] for side in (0, 1))
        ours, theirs = (list(accumulate(map(len, side))) for side in (source, target))
        if row.fault or (len(source), len(target)) == (len(row.source), len(row.target)):
            changed.append(row)
        elif len(source) == len(target) and all(
            abs(a / ours[-1] - b / theirs[-1]) < 0.08 for a, b in zip(ours, theirs, strict=True)
        ):
            changed += [Row((one,), (other,)) for one, other in zip(source, target, strict=True)]
        else:
            changed.append(Row(tuple(source), tuple(target)) if min(len(source), len(target)) <= 1 else row)
    return changed


def with_litter(rows: list[Row], rng: Random, rate: float) -> list[Row]:
    """What scanning leaves between the sentences of one side: page numbers, specks and scraps of words."""
    side, changed = rng.randrange(2), []
    for row in rows:
        if rng.random() < rate:
            scraps = [str(rng.randint(1, 400)), *rng.choices(".,:;-*!'■", k=2), *rng.choices(ascii_letters, k=2)]
            changed.append(Row((), ()).with_side(side, [" ".join(rng.sample(scraps, rng.randint(1, 4)))]))
        changed.append(row)
    return changed


def retimed(rows: list[Row], rng: Random) -> list[Row]:
    """The translation's cues are timed anew, and its clock runs at another speed."""
    speed, scatter = rng.choice([1, 1, 25 / 23.976]), rng.choice([0, 0.1, 0.3, 0.6])

    def moved(cue: Cue) -> Cue:
        start = cue.start * speed + rng.gauss(0, scatter)
        return Cue(cue.block, start, max(cue.end * speed + rng.gauss(0, scatter), start + 0.2))

    return [replace(row, cues=(row.cues[0], tuple(map(moved, row.cues[1])))) for row in rows]


def with_passage(rows: list[Row], foreign: list[Row], rng: Random) -> list[Row]:
    """Foreign text comes in on one side or on both: a preface, an appendix, or a passage in the middle."""
    at, side = rng.choice([0, len(rows), rng.randrange(len(rows)), rng.randrange(len(rows))]), rng.randrange(2)
    size = rng.randint(1, len(foreign))
    added = [row.without(side) for row in foreign[:size]]
    if rng.random() < 0.4:
        added += [row.without(1 - side) for row in foreign[size + 3 :][:25]]
    return rows[:at] + added + rows[at:]


def with_swaps(rows: list[Row], rng: Random, rate: float) -> list[Row]:
    """Neighbouring sentences change places. In the lattice, that is a link of two to two."""
    changed: list[Row] = rows[:1]
    for row in rows[1:]:
        last = changed[-1]
        if rng.random() < rate and all(len(r.source) == len(r.target) == 1 and not r.fault for r in (last, row)):
            changed[-1] = Row(last.source + row.source, row.target + last.target, "swapped")
        else:
            changed.append(row)
    return changed


def unrelated(rows: list[Row], others: list[Row]) -> list[Row]:
    return [Row(row.source, other.target, "unknown") for row, other in zip_longest(rows, others, fillvalue=Row((), ()))]


def in_few_words(rows: list[Row], count: int) -> list[Row]:
    """Each side keeps only its commonest words, and each other word becomes one of those."""

    def on_side(rows: list[Row], side: int) -> list[Row]:
        words = Counter(word for row in rows for text in row.side(side) for word in _WORD.findall(text))
        ranked = [word for word, _ in words.most_common()]
        kept = {word: ranked[rank % count] for rank, word in enumerate(ranked)}
        return [row.with_side(side, [_WORD.sub(lambda w: kept[w[0]], text) for text in row.side(side)]) for row in rows]

    return on_side(on_side(rows, 0), 1)


def enciphered(rows: list[Row], side: int) -> list[Row]:
    """One side in Armenian letters, so that the two share no script."""
    return [row.with_side(side, [text.translate(_CIPHER) for text in row.side(side)]) for row in rows]
