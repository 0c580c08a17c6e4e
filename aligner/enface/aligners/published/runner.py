"""From documents to a published method and back."""

import threading
from collections.abc import Sequence
from dataclasses import dataclass, replace

from enface.aligners.published.base import Aligner, Method, within
from enface.aligners.published.bitext import Bitext, prepare, texts
from enface.aligners.published.constraints import in_order, open_parts, without_forbidden
from enface.aligners.registry import configure
from enface.alignment import Alignment, Alternative, Constraints, Link
from enface.documents.model import Document
from enface.progress import Progress

Pairs = Sequence[tuple[str, str]]
_FITTING = 0.6
_KEPT = 3


def align(
    name: str, source: Document, target: Document, trusted: Pairs, constraints: Constraints, progress: Progress
) -> Alignment:
    confirmed = [(source.prose(s), target.prose(t)) for s, t in constraints.confirmed if s and t]
    bitext, outside = prepare(texts(source), texts(target), [*trusted, *confirmed])
    links = find_links(configure(name), bitext.forbidding(constraints.forbidden), outside, constraints, progress)
    unlinked = [0.0] * len(source.sentences), [0.0] * len(target.sentences)
    for link in links:
        if not (link.source and link.target):
            for number in link.source or link.target:
                unlinked[not link.source][number] = link.confidence
    return Alignment(source, target, tuple(links), *unlinked, method=name)


def find_links(
    method: Method, bitext: Bitext, outside: Bitext, constraints: Constraints, progress: Progress
) -> list[Link]:
    progress("reading the words", 0.0)
    parts = list(open_parts(bitext, constraints))
    is_open = any(all(part.shape) for part in parts)
    aligner = method.fit(bitext, outside, within(progress, 0.0, _FITTING)) if is_open else None
    links = [Link(source, target, 1.0, confirmed=True) for source, target in constraints.confirmed]
    for done, part in enumerate(parts):
        step = within(within(progress, _FITTING, 1.0), done / len(parts), (done + 1) / len(parts))
        step("aligning", 0.0)
        found = aligner.align(part, step) if aligner and all(part.shape) else part.unaligned()
        links += without_forbidden(found, bitext.forbidden)
    progress("aligning", 1.0)
    return in_order(links)


def alternatives(
    name: str, alignment: Alignment, source: range, target: range, count: int, trusted: Pairs, progress: Progress
) -> list[Alternative]:
    method = configure(name)
    if count < 1 or not (source or target):
        return []
    if not (source and target):
        nulls = [Link((s,), (), 1.0) for s in source] + [Link((), (t,), 1.0) for t in target]
        return [Alternative(tuple(nulls), 1.0)]
    fitted = _fitted(method, texts(alignment.source), texts(alignment.target), trusted, progress)
    found = fitted.aligner.alternatives(fitted.bitext.take(source, target), count, within(progress, _FITTING, 1.0))
    return [replace(alternative, links=tuple(in_order(alternative.links))) for alternative in found]


@dataclass(frozen=True, eq=False)
class _Fitted:
    key: object
    bitext: Bitext
    aligner: Aligner


_recent: list[_Fitted] = []
_recent_lock = threading.Lock()


def _fitted(method: Method, source: list[str], target: list[str], trusted: Pairs, progress: Progress) -> _Fitted:
    """The last few are kept: a user asks about one gap after another, and fitting is what takes the time."""
    key = method, source, target, list(trusted)
    with _recent_lock:
        fitted = next((kept for kept in _recent if kept.key == key), None)
    if fitted is None:
        bitext, outside = prepare(source, target, trusted)
        fitted = _Fitted(key, bitext, method.fit(bitext, outside, within(progress, 0.0, _FITTING)))
    with _recent_lock:
        _recent[:] = [fitted, *(kept for kept in _recent if kept is not fitted)][:_KEPT]
    return fitted
