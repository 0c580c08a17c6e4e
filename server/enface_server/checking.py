"""Aligning and checking for a snapshot: hastily after an edit, and in full afterwards. It runs in a thread."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from enface import checks
from enface.alignment import Alignment
from enface.alignment.sides import SIDES
from enface.alignment.verdicts import Judge
from enface.checks.comparison import Comparison
from enface.checks.finding import Finding
from enface.checks.scope import Record, Scope
from enface.documents.model import Document, Unit
from enface.progress import Progress, silent
from enface.project import Pipeline
from enface.review import Review
from enface.sequences import common_start
from enface_server.snapshot import Snapshot, revisions
from enface_server.thrift import foreground, giving_back_memory

_MANY = 300
"""With fewer links, all are checked after each edit: that is quick, and one edit can change what is a habit."""
_FEW = 4
_PATIENCE = 0.04
"""The seconds for which the encoder is awaited on so few links, lest their findings go and come back."""
_beside = ThreadPoolExecutor(1)


class Examined(NamedTuple):
    alignment: Alignment
    findings: Sequence[Finding]
    comparison: Comparison
    record: Record


def examined(
    pipeline: Pipeline,
    documents: tuple[Document, Document],
    review: Review | None,
    units: Sequence[Unit],
    last: Snapshot | None,
    progress: Progress,
) -> Examined:
    """`last` is the snapshot of the same pipeline before an edit or a decision."""
    with foreground, giving_back_memory():
        if last:
            _foresee(last, documents)
        previous = replace(last.alignment, defers=True) if last else None
        alignment = pipeline.align(*documents, review=review, units=units, previous=previous, progress=progress)
        is_hasty = last and last.review is review and len(alignment.links) >= _MANY
        scope = Scope(alignment, units, last.record if last and is_hasty else None)
        if last and scope.change:
            comparison = last.comparison.edited(alignment, scope.change.links)
            _judge_beside(alignment.judge, comparison, scope.change.links.new)
        else:
            comparison = Comparison(alignment, wait=False)
            _judge_beside(alignment.judge if last else None, comparison, slice(None))
        return _checked(pipeline, review, units, scope, comparison)


def checked_again(snapshot: Snapshot) -> Snapshot:
    """All links, with all that the encoder has judged since, and with the aligning that was put off."""
    if snapshot.alignment.lags:
        return _aligned_again(snapshot, snapshot.alignment)
    return _refined(snapshot, snapshot.alignment, snapshot.comparison.renewed())


def learnt_afresh(snapshot: Snapshot) -> Snapshot:
    """Aligned as if the texts had just been opened."""
    return _aligned_again(snapshot, replace(snapshot.alignment, evidence=None))


def _aligned_again(snapshot: Snapshot, old: Alignment) -> Snapshot:
    """With the encoder's word on the links that this changes."""
    with giving_back_memory():
        alignment = snapshot.pipeline.align(old.source, old.target, review=snapshot.review, previous=old)
    comparison = Comparison(alignment, wait=False)
    if alignment.judge:
        judged = set(snapshot.comparison.texts)
        alignment.judge.verdicts((pair for pair in comparison.pairs.values() if pair not in judged), silent, 1)
    return _refined(snapshot, alignment, comparison)


def _refined(snapshot: Snapshot, alignment: Alignment, comparison: Comparison) -> Snapshot:
    """It keeps its revision if a client could tell no difference."""
    scope = Scope(alignment, snapshot.units)
    found = _checked(snapshot.pipeline, snapshot.review, snapshot.units, scope, comparison)
    is_same = alignment is snapshot.alignment and comparison.pending == snapshot.comparison.pending
    revision = snapshot.revision if is_same and found.findings == snapshot.findings else next(revisions)
    earlier = {**snapshot.earlier, snapshot.revision: snapshot.findings}
    return replace(snapshot, revision=revision, earlier=earlier, **found._asdict())


def _checked(
    pipeline: Pipeline, review: Review | None, units: Sequence[Unit], scope: Scope, comparison: Comparison
) -> Examined:
    alignment = scope.record.alignment
    if units:
        findings = pipeline.check(alignment, review=review, units=units, comparison=comparison)
    else:
        findings = checks.check(
            alignment,
            terms=pipeline.terms(alignment.source.language, alignment.target.language),
            severities=pipeline.settings.severities,
            review=review,
            memo=pipeline.memo,
            comparison=comparison,
            scope=scope,
        )
    _ = comparison.pending  # worked out here, and not on the loop's thread
    return Examined(alignment, findings, comparison, scope.record)


def _foresee(last: Snapshot, documents: tuple[Document, Document]) -> None:
    """Most edits change one sentence and leave its link standing. So the encoder can work while the aligner does."""
    for side, now in zip(SIDES, documents, strict=True):
        before = last.record.places.documents[side].sentences
        if before is not now.sentences and len(before) == len(now.sentences) and last.alignment.judge:
            if (number := common_start(before, now.sentences)) == len(before):
                continue
            link = last.record.places.link(side, number)
            guess = Comparison(replace(last.alignment, **{side: now}), wait=False)  # type: ignore[arg-type]
            _beside.submit(last.alignment.judge.verdicts, list(filter(None, guess.texts_of([link]))), silent, 1)


def _judge_beside(judge: Judge | None, comparison: Comparison, changed: slice) -> None:
    """The encoder works on the few links that an edit has changed, while the checks that do not need it run."""
    if judge and 0 < len(new := [pair for pair in comparison.texts[changed] if pair and not judge.known(pair)]) <= _FEW:
        comparison.first = partial(wait, [_beside.submit(judge.verdicts, new, silent, 1)], _PATIENCE)
