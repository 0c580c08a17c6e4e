"""What the checker finds and how quiet it is, by ../shared/faults.py over five seeds, with models that have not seen
the texts. The columns `partial` and `moved` are seeded here."""

import argparse
import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from importlib import import_module
from random import Random
from typing import Any

from benchmarks import corpora, rearranging
from benchmarks.tables import print_table
from enface.aligners.default.aligner import align
from enface.aligners.default.training.augmentation import Row, without_clause
from enface.alignment.corpus import Gold
from enface.alignment.scoring import pairs_of
from enface.checks import check
from enface.documents.model import Document

SETS = ("novels.en-fr", "academic.en-zh", "novels.zh-en", "yearbook.de-fr")
KINDS = ("omission", "addition", "passage", "replaced", "untranslated", "partial", "moved")
Reported = list[tuple[str, set[int], set[int]]]
Fault = tuple[str, int | None, int | None]


def outside_measure() -> Any:
    sys.path.append(str(corpora.SHARED))
    return import_module("faults")


def warnings(gold: Gold) -> Reported:
    findings = check(align(gold.source, gold.target, model=corpora.held_out_model(gold), vectors=corpora.vectors()))
    return [(f.code, set(f.source.sentences), set(f.target.sentences)) for f in findings if f.fails]


def texts(gold: Gold) -> tuple[list[str], list[str]]:
    return [s.text for s in gold.source.sentences], [s.text for s in gold.target.sentences]


def with_texts(gold: Gold, source: Sequence[str], target: Sequence[str]) -> Gold:
    return replace(
        gold, source=Document.of(source, gold.source.language), target=Document.of(target, gold.target.language)
    )


def with_cut_clauses(gold: Gold, rng: Random) -> tuple[Gold, list[Fault]]:
    """Every 15 to 30 links, the next 1:1 link that has one loses a clause of six or more words, on either side."""
    (source, target), faults, at = texts(gold), list[Fault](), rng.randint(3, 12)
    while at < len(gold.links):
        if all(len(side) == 1 for side in gold.links[at]):
            (s,), (t,) = gold.links[at]
            if (row := without_clause(Row((source[s],), (target[t],)), rng.randrange(2), rng, fewest_words=6)).fault:
                (source[s],), (target[t],) = row.source, row.target
                faults.append(("partial", s, t))
                at += rng.randint(14, 29)
        at += 1
    return with_texts(gold, source, target), faults


def damaged(gold: Gold, seed: int) -> Iterator[tuple[Gold, list[Fault]]]:
    rng = Random(f"{seed}{gold.name}")
    source, target, _, faults = outside_measure().damage(*texts(gold), pairs_of(gold.links), rng)
    yield with_texts(gold, source, target), faults
    yield with_cut_clauses(gold, rng)
    changed, moved = rearranging.with_moves(gold, rng, 10)
    yield changed, [("moved", number, None) for number in moved]


def row(set_name: str, seeds: int) -> Sequence[object]:
    outside, golds = outside_measure(), corpora.documents(set_name)
    seeded, found = Counter[str](), Counter[str]()
    for gold in golds:
        for changed, faults in (each for seed in range(seeds) for each in damaged(gold, seed)):
            reported = warnings(changed)
            seeded.update(kind for kind, _, _ in faults)
            found.update(fault[0] for fault in faults if outside.caught(fault, reported))
    undamaged = [(pairs_of(gold.links), warnings(gold)) for gold in golds]
    counts = sum(outside.noise(*both) for both in undamaged), sum(len(reported) for _, reported in undamaged)
    rates = (1000 * count / sum(len(links) for links, _ in undamaged) for count in counts)
    return set_name, *(100 * found[kind] / seeded[kind] for kind in KINDS), *rates


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.faults", description=__doc__)
    parser.add_argument("sets", nargs="*", default=SETS, metavar="SET")
    parser.add_argument("--seeds", type=int, default=5)
    options = parser.parse_args()
    headings = ["% found", *KINDS, "noise per 1,000 links", "all warnings per 1,000"]
    print_table(headings, (row(name, options.seeds) for name in options.sets))


if __name__ == "__main__":
    main()
