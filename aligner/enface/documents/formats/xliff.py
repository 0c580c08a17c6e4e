"""XLIFF 1.x and 2.x, by segment. Proposed translations, notes and locked text without a translation are left out."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby
from operator import attrgetter
from pathlib import PureWindowsPath

from enface.documents import plurals, xml
from enface.documents.descriptor import BilingualFormat
from enface.documents.details import Details
from enface.documents.entries import Entries, Entry
from enface.documents.faults import Unreadable
from enface.documents.formats import _xliff_sizes as sizes
from enface.documents.formats import _xliff_units as units
from enface.documents.xml import Element
from enface.languages.tags import closest

_Files = dict[Element, list[Entry]]
_TRADOS_KINDS = {"bpt": "open", "ept": "close", "ph": "alone", "st": "alone"}
_LENGTH = re.compile(r"x-(?:key-)?max-?len(?:gth)?")


def entries(text: str, source_language: str, target_language: str) -> Entries:
    root = xml.root(text)
    if root.get("version").startswith("2") or root.get("srcLang"):
        return Entries(_distinct(_version_2(text, root)), root.get("srcLang"), root.get("trgLang"))
    # In version 1 each <file> names its own languages.
    files = _version_1(text, root)
    languages = {file.get("target-language").lower(): file for file in reversed(files)}
    named = [language for language in reversed(languages) if language]
    chosen = named[0] if len(named) == 1 else closest(target_language, named)
    if named and not chosen:
        raise Unreadable(f"has translations into {', '.join(map(repr, named))}: choose one with --target-lang")
    files = {file: found for file, found in files.items() if file.get("target-language").lower() in (chosen, "")}
    main = languages.get(chosen or "", root)
    return Entries(_distinct(files), main.get("source-language"), main.get("target-language"))


def _version_1(text: str, root: Element) -> _Files:
    files: _Files = {}
    tags: dict[Element, dict[tuple[str, str], str]] = {}
    limits: dict[Element | None, str] = {}
    for element in xml.stream(text, {"trans-unit", "bin-unit", "tag", "context"}):
        file = _file(element, root)
        if element.name == "tag":
            parts = element.elements(*_TRADOS_KINDS)
            tags.setdefault(file, {}).update(
                {(element.get("id"), _TRADOS_KINDS[one.name]): one.text() for one in parts}
            )
        elif element.name == "trans-unit" and element.get("restype") != "x-gettext-domain-header":
            segments = units.of_version_1(element, tags.get(file, {}))
            if found := list(_entries(element, segments, sizes.of_version_1(element, limits.get(element.parent)))):
                files.setdefault(file, []).extend(found)
        elif element.name == "context" and element.parent and _LENGTH.fullmatch(element.get("context-type")):
            limits[element.parent.parent] = element.text()
    return {file: list(_with_forms(found)) for file, found in files.items()}


def _with_forms(found: list[Entry]) -> Iterator[Entry]:
    """In a group of gettext's plural forms, the last is for most numbers."""
    for plural_of, group in groupby(found, attrgetter("plural_of")):
        forms = list(group)
        for form in forms:
            if plural_of and not form.details.plural_source:
                general, is_exact = forms[-1].source.written.text, form is not forms[-1]
                form = replace(form, details=replace(form.details, plural_source=general, is_exact=is_exact))
            yield form


def _version_2(text: str, root: Element) -> _Files:
    files: _Files = {}
    profiles: dict[Element, Element] = {}
    for element in xml.stream(text, {"unit", "profiles"}):
        file = _file(element, root)
        if element.name == "profiles":
            profiles[file] = element
        else:
            limits = sizes.of_version_2(element, profiles.get(file))
            files.setdefault(file, []).extend(_entries(element, units.of_version_2(element), limits))
    return files


def _file(element: Element, root: Element) -> Element:
    outer = element.parent
    while outer and outer.name != "file":
        outer = outer.parent
    return outer or root


def _entries(unit: Element, found: units.Segments, limits: list[sizes.Limit]) -> Iterator[Entry]:
    context, plural_of = _context(unit), _plural_of(unit)
    # A limit holds for the whole unit, and is told at its last translated segment.
    last = next((one for one in reversed(found.segments) if one.target.stored), None) if limits else None
    for place, segment in enumerate(found.segments, 1):
        source, target = segment.source.side(segment.starts[0]), segment.target.side(segment.starts[1])
        if segment.is_locked and not target.blocks:
            continue
        state, stage = segment.state
        details = Details(context, segment.is_locked, stage == "confirmed", "segment" if segment.number else "unit")
        if target.blocks and not segment.is_locked:
            if stage in ("new", "stale") and source.text == target.text and any(map(str.isalpha, source.text)):
                details = replace(details, state=state, progress="copy")
            elif stage == "draft" or (stage == "stale" and source.text != target.text):
                details = replace(details, state=state, progress="draft" if stage == "draft" else "stale")
        if segment is last:
            whole = "".join([one.target.stored for one in found.segments]) + found.between
            limit = min(limits, key=lambda limit: limit.most - limit.size(whole))
            details = replace(details, max_length=limit.most, size=limit.size(whole))
            details = replace(details, size_unit="byte") if limit.encoding else details
        identifier = segment.number or unit.get("id") + (f", segment {place}" if len(found.segments) > 1 else "")
        entry = Entry(identifier, source, target, plural_of, "" if details.state else None, details)
        yield from plurals.by_form(entry, segment.source, segment.target)


def _context(unit: Element) -> str:
    """A key names a message, and is no context: one source under two keys should have one translation."""
    for group in unit.elements("context-group"):
        for context in group.elements("context"):
            if context.get("context-type") in ("x-gettext-msgctxt", "x-po-msgctxt", "x-mmq-context", "x-context"):
                return context.text()
    meanings = (note for note in unit.descendants("note") if "meaning" in (note.get("from"), note.get("category")))
    return next((note.text() for note in meanings), "")


def _plural_of(unit: Element) -> str:
    group = unit.parent
    if group is None or group.get("restype") != "x-gettext-plurals":
        return ""
    return group.get("id") or f"group at {group.start}"


def _distinct(files: _Files) -> list[Entry]:
    """Where ids repeat between the <file> elements, each gains the name of its own."""
    found = [entry for own in files.values() for entry in own]
    if sum(len({entry.id for entry in own}) for own in files.values()) == len({entry.id for entry in found}):
        return found
    names = [PureWindowsPath(file.get("original")).name or file.get("id") for file in files]
    counts = Counter(names)
    names = [name if name and counts[name] == 1 else f"file {place}" for place, name in enumerate(names, 1)]
    return [
        replace(entry, id=f"{entry.id} in {name}", plural_of=entry.plural_of and f"{entry.plural_of} in {name}")
        for name, own in zip(names, files.values(), strict=True)
        for entry in own
    ]


FORMAT = BilingualFormat(
    "XLIFF",
    (".xlf", ".xliff", ".sdlxliff", ".mqxliff", ".mxliff"),
    lambda text: xml.is_rooted_in(text, "xliff"),
    entries,
)
