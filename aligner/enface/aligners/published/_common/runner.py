"""From documents to a published method and back."""

from enface.aligners.published._common.bitext import Bitext, prepare, texts
from enface.aligners.published._common.constraints import open_parts, without_forbidden
from enface.aligners.published._common.method import Method, within
from enface.alignment import Alignment, Alternative, Constraints, Link
from enface.alignment.links import null_links
from enface.alignment.ordering import with_crossings_moved
from enface.documents.model import Document
from enface.progress import Progress

Pairs = tuple[tuple[str, str], ...]
_FITTING = 0.6  # its share of the progress


def align(
    name: str,
    method: Method,
    source: Document,
    target: Document,
    trusted: Pairs,
    constraints: Constraints,
    progress: Progress,
) -> Alignment:
    confirmed = [(source.prose(s), target.prose(t)) for s, t in constraints.confirmed if s and t]
    bitext, outside = prepare(texts(source), texts(target), [*trusted, *confirmed])
    links = _links(method, bitext.forbidding(constraints.forbidden), outside, constraints, progress)
    unlinked = [0.0] * len(source.sentences), [0.0] * len(target.sentences)
    for link in links:
        if not (link.source and link.target):
            for number in link.source or link.target:
                unlinked[not link.source][number] = link.confidence
    return Alignment(source, target, tuple(links), *unlinked, method=name)


def _links(method: Method, bitext: Bitext, outside: Bitext, constraints: Constraints, progress: Progress) -> list[Link]:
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
    return with_crossings_moved(links)


def alternatives(
    method: Method, alignment: Alignment, source: range, target: range, count: int, trusted: Pairs, progress: Progress
) -> list[Alternative]:
    if count < 1 or not (source or target):
        return []
    if not (source and target):
        return [Alternative(tuple(null_links(source, target)), 1.0)]
    if (method, trusted) not in alignment.fitted:
        bitext, outside = prepare(texts(alignment.source), texts(alignment.target), trusted)
        alignment.fitted[method, trusted] = bitext, method.fit(bitext, outside, within(progress, 0.0, _FITTING))
    bitext, aligner = alignment.fitted[method, trusted]
    found = aligner.alternatives(bitext.take(source, target), count, within(progress, _FITTING, 1.0))
    return [Alternative(tuple(with_crossings_moved(way.links)), way.probability) for way in found]
