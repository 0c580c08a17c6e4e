"""From a setup and the editor's buffers to a snapshot, redoing only what has changed. It runs in a thread."""

from collections.abc import Iterable
from dataclasses import replace

from enface.progress import Progress
from enface.project import Pipeline
from enface.project.orphans import load_review
from enface_server.checking import examined
from enface_server.pages import Reader
from enface_server.setup import Order, Setup
from enface_server.snapshot import Snapshot, revisions


def analyse(
    reader: Reader, order: Order, setup: Setup, last: Snapshot | None, others: Iterable[Snapshot], progress: Progress
) -> Snapshot:
    """`last` is this translation's snapshot before the change. `others` may lend their glossary and memory."""
    if last and last.setup.source.file != setup.source.file:
        last = None
    progress("reading", 0)
    source, target, units = reader.read(order, setup, last)
    lenders = (other for other in (last, *others) if other and _same_resources(other.setup, setup))
    pipeline = next((lender.pipeline for lender in lenders), None) or Pipeline(setup.settings, may_fetch=False)
    if last and last.setup.review == setup.review:
        review = last.review
    else:
        review = load_review(order.target.path) if order.target.path else None
    if review:
        ours, theirs, units = review.recut(source.document, target.document, units)
        source, target = replace(source, document=ours), replace(target, document=theirs)

    revision = since = next(revisions)
    if last and last.source.document is source.document and last.target.document is target.document:
        if last.pipeline is pipeline and last.review is review:
            return replace(last, revision=revision, setup=setup, source=source, target=target, earlier={})
        since = last.numbered_since
    before = last if last and last.pipeline is pipeline else None
    found = examined(pipeline, (source.document, target.document), review, units, before, progress)
    return Snapshot(revision, since, setup, source, target, pipeline, review, *found, units=units)


def _same_resources(one: Setup, other: Setup) -> bool:
    return (one.settings, one.resources, one.lacks_encoder) == (other.settings, other.resources, other.lacks_encoder)
