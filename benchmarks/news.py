"""Faults in short news stories, from English into 45 languages, judged by models that have not seen the stories."""

import argparse
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from pathlib import Path
from random import Random
from typing import NamedTuple

import enface
from benchmarks import calibration, corpora
from benchmarks.tables import print_table
from enface.alignment import Alignment
from enface.checks.comparison import CODES
from enface.documents import parse
from enface.documents.model import Document
from enface.encoder.publisher import covers

NEWS = corpora.SHARED / "news"
SURE = 0.9
_OFF = dict.fromkeys(CODES, "off")
"""The head that looks inside the sentence was trained on these stories."""


class Outcomes(NamedTuple):
    dropped: list[bool]
    """Whether `omission` warned of a dropped line."""
    replaced: list[bool]
    """Whether a line from another story is in a link of `SURE` or more."""
    verdicts: list[tuple[float, bool]]
    """In the stories with such a line, each link's confidence, and whether it joins translations."""
    warnings: list[str]
    sentences: list[int]
    """These two are of the undamaged stories."""


@cache
def stories(language: str) -> list[list[str]]:
    return [story.splitlines() for story in (NEWS / f"{language}.txt").read_text("utf-8").strip().split("\n\n")]


def prose(lines: Sequence[str], language: str) -> Document:
    return parse("".join(f"{line}\n" for line in lines), f"story.{language}.txt", language=language)


def lines_of(document: Document, numbers: Iterable[int]) -> set[int]:
    return {document.position(document.sentences[number].start)[0] - 1 for number in numbers}


def measure(language: str, numbers: Iterable[int], model: Path, tries: int, into: Outcomes) -> None:
    for number in numbers:
        rng, lines = Random(f"{language} {number}"), stories(language)[number]
        source = prose(stories("en")[number], "en")

        def aligned(lines: Sequence[str], source: Document = source) -> Alignment:
            return enface.align(source, prose(lines, language), model=model)

        into.warnings.extend(finding.code for finding in enface.check(aligned(lines), severities=_OFF) if finding.fails)
        into.sentences.append(len(source.sentences))
        for at in rng.sample(range(len(lines)), min(tries, len(lines))):
            findings = enface.check(aligned(lines[:at] + lines[at + 1 :]), severities=_OFF)
            warned = [one for one in findings if one.code == "omission" and one.fails]
            into.dropped.append(any(at in lines_of(source, one.source.sentences) for one in warned))

            others = [line for nth, story in enumerate(stories(language)) if nth != number for line in story]
            stranger = min(rng.sample(others, 20), key=lambda line: abs(len(line) - len(lines[at])))
            found = aligned([*lines[:at], stranger, *lines[at + 1 :]])
            links = [(link, lines_of(source, link.source), lines_of(found.target, link.target)) for link in found.links]
            links = [each for each in links if each[1] and each[2]]
            into.replaced.append(any(link.confidence >= SURE and at in theirs for link, _, theirs in links))
            into.verdicts.extend((link.confidence, at not in theirs and ours == theirs) for link, ours, theirs in links)


def percent(flags: Sequence[bool]) -> float:
    return 100 * sum(flags) / len(flags)


def rows(languages: Sequence[str], folds: Sequence[str], tries: int) -> Iterator[Sequence[object]]:
    for language in languages:
        found = Outcomes([], [], [], [], [])
        for fold in folds:
            measure(language, corpora.stories(fold, len(stories("en"))), corpora.model_file(fold), tries, found)
        noise, error = 1000 * len(found.warnings) / sum(found.sentences), calibration.error(found.verdicts)
        yield (
            language + "*" * (not covers(language)),
            percent(found.dropped),
            percent(found.replaced),
            noise,
            f"{error:.3f}",
        )


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.news", description=__doc__)
    parser.add_argument("languages", nargs="*", help="default: all")
    parser.add_argument(
        "--folds", nargs="+", choices=corpora.FOLDS, default=corpora.FOLDS, help="thirds of the stories"
    )
    parser.add_argument("--tries", type=int, default=2, help="faults of each kind in each story")
    options = parser.parse_args()
    languages = options.languages or sorted(path.stem for path in NEWS.glob("*.txt") if path.stem != "en")
    heads = "Dropped: % warned", f"Replaced: % at {SURE} or more", "Warnings for 1,000 sentences", "Calibration error"
    print_table(["Language", *heads], rows(languages, options.folds, options.tries))


if __name__ == "__main__":
    main()
