"""TermBase eXchange, in its 2008 form (martif) and its 2019 form (tbx)."""

import re
from collections.abc import Iterator
from itertools import product

from enface.documents import xml
from enface.documents.descriptor import GlossaryFormat
from enface.documents.faults import MissingLanguage, Unreadable
from enface.documents.xml import Element
from enface.languages.tags import closest, primary

_STATUS = ("administrativeStatus", "normativeAuthorization", "usageStatus")
_REJECTED = re.compile(r"deprecated|superseded|notRecommended|obsolete|forbidden", re.IGNORECASE)


def recognises(extension: str, text: str) -> bool:
    return extension in (".tbx", ".xml") or text.lstrip().startswith(("<?xml", "<martif", "<tbx"))


def pairs(text: str, source_language: str, target_language: str) -> Iterator[tuple[str, str]]:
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
        if own and other and (primary(source) != primary(target) or own == source):
            yield from product(
                [term for term, _ in concept[own]], [term for term, allowed in concept[other] if allowed]
            )


def _chosen(language: str, candidates: list[str], present: list[str]) -> str:
    found = candidates[0] if language == "und" and candidates and len(present) == 2 else closest(language, candidates)
    if found is None:
        raise MissingLanguage(language, present)
    return found


def _terms(entry: Element) -> dict[str, list[tuple[str, bool]]]:
    """Each language's terms, with whether a translation may use them."""
    terms: dict[str, list[tuple[str, bool]]] = {}
    for section in entry.elements("langSet", "langSec"):
        for term in section.descendants("term"):
            notes = (term.parent or term).descendants("termNote", *_STATUS)
            status = " ".join(note.text() for note in notes if note.name in _STATUS or note.get("type") in _STATUS)
            terms.setdefault(section.get("lang").lower(), []).append((term.text(), not _REJECTED.search(status)))
    return terms


FORMAT = GlossaryFormat("TBX", (".tbx",), pairs, recognises)
