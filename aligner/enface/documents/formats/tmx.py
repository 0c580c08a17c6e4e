"""TMX, of any version and with any number of languages."""

from collections import Counter

from enface.documents import xml
from enface.documents.descriptor import BilingualFormat
from enface.documents.details import PLAIN, Details
from enface.documents.entries import Entries, Entry, Side
from enface.documents.faults import MissingLanguage, Unreadable
from enface.documents.formats._inline import Inline
from enface.documents.xml import Element
from enface.languages.tags import closest, primary


def entries(text: str, source_language: str, target_language: str) -> Entries:
    declared = ""
    units: list[tuple[str, int, dict[str, Side], Details]] = []
    for element in xml.stream(text, {"header", "tu"}):
        if element.name == "header":
            declared = element.get("srclang")
            continue
        sides = {tuv.get("lang").lower(): _read(tuv) for tuv in element.elements("tuv")}
        units.append((element.get("tuid") or str(len(units) + 1), element.start, sides, _details(element)))
    present = list(Counter(language for _, _, sides, _ in units for language in sides))
    if not present:
        return Entries([], declared, "")
    source, target = _languages(present, declared, source_language, target_language)
    found = [
        Entry(identifier, _side(sides, source, target, start), _side(sides, target, source, start), details=details)
        for identifier, start, sides, details in units
    ]
    # In a memory of many languages, a unit that lacks one of these two was never meant to have it.
    if len({primary(language) for language in present}) > 2:
        found = [entry for entry in found if entry.source.blocks and entry.target.blocks]
    return Entries(found, source, target)


def _read(variant: Element) -> Side:
    segment = variant.find("seg")
    return Inline().read(segment).side((segment or variant).start)


def _details(unit: Element) -> Details:
    """The neighbours that Trados and memoQ store as a context are none in this sense."""
    names = ("context", "x-context-id", "x-msgctxt", "id")
    context = next((prop.text() for prop in unit.elements("prop") if prop.get("type").lower() in names), "")
    return Details(context) if context else PLAIN


def _languages(present: list[str], declared: str, source_language: str, target_language: str) -> tuple[str, str]:
    if source_language:
        source = closest(source_language, present)
    else:
        others = [language for language in present if language != closest(target_language, present)] or present
        source = closest(declared, others) or others[0]
    if source is None:
        raise MissingLanguage(source_language, present)
    rest = [language for language in present if language != source]
    if target_language:
        if (target := closest(target_language, rest)) is None:
            raise MissingLanguage(target_language, present)
        return source, target
    rest = [language for language in rest if primary(language) != primary(source)] or rest
    if len({primary(language) for language in rest}) > 1:
        raise Unreadable(f"has translations into {', '.join(map(repr, rest))}: choose one with --target-lang")
    return source, rest[0] if rest else ""


def _side(sides: dict[str, Side], language: str, other: str, start: int) -> Side:
    """Memories that were merged write one language in several ways."""
    if language in sides:
        return sides[language]
    found = closest(language, sides) if primary(language) != primary(other) else None
    return sides[found] if found else Side((), start)


FORMAT = BilingualFormat("TMX", (".tmx",), lambda text: xml.is_rooted_in(text, "tmx"), entries)
