"""Running the checks for a snapshot. It runs in a thread."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

from enface.alignment import Alignment
from enface.checks.comparison import Comparison
from enface.checks.finding import Finding
from enface.documents.model import Unit
from enface.progress import silent
from enface.project import Pipeline
from enface.review import Review
from enface_server.snapshot import Snapshot, revisions

_FEW = 3
_beside = ThreadPoolExecutor(1)


def checked(
    pipeline: Pipeline, alignment: Alignment, review: Review | None, units: Sequence[Unit], last: Snapshot | None
) -> tuple[list[Finding], Comparison]:
    """`last` is the snapshot from whose alignment this one was made, after an edit or a decision."""
    comparison = Comparison(alignment, wait=False)
    if last:
        _judge_edit(alignment, comparison)
    return _checked(pipeline, alignment, review, units, comparison)


def checked_again(snapshot: Snapshot) -> Snapshot:
    """With all that the encoder has judged since."""
    findings, comparison = _checked(
        snapshot.pipeline, snapshot.alignment, snapshot.review, snapshot.units, snapshot.comparison
    )
    earlier = {**snapshot.earlier, snapshot.revision: snapshot.findings}
    return replace(snapshot, revision=next(revisions), findings=findings, comparison=comparison, earlier=earlier)


def _checked(
    pipeline: Pipeline, alignment: Alignment, review: Review | None, units: Sequence[Unit], earlier: Comparison
) -> tuple[list[Finding], Comparison]:
    comparison = earlier.renewed()
    findings = pipeline.check(alignment, review=review, units=units, comparison=comparison)
    _ = comparison.pending  # worked out here, and not on the loop's thread
    return findings, comparison


def _judge_edit(alignment: Alignment, comparison: Comparison) -> None:
    """Start on the few links that an edit has changed. In a book they are judged before the other checks are done."""
    if alignment.judge and 0 < len(pending := comparison.pending) <= _FEW:
        pairs = [comparison.pairs[index] for index in pending]
        _beside.submit(alignment.judge.verdicts, pairs, silent, 1)
