"""Telling a translation in a table from what only looks like one, where nobody has said what a file is."""

import re
from pathlib import Path

from enface.documents import files
from enface.documents.archive import Archive
from enface.documents.sides import Content
from enface.documents.tables import review
from enface.documents.tables.columns import Columns
from enface.documents.tables.reading import columns_of, load

_BODY = "word/document.xml"
_FIGURES = 0.8
_GLOSSARY_NAME = re.compile(r"gloss|glosar|termbase|terminolog|(?<![a-z])terms?(?![a-z])(?!.(?:of|and)\b)", re.I)
_TERM_HEADING = re.compile(r"\b(?:terms?|termes?|término|begriff|benennung|definition|forbidden)\b", re.IGNORECASE)


def of_file(name: str) -> Content:
    with files.opened(name) as file:
        if files.head(file).startswith(files.ZIP) and _is_prose(Archive(file)):
            return "document"
        file.seek(0)
        book = load(file, name, None)
    tables = columns_of(book)
    if any(columns.is_headed and columns.with_role("severity") for columns in tables):
        return "report"
    clear = [columns for columns in tables if columns.is_clear and columns.rows]
    if not clear:
        if any(columns.is_headed for columns in tables):
            return "sources"
        numbers = [cell.is_number for table in book.tables for row in table.rows for cell in row.cells.values()]
        return "figures" if sum(numbers) > _FIGURES * len(numbers) else "document"
    # A manual may have a table of terms in two languages.
    is_minor = 2 * sum(one.table.size for one in clear) < book.outside + sum(table.size for table in book.tables)
    if is_minor and not any(one.is_headed and (not one.table.is_in_document or review.notation(one)) for one in clear):
        return "document"
    is_named = _GLOSSARY_NAME.search(Path(name).stem) or all(map(_has_term_headings, clear))
    return "glossary" if all(map(_is_brief if is_named else _holds_terms, clear)) else "translation"


def _is_prose(archive: Archive) -> bool:
    """Most Word documents need not be read: they have no table."""
    return _BODY in archive and "tbl>" not in archive.text(_BODY)


def _has_term_headings(columns: Columns) -> bool:
    cells = columns.table.rows[columns.first - 1].cells.values() if columns.first else ()
    return any(_TERM_HEADING.search(cell.text) for cell in cells)


def _sources(columns: Columns) -> list[str]:
    sides = [column for column, heading in columns.headings.items() if heading.is_side] or [min(columns.rows[0].cells)]
    return columns.texts(sides[0])


def _is_brief(columns: Columns) -> bool:
    texts = _sources(columns)
    return sum(len(text) > 50 or text[-1] in ".!?。" for text in texts) <= 0.1 * len(texts)


def _holds_terms(columns: Columns) -> bool:
    """The strings of an interface are brief too, but they have keys, or start with capitals."""
    texts = _sources(columns)
    is_lower = 2 * sum(text[0].islower() for text in texts) > len(texts)
    return is_lower and _is_brief(columns) and not columns.with_role("id")
