"""Aligning files on disk under their review decisions: a pair, or a bilingual file."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from enface.checks.comparison import Comparison
from enface.documents import may_be_bilingual
from enface.progress import Progress, silent
from enface.project.bilingual import declared_languages
from enface.project.orphans import load_review
from enface.project.pipeline import Pipeline
from enface.project.settings import FilePair, Settings
from enface.review import Review

if TYPE_CHECKING:
    from enface.alignment import Alignment
    from enface.checks.finding import Finding
    from enface.checks.renderings import Renderings
    from enface.documents.bilingual import Unit


@dataclass(frozen=True)
class Aligned:
    alignment: Alignment
    review: Review
    pipeline: Pipeline
    units: Sequence[Unit] = ()

    def findings(self, progress: Progress = silent, renderings: Renderings | None = None) -> list[Finding]:
        return self.pipeline.check(
            self.alignment, review=self.review, units=self.units, renderings=renderings, progress=progress
        )

    def differences(self, progress: Progress = silent) -> list[float]:
        return Comparison(self.alignment, progress).differences


def align_pair(settings: Settings, pair: FilePair, progress: Progress = silent) -> Aligned:
    return align_in(Pipeline(settings), pair, progress)


def align_in(pipeline: Pipeline, pair: FilePair, progress: Progress = silent, review: Review | None = None) -> Aligned:
    """By default, under the decisions that are kept beside the translation."""
    if pair.is_bilingual and may_be_bilingual(pair.target):
        return _align_bilingual(pipeline, pair, progress, review)
    source, target = pipeline.read(pair)
    review = review or load_review(pair.target)
    return Aligned(pipeline.align(source, target, review=review, progress=progress), review, pipeline)


def _align_bilingual(pipeline: Pipeline, pair: FilePair, progress: Progress, review: Review | None) -> Aligned:
    """Align within each unit. The pair's languages count only where the file names none."""
    from enface.documents.bilingual import read_bilingual

    settings, declared = pipeline.settings, declared_languages(pair.target)
    bilingual = read_bilingual(
        pair.target,
        source_language=settings.source_language or (None if declared[0] else pair.source_language),
        target_language=settings.target_language or (None if declared[1] else pair.target_language),
        encoding=settings.encoding,
    )
    review = review or load_review(pair.target)
    source, target, units = review.recut(bilingual.source, bilingual.target, bilingual.units)
    alignment = pipeline.align(source, target, review=review, units=units, progress=progress)
    return Aligned(alignment, review, pipeline, units)
