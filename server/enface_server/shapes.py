"""The JSON shapes of docs/protocol.md. Each converter is named for its result."""

from collections import Counter
from collections.abc import Sequence, Set
from typing import Any

from enface.alignment.sides import SIDES, sentences_of
from enface.checks.finding import SEVERITIES
from enface_server import changes, corrections
from enface_server.notebooks import cell_at
from enface_server.snapshot import SURE, Page, Snapshot, place_of, verdict
from enface_server.translation import Translation

Json = dict[str, Any]


def status(translation: Translation) -> Json:
    state, outcome = translation.state, translation.outcome
    snapshot = translation.snapshot if state == "ready" else None
    return {
        "uri": translation.file.uri,
        "state": state,
        "message": outcome.failure if outcome and state == "failed" else None,
        "revision": snapshot and snapshot.revision,
        "source": snapshot and document_info(snapshot.source),
        "target": snapshot and document_info(snapshot.target),
        "summary": snapshot and summary(snapshot, translation.holding.held(snapshot)),
        "canUndo": snapshot and bool(snapshot.review and snapshot.review.decisions),
        "translations": [file.uri for file in outcome.translations] if outcome and state == "unpaired" else [],
    }


def summary(snapshot: Snapshot, held: Set[int] = frozenset()) -> Json:
    links = snapshot.links
    severities = Counter(finding.severity for number, finding in enumerate(snapshot.findings) if number not in held)
    return {
        "links": len(links),
        "confirmed": sum(link.confirmed for link in links),
        "doubtful": [verdict(link) for link in links if link.confidence < SURE].count("doubtful"),
        "confidence": rounded(sum(link.confidence for link in links) / len(links) if links else 1),
        "pending": len(snapshot.comparison.pending),
        "findings": severities.total(),
        "held": len(held),
        "severities": {severity: severities[severity] for severity in SEVERITIES},
    }


def document_info(page: Page) -> Json:
    return {
        "uri": page.file.uri,
        "textUri": page.shown.uri,
        "version": page.buffer.version if page.buffer else None,
        "language": page.document.language,
        "direction": page.document.direction,
        "sentences": len(page.document.sentences),
    }


def link(snapshot: Snapshot, index: int, held: Set[int] = frozenset()) -> Json:
    one, number = snapshot.links[index], snapshot.unit_of(index)
    unit: Json = {} if number is None else {"unit": {"id": snapshot.all_units[number].id, "index": number}}
    shape: Json = {
        "index": index,
        **{name: side(snapshot.page(name), sentences_of(one, name), *snapshot.extent(name, index)) for name in SIDES},
        "confidence": rounded(one.confidence),
        "difference": snapshot.comparison.differences[index],
        "verdict": verdict(one),
        "moved": bool(one.moved),
        "findings": [number for number in snapshot.findings_of(index) if number not in held],
    }
    return shape | unit


def finding(snapshot: Snapshot, number: int) -> Json:
    one = snapshot.findings[number]
    places = {name: place_of(one, name) for name in SIDES}
    shape: Json = {
        "id": number,
        "code": one.code,
        "severity": one.severity,
        "message": one.message,
        "confidence": rounded(one.confidence),
        **{name: side(snapshot.page(name), at.sentences, at.start, at.end) for name, at in places.items()},
        "links": snapshot.links_of(one),
    }
    if corrections.can_accept(snapshot, one):
        shape["acceptable"] = True
    if pieces := changes.diff(snapshot, one):
        shape |= {"diff": [piece._asdict() for piece in pieces], "lead": changes.without_diff(snapshot, one)}
    return shape


def side(page: Page, sentences: Sequence[int], start: int, end: int) -> Json:
    document = page.document
    first = document.sentences[sentences[0]] if sentences else None
    spot = _spot(page, start, end)
    shape: Json = {
        "sentences": [int(number) for number in sentences],
        "text": document.prose(sentences),
        **spot,
        "line": spot["range"]["start"]["line"] + 1 if document.has_lines else None,
        "block": first.block if first else None,
        "kind": ("heading" if first.kind == "label" else first.kind) if first else None,
    }
    if len(sentences) > 1:
        parts = (document.sentences[number] for number in sentences)
        shape["parts"] = [{"text": part.text, **_spot(page, part.start, part.end)} for part in parts]
    return shape


def _spot(page: Page, start: int, end: int) -> Json:
    cell = cell_at(page.text, start)
    return {"range": range_in(page, start, end)} | ({"cell": {"uri": cell.uri}} if cell else {})


def rounded(number: float) -> float:
    return round(float(number), 4)


def range_in(page: Page, start: int, end: int) -> Json:
    (first, at), (last, to) = page.text.places(start, end)
    return {"start": {"line": first, "character": at}, "end": {"line": last, "character": to}}
