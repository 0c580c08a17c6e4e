"""Qt Linguist's files. Messages that the program no longer has are left out."""

import re
from collections.abc import Iterator
from dataclasses import replace

from enface.documents import xml
from enface.documents.descriptor import BilingualFormat
from enface.documents.details import Details
from enface.documents.entries import Entries, Entry, SideBuilder
from enface.documents.formats._inline import code_point
from enface.documents.formats._xliff_sizes import flagged, positive
from enface.documents.xml import Element, Text

_ARGUMENT = re.compile(r"%L?[\dn]")


def entries(text: str, source_language: str, target_language: str) -> Entries:
    found: list[Entry] = []
    names: dict[Element | None, str] = {}
    number = 0
    for element in xml.stream(text, {"name", "message"}):
        translation = element.find("translation")
        if element.name == "name":
            names[element.parent] = element.text()
        elif not (translation and translation.get("type") in ("vanished", "obsolete")):
            number += 1
            found += _entries(element, translation, element.get("id") or str(number), names.get(element.parent, ""))
    root = xml.root(text)
    return Entries(found, *(re.split("[@.]", root.get(name))[0] for name in ("sourcelanguage", "language")))


def _entries(message: Element, translation: Element | None, identifier: str, context: str) -> Iterator[Entry]:
    source, old = message.find("source"), _read(message.find("oldsource")).side(0).text
    builder = _read(source)
    notes = {child.name: child.text() for child in message.children if isinstance(child, Element)}
    is_unfinished = translation is None or translation.get("type") == "unfinished"
    details = Details(
        " ".join(filter(None, (context, notes.get("comment")))),
        is_confirmed=not is_unfinished,
        max_length=_limit(notes),
        formats=("qt", "qt-plural") if _ARGUMENT.search(builder.stored) else None,
    )
    forms = list(translation.elements("numerusform")) if translation else []
    for index, form in enumerate(forms or [translation]):
        variants = list(form.elements("lengthvariant")) if form else []
        own = replace(details, plural_source=builder.stored, is_exact=index < len(forms) - 1) if forms else details
        name = f"{identifier}[{index}]" if forms else identifier
        for rank, variant in enumerate(variants or [form]):
            sides = builder.side((source or message).start), _read(variant).side((variant or message).start)
            marked = own
            if is_unfinished and sides[1].blocks:
                marked = replace(own, state="unfinished", progress="stale" if old else "draft")
            plural_of = identifier if forms or variants[1:] else ""
            fuzzy = old if marked.state else None
            yield Entry(f"{name}, variant {rank + 1}" if rank else name, *sides, plural_of, fuzzy, marked)


def _limit(notes: dict[str, str]) -> int | None:
    for name, text in notes.items():
        if re.fullmatch(r"extra-(?:loc-)?(?:max-?)?length(?:-limit)?", name):
            return positive(text)
    return flagged(notes.get("extra-po-flags", ""))


def _read(element: Element | None) -> SideBuilder:
    builder = SideBuilder()
    for child in element.children if element else ():
        if isinstance(child, Text):
            builder.text(*child)
        elif child.name == "byte":
            value = child.get("value")
            digits = f"{int(value):x}" if value.isdecimal() and len(value) < 8 else value.removeprefix("x")
            builder.text(code_point(digits), child.start, child.start + 1)
    return builder


FORMAT = BilingualFormat("Qt", (".ts",), lambda text: xml.is_rooted_in(text, "TS"), entries, shares_extension=True)
