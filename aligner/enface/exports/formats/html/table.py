"""The two texts side by side, a row for each link."""

from collections import defaultdict
from html import escape
from itertools import groupby

from enface.checks.finding import Place
from enface.documents.model import Document
from enface.exports.bitext import Bitext, Row
from enface.exports.characters import for_xml
from enface.exports.formats.html.overview import Layout
from enface.exports.formats.html.remarks import Remark

_ROWS_A_GROUP = 50
"""The browser lays out only the groups in view, which keeps a book as quick as a leaflet."""
_DOUBTFUL = 0.7


def draw(bitext: Bitext, layout: Layout, remarks: list[Remark]) -> str:
    source, target = _Column(bitext.alignment.source), _Column(bitext.alignment.target)
    notes = defaultdict(list)
    for remark in remarks:
        source.mark(remark.number, remark.finding.source)
        target.mark(remark.number, remark.finding.target)
        if remark.rows:
            notes[remark.rows[0]].append(remark)
    rows = [
        _row(row, source, target, layout) + "".join(_note(remark) for remark in notes.get(row.number, ()))
        for row in bitext.rows
        if row.source.strip() or row.target.strip()
    ]
    groups = "".join(
        f"<tbody>{''.join(rows[start : start + _ROWS_A_GROUP])}</tbody>" for start in range(0, len(rows), _ROWS_A_GROUP)
    )
    return (
        '<table><thead><tr><th class="number" scope="col">No.</th>'
        f'<th scope="col" dir="{source.direction}">Source</th><th scope="col" dir="{target.direction}">Translation</th>'
        '<th class="confidence" scope="col" '
        'title="The probability that these sentences belong together">Confidence</th>'
        '<th class="difference" scope="col" title="How far the two sides differ, from 0 to 1">Difference</th>'
        f"</tr></thead>{groups}</table>"
    )


class _Column:
    """One document's cells, in which the words that findings point at are marked."""

    def __init__(self, document: Document) -> None:
        self.document = document
        self.direction = document.direction
        self.attributes = f'lang="{escape(document.language)}" dir="{self.direction}"'
        self.marks: dict[int, list[tuple[int, int, int]]] = defaultdict(list)

    def mark(self, remark: int, place: Place) -> None:
        if not place.sentences:
            return
        sentences = [self.document.sentences[number] for number in place.sentences]
        if place.start <= sentences[0].start and place.end >= sentences[-1].end:
            return
        for number, sentence in zip(place.sentences, sentences, strict=True):
            if place.start < sentence.end and place.end > sentence.start:
                self.marks[number].append((remark, sentence.index(place.start), sentence.index(place.end)))

    def cell(self, numbers: tuple[int, ...], text: str, missing: str) -> str:
        if not text.strip():
            return f'<td class="missing">{missing}</td>'
        if any(number in self.marks for number in numbers):
            return f"<td {self.attributes}>{' '.join(self._marked(number) for number in numbers)}</td>"
        return f"<td {self.attributes}>{escape(text)}</td>"

    def _marked(self, number: int) -> str:
        text = self.document.sentences[number].text
        owners: list[int | None] = [None] * len(text)
        for remark, start, end in sorted(self.marks.get(number, ()), key=lambda mark: mark[1] - mark[2]):
            owners[start:end] = [remark] * (end - start)  # longest first, so that the short ones stay in sight
        parts = []
        for owner, run in groupby(zip(owners, text, strict=True), key=lambda owned: owned[0]):
            part = escape(for_xml("".join(character for _, character in run)))
            parts.append(part if owner is None else f'<mark data-finding="{owner}">{part}</mark>')
        return "".join(parts)


def _row(row: Row, source: _Column, target: _Column, layout: Layout) -> str:
    link = row.link
    first = source.document.sentences[link.source[0]] if link.source else target.document.sentences[link.target[0]]
    traits = {
        "omitted": not row.target.strip() and not link.confirmed,
        "added": not row.source.strip() and not link.confirmed,
        "heading": first.kind == "heading",
        "doubtful": link.confidence < _DOUBTFUL and not link.confirmed,
    }
    classes = " ".join(name for name, holds in traits.items() if holds)
    attribute = f' class="{classes}"' if classes else ""
    sure = '<span title="Confirmed">✓</span>' if link.confirmed else f"{link.confidence:.0%}"
    return (
        f'\n<tr id="l{row.number}"{attribute} data-at="{layout.bands[row.number - 1]}" '
        f'data-difference="{row.difference}">'
        f'<td class="number">{row.number}</td>'
        f"{source.cell(link.source, row.source, 'Not in the source')}"
        f"{target.cell(link.target, row.target, 'Not in the translation')}"
        f'<td class="confidence">{sure}</td><td class="difference">{row.difference:.2f}</td></tr>'
    )


def _note(remark: Remark) -> str:
    return (
        f'\n<tr class="note {remark.tone}" data-finding="{remark.number}"><td class="number"></td>'
        f'<td colspan="4">{remark.label} <span class="message">{remark.message}</span></td></tr>'
    )
