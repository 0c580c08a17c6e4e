"""Gettext catalogues. Read here, and not by translate-toolkit, because that keeps no places."""

import gettext
import re
from collections import Counter
from dataclasses import replace
from functools import lru_cache

from enface.documents import plurals
from enface.documents.decoding import charset
from enface.documents.descriptor import BilingualFormat
from enface.documents.details import Details
from enface.documents.entries import Entries, Entry, SideBuilder, plain_side
from enface.documents.formats import _po_syntax as syntax
from enface.documents.formats import _sphinx_units
from enface.documents.formats._po_syntax import Fields, Message, Strings
from enface.documents.formats._xliff_sizes import flagged
from enface.documents.prose import Trace

_OPENING = re.compile(r'(?:\A|[\r\n])[ \t]*+(?:#~[ \t]*+)?(?:msgid|msgctxt|domain)[\s\\]*+"')
_RANGE = re.compile(r"\brange:\s*(\d{1,9})\.\.(\d{1,9})")
_OFTEN = 5
"""Gettext takes a form for one of endless numbers if it serves this many up to 1,000."""


def recognises(text: str) -> bool:
    return not text.lstrip().startswith("<") and "msgid" in text and _OPENING.search(text) is not None


def entries(text: str, source_language: str, target_language: str) -> Entries:
    header: dict[str, str] = {}
    units = []
    for message in syntax.messages(text):
        if _joined(message.fields["msgid"]):
            units.append(message)
        elif "msgctxt" not in message.fields:
            lines = _text(message.fields.get("msgstr", []), "utf-8").split("\n")
            header |= {key.strip().lower(): value.strip() for key, _, value in (line.partition(":") for line in lines)}
    codec = charset(header.get("content-type", "").partition("charset=")[2]) or "utf-8"
    rule = _Rule(header.get("plural-forms", ""))
    found = [entry for number, message in enumerate(units, 1) for entry in _entries(str(number), message, codec, rule)]
    return Entries(found, header.get("x-source-language", ""), re.split("[@.]", header.get("language", ""))[0])


class _Rule:
    """Which numbers take which plural form."""

    def __init__(self, header: str) -> None:
        try:
            rule = gettext.c2py(re.split(r"\bplural\s*=", header)[1].partition(";")[0])
            self._forms = list(map(rule, range(1001)))
        except (IndexError, ValueError, ArithmeticError):
            self._forms = []
        self._counts = Counter(self._forms)

    def singular(self, count: int) -> int | None:
        """None if one form serves for 1 and for most other numbers."""
        if count == 1 or not self._forms:
            return {1: None, plurals.ARABIC_FORMS: 1}.get(count, 0)
        return None if self._forms[1] == self._forms[2] == self._forms[5] else self._forms[1]

    def is_exact(self, index: int, count: int, flags: str) -> bool:
        if count == 1 or not self._forms:
            return index < count - 1
        span = _RANGE.search(flags)
        is_rare = bool(span and self._forms[int(span[1]) : int(span[2]) + 1].count(index) <= 1)
        return is_rare or self._counts[index] < _OFTEN


def _entries(number: str, message: Message, codec: str, rule: _Rule) -> list[Entry]:
    fields, comments = message
    flags = ""
    for _, comment in comments:
        if comment.startswith(("#,", "#!")):
            flags += f" {comment[2:]}"
        elif _sphinx_units.REFERENCE.match(comment) and _sphinx_units.is_listing(_joined(fields["msgid"])):
            return []
    is_fuzzy, details = _flagged(flags)
    previous = syntax.previous(message) if is_fuzzy else None
    if "msgctxt" in fields:
        details = replace(details, context=_text(fields["msgctxt"], codec))
    if "msgstr" in fields:
        return _with_sides(number, "", fields, ("msgid", "msgstr"), previous, details, codec)
    forms = [field for field in fields if field.startswith("msgstr")]
    general, found = _text(fields.get("msgid_plural", []), codec), []
    for index, form in enumerate(forms):
        field = "msgid_plural" if "msgid_plural" in fields and index != rule.singular(len(forms)) else "msgid"
        own = replace(details, plural_source=general, is_exact=rule.is_exact(index, len(forms), flags))
        found += _with_sides(number + form.removeprefix("msgstr"), number, fields, (field, form), previous, own, codec)
    return found


def _with_sides(
    name: str,
    plural_of: str,
    fields: Fields,
    keys: tuple[str, str],
    previous: Fields | None,
    details: Details,
    codec: str,
) -> list[Entry]:
    ours, theirs = fields[keys[0]], fields[keys[1]]
    source = plain_side(syntax.pieces(ours, codec), ours[0][0])
    target = plain_side(syntax.pieces(theirs, codec), theirs[0][0])
    fuzzy = None if previous is None else plain_side(syntax.pieces(previous.get(keys[0], []), codec), 0).text
    entry = Entry(name, source, target, plural_of, fuzzy, details)
    both = source.written.text + target.written.text
    if "`" not in both and "|" not in both:
        return [entry]
    builders = _with_code(ours, theirs, codec), _with_code(theirs, ours, codec)
    entry = replace(entry, source=builders[0].side(source.start), target=builders[1].side(target.start))
    return [entry] if details.formats else list(plurals.by_form(entry, *builders))


@lru_cache(maxsize=64)
def _flagged(flags: str) -> tuple[bool, Details]:
    words = re.split(r"[\s,]+", flags)
    formats = tuple(
        word.removesuffix("-format").removeprefix("possible-") for word in words if word.endswith("-format")
    )
    return "fuzzy" in words, Details(max_length=flagged(flags), formats=formats)


def _joined(strings: Strings) -> str:
    return strings[0][1] if len(strings) == 1 else "".join([string for _, string in strings])


def _text(strings: Strings, codec: str) -> str:
    return "".join([piece[0] for piece in syntax.pieces(strings, codec)])


def _with_code(own: Strings, other: Strings, codec: str) -> SideBuilder:
    builder, written = SideBuilder(syntax.pieces(own, codec)), Trace()
    for start, string in own:
        written.add(string, start, start + len(string))
    for first, last in _sphinx_units.code_spans(_joined(own), _joined(other)):
        builder.code(written.start(first), written.end(last))
    return builder


FORMAT = BilingualFormat("PO", (".po",), recognises, entries)
