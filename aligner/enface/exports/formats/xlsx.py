"""An Excel workbook of one sheet."""

from io import BytesIO
from itertools import zip_longest

from enface.errors import EnfaceError
from enface.exports.bitext import Bitext
from enface.exports.descriptor import Export
from enface.exports.formats._units import comment
from enface.exports.sheets import MOST_ROWS, TEXT, WRAPPED, workbook, write_text

_CELL_UNITS = 32_767
"""The most UTF-16 code units that Excel holds in a cell."""


def render(bitext: Bitext) -> bytes:
    # A text too long for its cell goes on in the next row.
    rows = [
        (row, texts)
        for row in bitext.rows
        for whole in [(row.source, row.target, "\n".join(map(comment, row.findings)))]
        for texts in zip_longest(*map(_portions, whole), fillvalue="")
    ]
    if len(rows) >= MOST_ROWS:
        raise EnfaceError(f"{bitext.alignment.source.name}: a sheet holds {MOST_ROWS:,} rows: use --format tsv")
    content = BytesIO()
    with workbook(content) as book:
        text = book.add_format(TEXT)
        missing = book.add_format(WRAPPED | {"num_format": 49, "bg_color": "#FDE3E0"})
        number, confidence = book.add_format(WRAPPED), book.add_format(WRAPPED | {"num_format": 2})
        sheet = book.add_worksheet("Alignment")
        sides = f"Source ({bitext.alignment.source.language})", f"Target ({bitext.alignment.target.language})"
        sheet.write_row(0, 0, (*sides, "Confidence", "Findings", "Link", "Difference"), book.add_format({"bold": True}))
        for column, width in enumerate((60, 60, 14, 45, 8, 14)):
            sheet.set_column(column, column, width)
        sheet.freeze_panes(1, 0)
        sheet.autofilter(0, 0, len(rows), 5)
        for at, (row, (source, target, findings)) in enumerate(rows, 1):
            write_text(sheet, at, 0, source, text if row.source else missing)
            write_text(sheet, at, 1, target, text if row.target else missing)
            sheet.write_number(at, 2, float(row.confidence), confidence)
            write_text(sheet, at, 3, findings, text)
            sheet.write_number(at, 4, row.number, number)
            sheet.write_number(at, 5, row.difference, confidence)
    return content.getvalue()


def _portions(text: str) -> list[str]:
    size = _CELL_UNITS if len(text.encode("utf-16-le")) == 2 * len(text) else _CELL_UNITS // 2
    return [text[start : start + size] for start in range(0, len(text), size)]


EXPORT = Export((".xlsx",), render, binary=True, xml=True, with_findings=True, with_differences=True)
