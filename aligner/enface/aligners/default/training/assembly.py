"""From rows to the two documents that the aligner is trained on."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from random import Random

from enface.aligners.default.features.bitext import AnalysedBitext, whole
from enface.aligners.default.training.augmentation import Row
from enface.alignment import Pair
from enface.documents.model import Document, Kind, Sentence
from enface.encoder.vectors import Vectors

Languages = tuple[str, str]
_Placed = tuple[str, int, Kind]
"""A text, its block and its kind."""


@dataclass(frozen=True, eq=False)
class Variant:
    """A gold document after augmentation."""

    source: Document
    target: Document
    links: list[Pair]
    faults: list[str]
    """For each link, as in `Row`."""
    has_vectors: bool = True

    def analysed(self, vectors: Vectors | None) -> AnalysedBitext:
        return whole(self.source, self.target, vectors if self.has_vectors else None)


def assemble(rows: list[Row], languages: Languages, rng: Random | None = None, by_line: bool = False) -> Variant:
    """Make documents of rows. With `rng`, they get paragraphs and headings, which agree more or less well.

    `by_line` makes a paragraph of each row. At times, one side has a paragraph for each sentence.
    """
    sides: tuple[list[_Placed], list[_Placed]] = [], []
    breaking, noise, lined = float(by_line), 0.0, -1
    if rng and not by_line:
        breaking, noise, lined = rng.uniform(0.1, 0.8), rng.choice([0, 0, 0.01, 0.03, 0.1, 0.3]), rng.randrange(16)
    blocks, was_heading = [0, 0], False
    for row in rows:
        heading = breaks = False
        if rng:
            short = max(len(row.source), len(row.target)) == 1 and len("".join(row.source + row.target)) < 90
            heading = short and not by_line and rng.random() < 0.15
            breaks, was_heading = heading or was_heading or rng.random() < breaking, heading
        for side in (0, 1):
            blocks[side] += breaks and not (rng and rng.random() < noise)
            for text in row.side(side):
                kind: Kind = "heading" if rng and heading and rng.random() >= noise else "paragraph"
                blocks[side] += side == lined or bool(rng and rng.random() < noise * breaking / 2)
                sides[side].append((text, blocks[side], kind))
    return _variant(rows, _document(sides[0], languages[0]), _document(sides[1], languages[1]))


def assemble_subtitles(rows: list[Row], languages: Languages) -> Variant:
    """With the blocks and the times of the rows' cues."""

    def document(side: int) -> Document:
        timed = [both for row in rows for both in zip(row.side(side), row.cues[side], strict=False)]
        made = _document(((text, cue.block, "paragraph") for text, cue in timed), languages[side])
        pairs = zip(made.sentences, timed, strict=True)
        return replace(
            made, clock=tuple(tick for one, (_, cue) in pairs for tick in ((one.start, cue.start), (one.end, cue.end)))
        )

    return _variant(rows, document(0), document(1))


def _document(placed: Iterable[_Placed], language: str) -> Document:
    sentences: list[Sentence] = []
    for text, block, kind in placed:
        start = sentences[-1].end + 1 if sentences else 0
        sentences.append(Sentence(text, start, start + len(text), block, kind))
    return Document("<text>", "".join(f"{one.text}\n" for one in sentences), language, tuple(sentences))


def _variant(rows: list[Row], source: Document, target: Document) -> Variant:
    links: list[Pair] = []
    i = j = 0
    for row in rows:
        links.append((tuple(range(i, i := i + len(row.source))), tuple(range(j, j := j + len(row.target)))))
    return Variant(source, target, links, [row.fault for row in rows])
