"""The rows of a table as the units of a bilingual file."""

import re
from collections.abc import Iterator
from dataclasses import replace

from enface.documents.details import PLAIN, Details
from enface.documents.entries import Entry, Side, SideBuilder
from enface.documents.tables import review
from enface.documents.tables.columns import Choice, Columns
from enface.documents.tables.model import Cell, Row, lines_of

_ROW = Details(noun="row")
_LIMIT = re.compile(r"([1-9]\d{0,5})(?:\.0+)?(?: ?[^\W\d]+\.?)?")
_LONGEST_ID = 200


class Units:
    """For a file that is not text, it also makes the text that the offsets lead into."""

    def __init__(self, is_one_table: bool) -> None:
        self.entries: list[Entry] = []
        self.pieces: list[str] = []
        self._length = 0
        self._is_one_table = is_one_table
        self._ids: set[str] = set()

    def add(self, columns: Columns, choice: Choice) -> None:
        notation = review.notation(columns)
        # Of a key and a number, the tools show the number.
        ids = sorted(columns.with_role("id"), key=lambda column: max(map(len, columns.texts(column)), default=1000))
        others = [next(iter(columns.with_role(role)), None) for role in ("context", "limit", "status")]
        for rows in _joined(columns, choice):
            sources, targets = (
                [row.cells[at] for row in rows if at in row.cells] for at in (choice.source, choice.target)
            )
            if not (sources or targets) or not all(cell.text for cell in (*sources, *targets)):
                continue
            own = rows[0].text(ids[0]).partition("\n")[0][:_LONGEST_ID] if ids else ""
            details = _ROW if not own else Details(noun="segment") if notation else PLAIN
            context, limit, status = map(rows[0].text, others)
            if context or limit or status:
                details = replace(
                    details,
                    context=context,
                    max_length=int(most[1]) if (most := _LIMIT.fullmatch(limit)) else None,
                    is_confirmed=review.is_confirmed(status),
                    is_locked=review.is_locked(status),
                )
            name = own or str(rows[0].number)
            if not self._is_one_table and (not own or own in self._ids):
                name = f"{columns.table.name}!{name}"
            self._ids.add(own)
            place = (sources or targets)[0].start
            source, target = self._side(sources, place, notation), self._side(targets, place, notation)
            self.entries.append(Entry(name, source, target, details=details))

    def _side(self, cells: list[Cell], place: int, notation: re.Pattern[str] | None) -> Side:
        builder, start = SideBuilder(), None
        for cell in cells:
            at = cell.start
            if at < 0:
                at = self._length
                self.pieces.append(cell.text + "\n\n")
                self._length += len(cell.text) + 2
            if start is None:
                start = at
            else:
                builder.text("\n", at - 1, at)
            for line in lines_of(cell.text) if "\n" in cell.text or "\r" in cell.text else (cell.text,):
                at = _add(builder, line, at, cell.is_quoted, notation)
                builder.end_segment()
        return builder.side(start if start is not None else place if place >= 0 else max(0, self._length - 2))


def _add(builder: SideBuilder, text: str, at: int, is_quoted: bool, notation: re.Pattern[str] | None) -> int:
    """Returns the offset after the text."""
    done = 0
    for found in notation.finditer(text) if notation else ():
        at = _add(builder, text[done : found.start()], at, is_quoted, None)
        if found[0] == "{j}":  # where Phrase joined two segments
            builder.text(" ", at, at + 3)
        else:
            builder.tag(review.tag(found, at))
        at, done = at + len(found[0]), found.end()
    for piece in re.split('(?<=")', text[done:]) if is_quoted else (text[done:],):
        end = at + len(piece) + (is_quoted and piece.endswith('"'))
        builder.text(piece, at, end)
        at = end
    return at


def _joined(columns: Columns, choice: Choice) -> Iterator[list[Row]]:
    """The rows of each unit: several where a side's cell is merged downwards. Titles and headings are none."""
    table, sides = columns.table, (choice.source, choice.target)
    merges = [merge for merge in table.merges if any(side in merge.columns for side in sides)]
    titles = {merge.rows.start for merge in merges if all(side in merge.columns for side in sides)}
    spans = sorted(((merge.rows.start, merge.rows.stop) for merge in merges), reverse=True)
    headings = [table.rows[columns.first - 1].text(side) for side in sides] if columns.first else None
    rows = columns.rows
    if not columns.is_headed:  # what stands alone above the first pair is a title
        rows = rows[next((at for at, row in enumerate(rows[:5]) if len(row.cells) > 1), 0) :]
    unit: list[Row] = []
    reach = 0
    for row in rows:
        while spans and spans[-1][0] < row.number:
            reach = max(reach, spans.pop()[1])
        if unit and row.number >= reach:
            yield unit
            unit = []
        if row.number not in titles and [row.text(side) for side in sides] != headings:
            unit.append(row)
    if unit:
        yield unit
