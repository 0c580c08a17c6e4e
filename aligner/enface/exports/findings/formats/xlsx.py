"""A whole job as an Excel workbook, with a column in which the translator replies."""

from collections import Counter
from collections.abc import Sequence
from io import BytesIO
from typing import Any

from enface.errors import EnfaceError
from enface.exports.findings.delivery import Delivery, File
from enface.exports.findings.excerpts import Excerpt, Piece
from enface.exports.findings.report import Report, ReportFormat
from enface.exports.sheets import MOST_ROWS, TEXT, WRAPPED, runs, workbook, write_text

_MOST_EXCERPTS = 1000
_OF_FINDINGS = {
    "No.": 7,
    "File": 20,
    "Segment": 12,
    "Severity": 11,
    "Code": 14,
    "Message": 38,
    "Source text": 48,
    "Translated text": 48,
    "Reply": 30,
}
_OF_RISKS = {"Difference": 13, "File": 20, "Segment": 12, "Source text": 60, "Translated text": 60, "Reply": 30}
_HEADING = {"bold": True, "bg_color": "#E6EBEF"}
_COLOURS = {"error": "#C62828", "warning": "#9A5B00", "info": "#5D6873", "hint": "#5D6873"}
_READING_ORDERS = {"ltr": 1, "rtl": 2}


def render(report: Report) -> bytes:
    job, content = Delivery(report, _MOST_EXCERPTS), BytesIO()
    with workbook(content) as book:
        _summary(book, job)
        _findings(book, job)
        if job.risks:
            _risks(book, job)
    return content.getvalue()


def _summary(book: Any, job: Delivery) -> None:
    sheet = book.add_worksheet("Summary")
    heading, text, number = (book.add_format(style) for style in (_HEADING, TEXT, WRAPPED | {"num_format": 3}))
    over_number = book.add_format(_HEADING | {"align": "right"})
    sheet.set_column(0, 0, 36)
    sheet.set_column(1, 1, 64)
    sheet.set_column(2, 5, 10)
    sheet.fit_to_pages(1, 0)
    severities = job.severities or ["warning"]
    files = [(file.name, f"{file.source.tag} → {file.target.tag}", file.counts) for file in job.files]
    total = "All files", f"Only what is new since {job.since}" if job.since else "", job.totals
    tables: list[tuple[tuple[str, str], Sequence[str], Sequence[tuple[str, str, Counter[str]]]]] = [
        (("Not checked", "Reason"), (), [(file, why, Counter()) for file, why in job.unchecked]),
        (("Code", "Meaning"), severities, job.by_code()),
        (("File", "Languages"), severities, [*files, total]),
    ]
    at = 0
    for headings, counted, rows in tables:
        if not rows:
            continue
        sheet.write_row(at, 0, headings, heading)
        sheet.write_row(at, 2, [severity.title() for severity in counted], over_number)
        for row, (name, note, counts) in enumerate(rows, at + 1):
            write_text(sheet, row, 0, name, text)
            write_text(sheet, row, 1, note, text)
            sheet.write_row(row, 2, [counts[severity] for severity in counted], number)
        at += len(rows) + 2


def _findings(book: Any, job: Delivery) -> None:
    """A row for each segment of each finding."""
    rows = [
        (number, entry, excerpt)
        for number, entry in enumerate(job.entries, 1)
        for excerpt in [*entry.excerpts, *[Excerpt("…", [Piece(entry.rest)], [])] * bool(entry.rest)]
    ]
    if len(rows) >= MOST_ROWS:
        raise EnfaceError(f"a sheet holds {MOST_ROWS:,} rows: check fewer files, or give --min-severity")
    table = _Table(book, "Findings", _OF_FINDINGS, len(rows))
    for at, (number, entry, excerpt) in enumerate(rows, 1):
        table.write(at, number, entry.file, excerpt, entry.finding.severity, entry.finding.code, entry.message)


def _risks(book: Any, job: Delivery) -> None:
    table = _Table(book, "Riskiest tenth", _OF_RISKS, len(job.risks))
    for at, risk in enumerate(job.risks, 1):
        table.write(at, risk.difference, risk.file, risk.excerpt)


class _Table:
    """Every row is complete, so that the sheet can be sorted and filtered."""

    def __init__(self, book: Any, name: str, columns: dict[str, int], rows: int) -> None:
        self._sheet = sheet = book.add_worksheet(name)
        self._text, self._number = book.add_format(TEXT), book.add_format(WRAPPED | {"align": "left"})
        self._severities = {name: book.add_format(TEXT | {"font_color": colour}) for name, colour in _COLOURS.items()}
        self._directed = {
            direction: book.add_format(TEXT | {"reading_order": order, "align": "left" if order == 1 else "right"})
            for direction, order in _READING_ORDERS.items()
        }
        self._fonts = {
            (False, False): book.add_format(),
            (False, True): book.add_format({"font_color": "#7B3FB5"}),
            **dict.fromkeys(
                [(True, False), (True, True)], book.add_format({"bold": True, "underline": 1, "font_color": "#C62828"})
            ),
        }
        sheet.write_row(0, 0, columns, book.add_format(_HEADING))
        for column, width in enumerate(columns.values()):
            sheet.set_column(column, column, width)
        sheet.freeze_panes(1, 0)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.repeat_rows(0)
        sheet.autofilter(0, 0, rows, len(columns) - 1)

    def write(self, at: int, number: float, file: File, excerpt: Excerpt, *notes: str) -> None:
        """The first of the `notes` is a severity."""
        self._sheet.write_number(at, 0, number, self._number)
        for column, text in enumerate((file.name, excerpt.segment, *notes), 1):
            write_text(self._sheet, at, column, text, self._severities[text] if column == 3 else self._text)
        self._pieces(at, 3 + len(notes), excerpt.source, self._directed[file.source.direction])
        self._pieces(at, 4 + len(notes), excerpt.target, self._directed[file.target.direction])
        write_text(self._sheet, at, 5 + len(notes), "", self._text)

    def _pieces(self, row: int, column: int, pieces: list[Piece], style: Any) -> None:
        parts = [(self._fonts[piece.is_marked, piece.is_tag], run) for piece in pieces for run in runs(piece.text)]
        if len(parts) > 1 and any(piece.is_marked or piece.is_tag for piece in pieces):
            self._sheet.write_rich_string(row, column, *(item for part in parts for item in part), style)
        else:
            write_text(self._sheet, row, column, "".join(piece.text for piece in pieces), style)


FORMAT = ReportFormat(render, (".xlsx",), binary=True, is_sent=True, with_links=True, ends_with_count=True)
