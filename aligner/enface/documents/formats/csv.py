"""CSV and TSV as spreadsheets save them: any delimiter, a title above the headings, empty rows and columns, notes."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from enface.documents.descriptor import GlossaryFormat
from enface.documents.faults import MissingLanguage, Unreadable
from enface.documents.formats._headings import language_in, meaning
from enface.documents.formats._statuses import forbids, is_answer, is_rejection
from enface.documents.tables import delimited
from enface.languages.tags import closest, primary

_ALTERNATIVES = re.compile(r"[|;\r\n]|\s/\s")
_ROLES = ("source", "target", "status", "note")
_HEADING_ROWS = 12
_MOST_STATUSES = 6
"""A third column without a heading that has more values than this holds notes, or another language."""

_Row = list[str]


class _Layout(NamedTuple):
    first: int
    """The first row of terms."""
    source: int
    """The column of the terms; -1 in a list of forbidden translations."""
    targets: dict[int, list[int]]
    """Each column of translations, with the columns that give its status."""


def pairs(text: str, source_language: str, target_language: str) -> Iterator[tuple[str, str, bool]]:
    rows = delimited.rows(text)
    if not rows:
        return
    first, source, targets = _layout(rows, source_language, target_language)
    headings = rows[first - 1] if first else []
    for row in rows[first:]:
        if row == headings or _is_comment(row):
            continue
        cells = dict(enumerate(row))
        term = cells.get(source, "")
        for target, columns in targets.items():
            fields = [(headings[at] if headings else "", cells.get(at, "")) for at in columns]
            # Under a heading such as "Do not use" stands either a yes, or the words themselves.
            lists = [value for field, value in fields if is_rejection(field) and not is_answer(value)]
            lists = [value for value in lists if not is_rejection(value)]
            is_forbidden = any(forbids(field, value) for field, value in fields)
            yield from ((term, one, is_forbidden) for one in _ALTERNATIVES.split(cells.get(target, "")))
            yield from ((term, one, True) for words in lists for one in _ALTERNATIVES.split(words.replace(", ", ";")))


def _is_comment(row: _Row) -> bool:
    return row[0].startswith("# ")


def _layout(rows: list[_Row], source_language: str, target_language: str) -> _Layout:
    wide = [number for number, row in enumerate(rows) if sum(map(bool, row)) > 1 and not _is_comment(row)]
    if not wide:
        if all(map(_is_comment, rows)):
            return _Layout(len(rows), 0, {})
        raise Unreadable("has only one column: a glossary needs terms and their translations side by side")
    for number in wide[:_HEADING_ROWS]:
        meanings = [meaning(cell, source_language, target_language) for cell in rows[number]]
        languages = list(dict.fromkeys(found for found in meanings if found and found not in _ROLES))
        unknown = iter(languages if len(languages) == 2 else ())
        source = _named(source_language, languages, "source", meanings, unknown)
        target = _named(target_language, [tag for tag in languages if tag != source], "target", meanings, unknown)
        is_list = number == wide[0] and not source and languages == [target] and "status" in meanings
        if target and (is_list or (source and source != target)):
            columns = [column for column, found in enumerate(meanings) if found == target]
            statuses = {column: _statuses(rows[number], meanings, column, target_language) for column in columns}
            return _Layout(number + 1, meanings.index(source) if source else -1, statuses)
        is_described = (languages and "note" in meanings) or ((languages or source) and "status" in meanings)
        if number == wide[0] and (is_described or len({primary(language) for language in languages}) > 1):
            raise MissingLanguage(target_language if source else source_language, languages)
    filled = [column for column, cell in enumerate(rows[wide[0]]) if cell]
    # A first column of running numbers is not the terms.
    leading = [cell for number in wide[1:] for cell in rows[number][filled[0] : filled[0] + 1]]
    if len(filled) > 2 and leading and all(map(str.isdigit, leading)):
        del filled[0]
    third = [cell for row in rows for cell in row[filled[1] + 1 : filled[1] + 2]]
    has_status = all(len(cell.split()) <= 3 for cell in third) and len(set(third)) <= _MOST_STATUSES
    return _Layout(wide[0], filled[0], {filled[1]: [filled[1] + 1] if has_status and not wide[0] else []})


def _statuses(headings: _Row, meanings: list[str | None], target: int, tag: str) -> list[int]:
    """A status that names no language is that of the row or, if its heading is repeated, of the term before it."""
    terms = [at for at, found in enumerate(meanings) if found not in (None, "status", "note")]
    columns = []
    for at in (at for at, found in enumerate(meanings) if found == "status"):
        named = language_in(headings[at], tag)
        follows = max((term for term in terms if term < at), default=-1) == target
        is_shared = headings.count(headings[at]) == 1
        if primary(named) == primary(tag) if named else follows or is_shared:
            columns.append(at)
    return columns


def _named(
    language: str, languages: list[str], role: str, meanings: list[str | None], unknown: Iterator[str]
) -> str | None:
    """The meaning of the heading that stands for a side."""
    in_order = next(unknown, None)
    return closest(language, languages) or (role if role in meanings else in_order if language == "und" else None)


FORMAT = GlossaryFormat("CSV", (".csv", ".tsv"), pairs)
