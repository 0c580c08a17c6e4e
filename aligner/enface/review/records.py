"""The lines of a review file as JSON objects. One that is not as it should be raises one of `FAULTS`."""

import re
from dataclasses import replace
from typing import Any, NamedTuple, get_args

from enface.review.decision import Action, Decision
from enface.review.marks import Mark

FAULTS = (ValueError, TypeError, KeyError, RecursionError)
_PLACE = re.compile(r"(\w*)\+(\d+) (\w*)-(\d+)(?: (\d+)/(\d+) (\d+)/(\d+))?", re.ASCII)


class Chosen(NamedTuple):
    """A chosen source, as it is stored."""

    path: str
    """From the translation's folder, with slashes."""
    sample: tuple[str, ...] = ()
    """Checksums of some sentences of the translation, by which it is known again under another name."""
    digest: str = ""
    """Of a source outside the project: the SHA-256 of the file as it was chosen."""


def record_of(decision: Decision) -> dict[str, object]:
    record: dict[str, object] = {"action": decision.action}
    record |= {key: value for key, value in (("code", decision.code), ("subject", decision.subject)) if value}
    if decision.source.texts or decision.target.texts:
        marks = decision.marks
        record |= {"source": marks[0].texts, "target": marks[1].texts, "at": [_place(mark) for mark in marks]}
    if decision.offset:
        record["offset"] = decision.offset
    if decision.action == "split":
        record["confidence"] = decision.confidence
    return record | {"step": decision.step}


def _place(mark: Mark) -> str:
    landmarks = f"{mark.before}+{mark.since} {mark.after}-{mark.until}"
    return landmarks if mark.copies == 1 else f"{landmarks} {mark.rank}/{mark.rivals} {mark.nth}/{mark.copies}"


def chosen_of(record: Any) -> Chosen:
    path, sample, digest = record["path"], record.get("sample", []), record.get("digest", "")
    if not path or not isinstance(sample, list) or not all(isinstance(one, str) for one in (path, digest, *sample)):
        raise ValueError("not a source")
    return Chosen(path, tuple(sample), digest)


def decision_of(record: Any) -> Decision:
    action, step = record["action"], record["step"]
    code, subject = record.get("code", ""), record.get("subject", "")
    if action not in get_args(Action) or (type(step), type(code), type(subject)) != (int, str, str):
        raise ValueError("not a decision")
    if action == "dismiss" and not record.keys() & {"source", "target", "at"}:
        return Decision(action, step, code=code, subject=subject)
    source_place, target_place = record["at"]
    source, target = _mark(record["source"], source_place), _mark(record["target"], target_place)
    if not (source.texts or target.texts):
        raise ValueError("no sentences")
    decision = Decision(action, step, source, target, code, subject)
    if decision.is_boundary:
        offset, texts = record.get("offset", 0), source.texts + target.texts
        if type(offset) is not int or (source.texts and target.texts) or len(texts) != (1 if offset else 2):
            raise ValueError("not a boundary")
        if offset < 0 or not all(
            half.strip() for half in ((texts[0][:offset], texts[0][offset:]) if offset else texts)
        ):
            raise ValueError("not a boundary")
        return replace(decision, offset=offset)
    if action == "split":
        if not 0 <= (confidence := record["confidence"]) <= 1:
            raise ValueError("not a probability")
        return replace(decision, confidence=float(confidence))
    return decision


def _mark(texts: Any, place: Any) -> Mark:
    match = _PLACE.fullmatch(place)
    if not match or not isinstance(texts, list) or not all(isinstance(text, str) for text in texts):
        raise ValueError("not a place")
    before, since, after, until, *counts = match.groups()
    mark = Mark(tuple(texts), before, after, int(since), int(until), *(int(count) for count in counts if count))
    if texts and (mark.rank >= mark.rivals or mark.nth >= mark.copies):
        raise ValueError("not a place")
    return mark
