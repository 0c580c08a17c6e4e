"""TermBase eXchange, in its 2008 form (martif) and its 2019 form (tbx)."""

from collections.abc import Iterator

from enface.documents import xml
from enface.documents.descriptor import GlossaryFormat
from enface.documents.faults import MissingLanguage, Unreadable
from enface.documents.formats._statuses import forbids, is_rejection
from enface.documents.xml import Element
from enface.languages.tags import closest, primary

_STATUS = ("administrativestatus", "normativeauthorization", "usagestatus", "status", "usage")


def recognises(extension: str, text: str) -> bool:
    return extension in (".tbx", ".xml") or text.lstrip().startswith(("<?xml", "<martif", "<tbx"))


def pairs(text: str, source_language: str, target_language: str) -> Iterator[tuple[str, str, bool]]:
    if xml.root(text).name.lower() not in ("martif", "tbx"):
        raise Unreadable("is XML, but not TBX")
    concepts = [_terms(entry) for entry in xml.stream(text, {"termEntry", "conceptEntry"})]
    present = list(dict.fromkeys(language for concept in concepts for language in concept))
    if not present:
        return
    source = _chosen(source_language, present, present)
    target = _chosen(target_language, [language for language in present if language != source], present)
    for concept in concepts:
        own = closest(source, concept)
        other = closest(target, [language for language in concept if language != own])
        if other and (primary(source) != primary(target) or own == source):
            for term, _ in concept[own] if own else [("", False)]:
                yield from ((term, translation, is_forbidden) for translation, is_forbidden in concept[other])


def _chosen(language: str, candidates: list[str], present: list[str]) -> str:
    found = candidates[0] if language == "und" and candidates and len(present) == 2 else closest(language, candidates)
    if found is None:
        raise MissingLanguage(language, present)
    return found


def _terms(entry: Element) -> dict[str, list[tuple[str, bool]]]:
    """Each language's terms, with whether they are forbidden."""
    terms: dict[str, list[tuple[str, bool]]] = {}
    for section in entry.elements("langSet", "langSec"):
        for term in section.descendants("term"):
            terms.setdefault(section.get("lang").lower(), []).append((term.text(), _is_forbidden(term)))
    return terms


def _is_forbidden(term: Element) -> bool:
    group = term.parent or term
    if group.name == "termGrp" and group.parent:
        group = group.parent
    notes = group.descendants(
        "termNote", "descrip", "admin", "administrativeStatus", "normativeAuthorization", "usageStatus"
    )
    fields = ((note.get("type") or note.name, note.text()) for note in notes)
    return any(forbids(field, value) for field, value in fields if field.lower() in _STATUS or is_rejection(field))


FORMAT = GlossaryFormat("TBX", (".tbx",), pairs, recognises)
