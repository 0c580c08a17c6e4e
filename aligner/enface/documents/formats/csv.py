"""CSV and TSV as spreadsheets save them: any delimiter, a title above the headings, empty rows and columns, notes."""

import re
from collections.abc import Iterator

from enface.documents.descriptor import GlossaryFormat
from enface.documents.faults import MissingLanguage, Unreadable
from enface.documents.formats._headings import meaning
from enface.documents.tables import delimited
from enface.languages.tags import closest, primary

_ALTERNATIVES = re.compile(r"[|;\r\n]|\s/\s")
_REJECTED = re.compile(r"deprecated|forbidden|obsolete|rejected|do not use|interdit|verboten|prohibido", re.IGNORECASE)
_ROLES = ("source", "target", "status", "note")
_HEADING_ROWS = 12

_Row = list[str]


def pairs(text: str, source_language: str, target_language: str) -> Iterator[tuple[str, str]]:
    rows = delimited.rows(text)
    if not rows:
        return
    first, source, targets, status = _columns(rows, source_language, target_language)
    headings = rows[first - 1] if first else None
    for row in rows[first:]:
        cells = dict(enumerate(row))
        if row == headings or _is_comment(row) or _REJECTED.search(cells.get(status, "")):
            continue
        for target in targets:
            for translation in _ALTERNATIVES.split(cells.get(target, "")):
                yield cells.get(source, ""), translation


def _is_comment(row: _Row) -> bool:
    return row[0].startswith("# ")


def _columns(rows: list[_Row], source_language: str, target_language: str) -> tuple[int, int, list[int], int]:
    """The first row of terms, the source's column, the translations' columns, and the status column or -1."""
    wide = [number for number, row in enumerate(rows) if sum(map(bool, row)) > 1 and not _is_comment(row)]
    if not wide:
        if all(map(_is_comment, rows)):
            return len(rows), 0, [], -1
        raise Unreadable("has only one column: a glossary needs terms and their translations side by side")
    for number in wide[:_HEADING_ROWS]:
        meanings = [meaning(cell, source_language, target_language) for cell in rows[number]]
        status = meanings.index("status") if "status" in meanings else -1
        languages = list(dict.fromkeys(found for found in meanings if found and found not in _ROLES))
        unknown = iter(languages if len(languages) == 2 else ())
        source = _named(source_language, languages, "source", meanings, unknown)
        target = _named(target_language, [tag for tag in languages if tag != source], "target", meanings, unknown)
        if source and target and source != target:
            targets = [column for column, found in enumerate(meanings) if found == target]
            return number + 1, meanings.index(source), targets, status
        is_heading = len({primary(language) for language in languages}) > 1 or (languages and "note" in meanings)
        if number == wide[0] and is_heading:
            raise MissingLanguage(target_language if source else source_language, languages)
    filled = [column for column, cell in enumerate(rows[wide[0]]) if cell]
    # A first column of running numbers is not the terms.
    leading = [cell for number in wide[1:] for cell in rows[number][filled[0] : filled[0] + 1]]
    if len(filled) > 2 and leading and all(map(str.isdigit, leading)):
        del filled[0]
    return wide[0], filled[0], [filled[1]], -1


def _named(
    language: str, languages: list[str], role: str, meanings: list[str | None], unknown: Iterator[str]
) -> str | None:
    """The meaning of the heading that stands for a side."""
    in_order = next(unknown, None)
    return closest(language, languages) or (role if role in meanings else in_order if language == "und" else None)


FORMAT = GlossaryFormat("CSV", (".csv", ".tsv"), pairs)
