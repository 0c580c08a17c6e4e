"""The tables of a file, read as a bilingual file."""

import logging
from typing import BinaryIO, NamedTuple

from enface.documents import files
from enface.documents.containers import Container
from enface.documents.decoding import decode
from enface.documents.entries import Entries
from enface.documents.faults import MissingLanguage, Unreadable
from enface.documents.left_out import LeftOut
from enface.documents.tables import delimited, review
from enface.documents.tables.columns import Choice, Columns, NoTranslation
from enface.documents.tables.model import Table
from enface.documents.tables.units import Units
from enface.languages.tags import standard

_log = logging.getLogger("enface")

_TITLE = 300
"""So many characters beside the tables of a document are only its title."""


class Book(NamedTuple):
    tables: list[Table]
    text: str | None = None
    """The file, if it is text."""
    outside: int = 0
    """How many characters stand outside the tables."""
    left_out: LeftOut | None = None


def load(file: BinaryIO, name: str, encoding: str | None) -> Book:
    if not files.head(file).startswith(files.ZIP):
        data = files.content(file)
        if (extension := files.extension(name)) not in (".csv", ".tsv") or not data.strip():
            raise Unreadable(f"is damaged, or is not a {extension[1:].upper()} file" if data.strip() else "is empty")
        text = decode(data, encoding)
        return Book([delimited.table(text)], text)
    from enface.documents.formats import _docx_tables, _sheets, docx

    container = Container(file, name, files.head(file), False)
    if _sheets.recognises(container):
        return Book([table for table, _ in _sheets.Workbook(container).sheets()], None, 0, container.left_out)
    if docx.recognises(container):
        tables, outside = _docx_tables.tables(container)
        return Book(tables, None, outside, container.left_out)
    raise Unreadable("is an archive, but not XLSX or DOCX: save its table as one of these, or give SOURCE and TARGET")


def columns_of(book: Book, *languages: str) -> list[Columns]:
    found: list[Columns] = []
    for table in book.tables:
        if table.rows:
            found.append(Columns(table, *languages, before=found[-1] if found else None))
    return found


def entries(book: Book, name: str, source_language: str, target_language: str) -> tuple[str, Entries]:
    """The text that the offsets lead into, and the units."""
    tables = columns_of(book, source_language, target_language)
    if not tables:
        raise Unreadable("has no table with two languages: give SOURCE and TARGET, if it is one side of a translation")
    chosen = _chosen(tables, source_language, target_language)
    units = Units(len(chosen) == 1)
    for columns, choice in chosen.items():
        units.add(columns, choice)
    if not units.entries:
        raise Unreadable("has no text below its headings")
    for doubt in dict.fromkeys(choice.doubt for choice in chosen.values() if choice.doubt):
        _log.warning("%s: %s", name, doubt)
    passed = [repr(columns.table.name) for columns in tables if columns not in chosen and columns.rows]
    if passed and not any(columns.table.is_in_document and review.notation(columns) for columns in chosen):
        more = f" and {len(passed) - 5:,} more" * (len(passed) > 5)
        _log.warning("%s: left out, for lack of the two languages: %s%s", name, ", ".join(passed[:5]), more)
    if book.outside > _TITLE:
        _log.warning("%s: left out: the text outside its tables", name)
    if book.left_out:
        book.left_out.tell(name)
    source = next(filter(None, (choice.source_language for choice in chosen.values())), "")
    target = next(filter(None, (choice.target_language for choice in chosen.values())), "")
    return book.text or "".join(units.pieces), Entries(units.entries, source, target, has_lines=book.text is not None)


def _chosen(tables: list[Columns], source_language: str, target_language: str) -> dict[Columns, Choice]:
    """The tables that hold the two languages. If some clearly hold translations, the others are not tried."""
    chosen: dict[Columns, Choice] = {}
    faults: list[Unreadable] = []
    likely = [columns for columns in tables if columns.is_headed or columns.is_clear]
    for columns in likely or [max(tables, key=lambda columns: columns.table.size)]:
        try:
            choice = columns.choose(source_language, target_language)
        except (NoTranslation, MissingLanguage) as fault:
            faults.append(fault)
            continue
        if columns.rows:
            chosen[columns] = choice
            source_language = (
                source_language or choice.source_language
            )  # a later table may have them the other way round
    if not chosen:
        raise faults[0] if faults else Unreadable("has no text below its headings")
    targets = dict.fromkeys(choice.target_language for choice in chosen.values() if choice.target_language)
    if len(set(map(standard, targets))) > 1:
        raise Unreadable(f"has translations into {', '.join(map(repr, targets))}: choose one with --target-lang")
    return chosen
