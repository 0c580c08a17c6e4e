"""Gettext catalogues. Read here, and not by translate-toolkit, because that keeps no places."""

import re
from collections.abc import Iterator

from enface.documents.descriptor import BilingualFormat
from enface.documents.details import PLAIN, Details
from enface.documents.entries import Entries, Entry, Side, SideBuilder
from enface.documents.faults import Unreadable
from enface.documents.formats import _sphinx_units
from enface.documents.offsets import LINE
from enface.documents.prose import Trace

_STATEMENT = re.compile(r'\s*(msgctxt|msgid|msgid_plural|msgstr|msgstr\[\d{1,2}\])?\s*"((?:[^"\\]|\\.)*+)"\s*(?:#.*)?')
_FUZZY = re.compile(r"\s*#,.*\bfuzzy\b")
_PREVIOUS = re.compile(r"\s*#\|")
_ESCAPE = re.compile(r"\\(?:[0-7]{1,3}|x[0-9a-fA-F]{1,2}|.)")
_ESCAPED = {"n": "\n", "t": "\t", "r": "\r", "f": "\f", "v": "\v", "a": "", "b": ""}
_ARABIC_FORMS = 6

_Strings = list[tuple[int, str]]
"""The quoted parts of one field, each with its offset."""
_Fields = dict[str, _Strings]
_Lines = list[re.Match[str]]


def recognises(text: str) -> bool:
    return not text.lstrip().startswith("<") and re.search(r'(?:\A|[\r\n])[ \t]*msgid[ \t]*"', text) is not None


def entries(text: str, source_language: str, target_language: str) -> Entries:
    found: list[Entry] = []
    header: dict[str, str] = {}
    number = 0
    for fields, comments in _messages(text):
        if not _joined(fields["msgid"]):
            lines = _joined(fields.get("msgstr", [])).split("\\n")
            header |= {key.strip().lower(): value.strip() for key, _, value in (line.partition(":") for line in lines)}
            continue
        number += 1
        if _says(comments, _sphinx_units.REFERENCE) and _sphinx_units.is_listing(_joined(fields["msgid"])):
            continue
        previous = _previous(text, comments) if _says(comments, _FUZZY) else None
        for suffix, source, target in _forms(fields):
            plural_of = str(number) * bool(suffix)
            fuzzy = None if previous is None else _side(previous[source], []).text if source in previous else ""
            sides = _side(fields[source], fields[target]), _side(fields[target], fields[source])
            details = Details(_side(fields["msgctxt"], []).text) if "msgctxt" in fields else PLAIN
            found.append(Entry(f"{number}{suffix}", *sides, plural_of, fuzzy, details))
    return Entries(found, header.get("x-source-language", ""), re.split("[@.]", header.get("language", ""))[0])


def _messages(text: str) -> Iterator[tuple[_Fields, _Lines]]:
    """The fields of each message, and the comments above it."""
    fields: _Fields = {}
    field = ""
    above: _Lines = []
    comments: _Lines = []
    for number, line in enumerate(LINE.finditer(text), 1):
        if not line[1].strip() or line[1].lstrip().startswith("#"):
            comments = [] if line[1].lstrip().startswith("#~") else comments  # those were of an obsolete message
            comments.append(line)
            continue
        statement = _STATEMENT.fullmatch(text, *line.span(1))
        if statement is None or not (statement[1] or field):
            raise Unreadable(f"line {number} is not valid PO: expected msgid, msgstr or a string in quotes")
        if statement[1] in ("msgctxt", "msgid") and field.startswith("msgstr"):
            yield fields, above
            fields = {}
        above, comments = above if fields else comments, []
        if statement[1] in fields or (statement[1] not in (None, "msgctxt", "msgid") and "msgid" not in fields):
            raise Unreadable(f"line {number} is not valid PO: {statement[1]} is out of place")
        field = statement[1] or field
        fields.setdefault(field, []).append((statement.start(2), statement[2]))
    if fields and not field.startswith("msgstr"):
        raise Unreadable("is not valid PO: its last message has no msgstr")
    if fields:
        yield fields, above


def _says(comments: _Lines, pattern: re.Pattern[str]) -> bool:
    return any(pattern.match(line[1]) for line in comments)


def _joined(strings: _Strings) -> str:
    return "".join([string for _, string in strings])


def _previous(text: str, comments: _Lines) -> _Fields:
    """The fields that a fuzzy message had when it was translated."""
    fields: _Fields = {}
    field = ""
    for line in comments:
        if (mark := _PREVIOUS.match(text, *line.span(1))) and (
            found := _STATEMENT.fullmatch(text, mark.end(), line.end(1))
        ):
            field = found[1] or field
            fields.setdefault(field, []).append((found.start(2), found[2]))
    return fields


def _forms(fields: _Fields) -> Iterator[tuple[str, str, str]]:
    """Each translated form with the source that it translates."""
    forms = [field for field in fields if field.startswith("msgstr")]
    plural = "msgid_plural" if "msgid_plural" in fields else "msgid"
    # A language with one form has no singular. In Arabic it comes second, after the form for zero.
    singular = {1: -1, _ARABIC_FORMS: 1}.get(len(forms), 0)
    for index, form in enumerate(forms):
        yield form.removeprefix("msgstr"), "msgid" if index == singular else plural, form


def _side(strings: _Strings, other: _Strings) -> Side:
    builder, written = SideBuilder(), Trace()
    for start, string in strings:
        written.add(string, start, start + len(string))
    for first, last in _sphinx_units.code_spans(_joined(strings), _joined(other)):
        builder.code(written.start(first), written.end(last))
    for start, string in strings:
        done = 0
        for escape in _ESCAPE.finditer(string):
            builder.text(string[done : escape.start()], start + done, start + escape.start())
            builder.text(_unescaped(escape[0][1:]), start + escape.start(), start + escape.end())
            done = escape.end()
        builder.text(string[done:], start + done, start + len(string))
    return builder.side(strings[0][0])


def _unescaped(escape: str) -> str:
    if escape[0] in "01234567":
        return chr(int(escape, 8))
    return chr(int(escape[1:], 16)) if len(escape) > 1 else _ESCAPED.get(escape, escape)


FORMAT = BilingualFormat("PO", (".po",), recognises, entries)
