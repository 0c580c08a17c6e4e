"""An Excel workbook of one sheet. Texts are written as strings, which no spreadsheet evaluates."""

import re
from datetime import datetime
from io import BytesIO
from itertools import zip_longest
from typing import Any

from xlsxwriter import Workbook

from enface.errors import EnfaceError
from enface.exports.bitext import Bitext
from enface.exports.descriptor import Export
from enface.exports.formats._units import comment

_MOST_ROWS = 1_048_576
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
    if len(rows) >= _MOST_ROWS:
        raise EnfaceError(f"{bitext.alignment.source.name}: a sheet holds {_MOST_ROWS:,} rows: use --format tsv")
    content = BytesIO()
    with Workbook(content, {"in_memory": True}) as book:
        book.set_properties({"created": datetime(1980, 1, 1)})  # the same links give the same bytes
        top = {"valign": "top", "text_wrap": True}
        # The format @ and the quote prefix keep a cell text even after someone edits it.
        text = book.add_format(top | {"num_format": 49, "quote_prefix": True})
        missing = book.add_format(top | {"num_format": 49, "bg_color": "#FDE3E0"})
        number, confidence = book.add_format(top), book.add_format(top | {"num_format": 2})
        sheet = book.add_worksheet("Alignment")
        sides = f"Source ({bitext.alignment.source.language})", f"Target ({bitext.alignment.target.language})"
        sheet.write_row(0, 0, (*sides, "Confidence", "Findings", "Link"), book.add_format({"bold": True}))
        for column, width in enumerate((60, 60, 14, 45, 8)):
            sheet.set_column(column, column, width)
        sheet.freeze_panes(1, 0)
        sheet.autofilter(0, 0, len(rows), 4)
        for at, (row, (source, target, findings)) in enumerate(rows, 1):
            _write(sheet, at, 0, source, text if row.source else missing)
            _write(sheet, at, 1, target, text if row.target else missing)
            sheet.write_number(at, 2, float(row.confidence), confidence)
            _write(sheet, at, 3, findings, text)
            sheet.write_number(at, 4, row.number, number)
    return content.getvalue()


def _portions(text: str) -> list[str]:
    size = _CELL_UNITS if len(text.encode("utf-16-le")) == 2 * len(text) else _CELL_UNITS // 2
    return [text[start : start + size] for start in range(0, len(text), size)]


def _write(sheet: Any, row: int, column: int, text: str, style: Any) -> None:
    if not text:
        sheet.write_blank(row, column, None, style)
    elif text.startswith("<r>") and text.endswith("</r>"):
        # XlsxWriter would take this for its own markup. In runs that end at each "_", it is escaped once.
        sheet.write_rich_string(row, column, "<", "r", *re.split("(?<=_)", text[2:]), style)
    else:
        sheet.write_string(row, column, text, style)


EXPORT = Export((".xlsx",), render, binary=True, xml=True, with_findings=True)
