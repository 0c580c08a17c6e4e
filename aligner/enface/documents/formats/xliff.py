"""XLIFF 1.x and 2.x. Proposed translations, notes and units that are not to be translated are left out."""

from enface.documents import xml
from enface.documents.descriptor import BilingualFormat
from enface.documents.entries import Entries, Entry, side_of
from enface.documents.faults import Unreadable
from enface.documents.xml import Element
from enface.languages.tags import closest


def entries(text: str, source_language: str, target_language: str) -> Entries:
    root = xml.root(text)
    if root.get("version").startswith("2") or root.get("srcLang"):
        found = [_unit(unit) for unit in xml.stream(text, {"unit"}) if _is_translatable(unit)]
        return Entries(found, root.get("srcLang"), root.get("trgLang"))
    # In version 1 each <file> names its own languages.
    by_target: dict[str, Entries] = {}
    for unit in xml.stream(text, {"trans-unit", "bin-unit"}):
        if unit.name == "trans-unit" and _is_translatable(unit) and unit.get("restype") != "x-gettext-domain-header":
            file = next((outer for outer in unit.ancestors() if outer.name == "file"), root)
            language = file.get("target-language")
            group = by_target.setdefault(language.lower(), Entries([], file.get("source-language"), language))
            source, target = side_of([unit.find("source")], unit.start), side_of([unit.find("target")], unit.start)
            group.entries.append(Entry(unit.get("id"), source, target))
    named = [language for language in by_target if language]
    chosen = named[0] if len(named) == 1 else closest(target_language, named)
    if named and not chosen:
        raise Unreadable(f"has translations into {', '.join(map(repr, named))}: choose one with --target-lang")
    groups = [group for language, group in by_target.items() if language in (chosen, "")]
    main = by_target.get(chosen or "", Entries([], "", ""))
    found = sorted((entry for group in groups for entry in group.entries), key=lambda entry: entry.source.start)
    return Entries(found, main.source_language, main.target_language)


def _is_translatable(unit: Element) -> bool:
    if any(mark.attributes.get("translate") == "yes" for mark in unit.descendants("mrk", "sm")):
        return True
    flags = (element.attributes.get("translate") for element in (unit, *unit.ancestors()))
    return next(filter(None, flags), "yes") != "no"


def _unit(unit: Element) -> Entry:
    sources, targets = [], []
    for place, part in enumerate(unit.elements("segment", "ignorable"), 1):
        if part.name == "segment":
            sources.append(part.find("source"))
            if target := part.find("target"):
                order = target.get("order")
                targets.append((int(order) if order.isdecimal() and len(order) < 10 else place, target))
    targets.sort(key=lambda ordered: ordered[0])
    return Entry(unit.get("id"), side_of(sources, unit.start), side_of((target for _, target in targets), unit.start))


FORMAT = BilingualFormat(
    "XLIFF",
    (".xlf", ".xliff", ".sdlxliff", ".mqxliff", ".mxliff"),
    lambda text: xml.is_rooted_in(text, "xliff"),
    entries,
)
