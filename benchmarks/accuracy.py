"""Accuracy and calibration of the default engine, on documents that its model has not seen."""

import argparse
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from benchmarks import calibration, corpora, hunalign
from benchmarks.corpora import SETS
from benchmarks.tables import print_table
from enface.aligners.default.aligner import align
from enface.alignment import Link
from enface.alignment.corpus import Gold
from enface.alignment.scoring import Scores, pairs_of, score

Run = tuple[Sequence[Link], Gold]
_EXCERPT, _LINKS = 40, 30


def aligned(
    golds: Sequence[Gold], model_for: Callable[[Gold], str] = corpora.held_out, encoder: bool = True
) -> list[Run]:
    vectors = corpora.vectors() if encoder else None
    return [(align(one.source, one.target, corpora.model(model_for(one)), vectors=vectors).links, one) for one in golds]


def scored(runs: Sequence[Run]) -> Scores:
    return score([(links, gold.links) for links, gold in runs])


def excerpts(gold: Gold) -> Iterator[Gold]:
    """The whole document, cut at gold links into pieces of about 40 source sentences."""
    start = sentences = 0
    for stop, (source, _) in enumerate(gold.links, 1):
        sentences += len(source)
        if sentences >= _EXCERPT or stop == len(gold.links):
            yield gold.excerpt(start, stop)
            start, sentences = stop, 0


def stretches(gold: Gold) -> list[Gold]:
    return [gold.excerpt(start, start + _LINKS) for start in range(0, len(gold.links), _LINKS)]


def verdicts(runs: Sequence[Run]) -> list[tuple[float, bool]]:
    """Each link's confidence, and whether it is a gold link."""
    found = []
    for links, gold in runs:
        right = pairs_of(gold.links)
        found += [(link.confidence, (link.source, link.target) in right) for link in links]
    return found


def by_hunalign(binary: Path, set_name: str) -> Scores:
    books = corpora.books(set_name)
    return score([(hunalign.links(binary, Path(b.source.name), Path(b.target.name)), b.links) for b in books])


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.accuracy", description=__doc__)
    parser.add_argument("--plot", type=Path, metavar="FILE.svg", help="draw the calibration")
    parser.add_argument("--hunalign", type=Path, metavar="BINARY", help="add a row for hunalign")
    options = parser.parse_args()
    runs = {name: aligned(corpora.documents(name)) for name in SETS}
    scores = [scored(runs[name]) for name in SETS]
    every = verdicts([run for name in SETS for run in runs[name]])

    def rows() -> Iterator[Sequence[object]]:
        yield "`strict` F1, cross-validated", *(result.strict for result in scores)
        left_out = (aligned(corpora.books(name), corpora.without_its_languages) for name in SETS)
        yield "… with the language pair left out", *(scored(each).strict for each in left_out)
        pieces = ([piece for gold in corpora.documents(name) for piece in excerpts(gold)] for name in SETS)
        yield f"… on {_EXCERPT}-sentence excerpts", *(scored(aligned(each)).strict for each in pieces)
        yield "… with `--encoder none`", *(scored(aligned(corpora.documents(n), encoder=False)).strict for n in SETS)
        pieces = ([piece for gold in corpora.documents(name) for piece in stretches(gold)] for name in SETS)
        yield f"… and on {_LINKS}-link excerpts", *(scored(aligned(each, encoder=False)).strict for each in pieces)
        if options.hunalign:
            yield (
                "… of `hunalign -utf -realign`, with no dictionary",
                *(by_hunalign(options.hunalign, name).strict for name in SETS),
            )
        yield "`link` F1", *(result.link for result in scores)
        yield "Null links: right / found / gold", *(f"{s.null.right} / {s.null.found} / {s.null.gold}" for s in scores)
        yield "Expected calibration error", *(f"{calibration.error(verdicts(runs[name])):.3f}" for name in SETS)

    print_table(["", *SETS], rows())
    print(f"\nExpected calibration error over all {len(every):,} links: {calibration.error(every):.3f}")
    if options.plot:
        options.plot.write_text(calibration.plot(every), "utf-8")


if __name__ == "__main__":
    main()
