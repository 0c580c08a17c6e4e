"""How well the encoder sees inside the sentence: `python -m benchmarks.meaning [ranking] [negations] [projects]`."""

import argparse
import csv
import runpy
import tempfile
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from random import Random

import enface
from benchmarks import labelled
from benchmarks.corpora import SHARED
from benchmarks.tables import print_table
from enface.alignment import Alignment
from enface.checks.comparison import CODES, estimates
from enface.checks.finding import Finding
from enface.documents.model import Document

_SETS = ("edits", "wikipedia", "talks", "pages")
_NEGATIONS = Path(__file__).with_name("negations.tsv")
_SEEDED_TOGETHER = 6
"""Of a language's 30 faults, so many are put into one text at a time."""
_OFF = dict.fromkeys(CODES, "off")


def ranking() -> Iterator[Sequence[object]]:
    """The share of the labelled faults that lie in the tenth of a set's links with the greatest differences."""
    judge = runpy.run_path(str(SHARED / "judge.py"))
    for name in _SETS:
        ranked: list[list[tuple[float, set[tuple[Path, int]]]]] = [[], []]
        for path in sorted((SHARED / "labelled" / name).glob("*.faults")):
            stem, languages, _ = path.name.rsplit(".", 2)
            alignment = enface.align(
                *(enface.read(path.with_name(f"{stem}.{one}.txt"), language=one) for one in languages.split("-"))
            )
            faults = [places for kind, places in judge["faults_of"](path) if kind != "other"]
            held = [
                {(path, number) for number, places in enumerate(faults) if judge["touch"](own, places)}
                for own in _places(alignment)
            ]
            for into, scores in zip(ranked, (estimates(alignment), enface.differences(alignment)), strict=True):
                into += zip(scores, held, strict=True)
        every = set().union(*(held for _, held in ranked[0]))
        tenth = len(ranked[0]) // 10
        tops = [sorted(links, key=lambda link: -link[0])[:tenth] for links in ranked]
        tops.append(sorted(ranked[0], key=lambda link: -len(link[1]))[:tenth])
        yield name, len(every), *(100 * len(set().union(*(held for _, held in top))) / len(every) for top in tops)


def _places(alignment: Alignment) -> Iterator[list[tuple[str, int, int]]]:
    for link in alignment.links:
        sides = ("source", alignment.source, link.source), ("target", alignment.target, link.target)
        yield [(side, text.sentences[own[0]].start, text.sentences[own[-1]].end) for side, text, own in sides if own]


def negations() -> Iterator[Sequence[object]]:
    """Each language's sentences are one text, so that a fault is judged among sound pairs, as in use."""
    with _NEGATIONS.open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))
    total = Counter[str]()
    for language in dict.fromkeys(row["language"] for row in rows):
        own, counts = [row for row in rows if row["language"] == language], Counter[str]()
        Random(0).shuffle(own)
        warned = _warned(own, language, ())
        for at, row in enumerate(own):
            kind = "plain" if row["fault"] else "reworded"
            counts.update([row["kind"], *["plain"] * bool(row["fault"]), *[f"{kind} warned"] * (at in warned)])
        faulty = [at for at, row in enumerate(own) if row["fault"]]
        for start in range(0, len(faulty), _SEEDED_TOGETHER):
            warned = _warned(own, language, seeded := faulty[start : start + _SEEDED_TOGETHER])
            counts.update(f"{own[at]['kind']} warned" for at in seeded if warned.get(at) == "negation")
        total += counts
        yield language, *_shares(counts)
    yield "All", *_shares(total)


def _warned(rows: Sequence[dict[str, str]], language: str, seeded: Sequence[int]) -> dict[int, str]:
    source = Document.of([row["english"] for row in rows], "en")
    target = Document.of([row["fault" if at in seeded else "translation"] for at, row in enumerate(rows)], language)
    return {at: one.code for one in _new(enface.align(source, target)) for at in one.source.sentences}


def _shares(counts: Counter[str]) -> list[float]:
    return [100 * counts[f"{kind} warned"] / counts[kind] for kind in ("added", "lost", "reworded", "plain")]


def _new(alignment: Alignment) -> list[Finding]:
    """The warnings that are not given without the encoder's layers."""
    old = {
        (one.source.sentences, one.target.sentences) for one in enface.check(alignment, severities=_OFF) if one.fails
    }
    return [
        one for one in enface.check(alignment) if one.fails and (one.source.sentences, one.target.sentences) not in old
    ]


def projects() -> Iterator[Sequence[object]]:
    """It prints each new warning, for labelling."""
    counts = []
    with tempfile.TemporaryDirectory() as folder:
        for project in [*sorted((SHARED / "projects").glob("*/")), SHARED / "documents"]:
            sentences = warnings = 0
            for pair in labelled.pairs_of(project, Path(folder)):
                source = enface.read(pair.source, language=pair.source_language)
                alignment = enface.align(source, enface.read(pair.target, language=pair.target_language))
                sentences += len(source.sentences)
                for one in _new(alignment):
                    warnings += 1
                    print(f"{pair.target.relative_to(folder)}: {one.code}: {one.message}")
                    print(f"  {source.prose(one.source.sentences)}\n  {alignment.target.prose(one.target.sentences)}")
            counts.append((project.name, sentences, warnings, 1000 * warnings / sentences))
    yield from counts


_MEASURES = {
    "ranking": (ranking, ("Set", "Faults", "% by the aligner alone", "% with the encoder", "% at best")),
    "negations": (negations, ("Language", "Added: % found", "Lost: % found", "Reworded: % warned", "Plain: % warned")),
    "projects": (projects, ("Project", "Sentences", "New warnings", "For 1,000 sentences")),
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m benchmarks.meaning", description=__doc__)
    parser.add_argument("measures", nargs="*", metavar="MEASURE", help=f"of {', '.join(_MEASURES)}; default: all")
    for chosen in parser.parse_args().measures or _MEASURES:
        if chosen not in _MEASURES:
            parser.error(f"unknown measure {chosen!r}")
        print_table(_MEASURES[chosen][1], list(_MEASURES[chosen][0]()))
