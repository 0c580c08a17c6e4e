"""What the workbooks share. Texts are written as strings, which no spreadsheet evaluates."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from io import BytesIO
from typing import Any

from xlsxwriter import Workbook

MOST_ROWS = 1_048_576
WRAPPED = {"valign": "top", "text_wrap": True}
TEXT = WRAPPED | {"num_format": 49, "quote_prefix": True}
"""The format @ and the quote prefix keep a cell text even after someone edits it."""


@contextmanager
def workbook(content: BytesIO) -> Iterator[Any]:
    with Workbook(content, {"in_memory": True}) as book:
        book.set_properties({"created": datetime(1980, 1, 1)})  # the same input gives the same bytes
        yield book


def write_text(sheet: Any, row: int, column: int, text: str, style: Any) -> None:
    if not text:
        sheet.write_blank(row, column, None, style)
    elif text.startswith("<r>") and text.endswith("</r>"):
        # XlsxWriter would take this for its own markup.
        sheet.write_rich_string(row, column, "<", "r", *runs(text[2:]), style)
    else:
        sheet.write_string(row, column, text, style)


def runs(text: str) -> list[str]:
    """For a rich string. In runs that end at each "_", XlsxWriter escapes a text once and not twice."""
    return list(filter(None, re.split("(?<=_)", text)))
