"""Aligning files on disk under their review decisions: a pair, a bilingual file, or many pairs that learn together."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from enface.errors import EnfaceError
from enface.progress import Progress, silent
from enface.project.pipeline import Pipeline
from enface.project.settings import FilePair, Settings
from enface.review import Review

if TYPE_CHECKING:
    from enface.alignment import Alignment
    from enface.checks.finding import Finding
    from enface.documents.bilingual import Unit
    from enface.documents.model import Document

_MOST_POOLED = 20_000


@dataclass(frozen=True)
class Aligned:
    alignment: Alignment
    review: Review
    pipeline: Pipeline
    units: Sequence[Unit] = ()

    def findings(self, progress: Progress = silent) -> list[Finding]:
        return self.pipeline.check(self.alignment, review=self.review, units=self.units, progress=progress)


def align_pair(settings: Settings, pair: FilePair, progress: Progress = silent) -> Aligned:
    pipeline = Pipeline(settings)
    source, target = pipeline.read(pair)
    review = Review.load(pair.target)
    return Aligned(pipeline.align(source, target, review=review, progress=progress), review, pipeline)


def align_bilingual(settings: Settings, path: Path, progress: Progress = silent) -> Aligned:
    """Align within each unit."""
    from enface.documents.bilingual import read_bilingual

    bilingual = read_bilingual(
        path,
        source_language=settings.source_language,
        target_language=settings.target_language,
        encoding=settings.encoding,
    )
    pipeline, review = Pipeline(settings), Review.load(path)
    cuts = sorted({(unit.source.start, unit.target.start) for unit in bilingual.units} - {(0, 0)})
    alignment = pipeline.align(bilingual.source, bilingual.target, review=review, cuts=cuts, progress=progress)
    return Aligned(alignment, review, pipeline, bilingual.units)


def align_together(
    settings: Settings, pairs: Sequence[FilePair], progress: Progress = silent
) -> Iterator[Aligned | EnfaceError]:
    """Align each pair with the words that all pairs of the same languages teach, a language pair at a time.

    A pair that cannot be done gives its error, and the others go on.
    """
    reader = Pipeline(settings)
    groups: dict[tuple[str, str], list[tuple[Document, Document, Review]]] = {}
    for number, pair in enumerate(pairs):
        progress(f"reading {pair.target}", 0.1 * number / len(pairs))
        try:
            source, target = reader.read(pair)
            groups.setdefault((source.language, target.language), []).append((source, target, Review.load(pair.target)))
        except EnfaceError as error:
            yield error
    passes = {languages: 2 if len(group) > 1 else 1 for languages, group in groups.items()}
    steps = _Steps(progress, sum(len(group) * passes[languages] for languages, group in groups.items()))
    for languages, group in groups.items():
        try:
            pipeline = Pipeline(settings, _pool(reader, group, steps)) if passes[languages] > 1 else reader
            for source, target, review in group:
                alignment = pipeline.align(source, target, review=review, progress=steps.next(target.name))
                yield Aligned(alignment, review, pipeline)
        except EnfaceError as error:
            yield error


class _Steps:
    """Shows the progress of each alignment as its part of the whole."""

    def __init__(self, progress: Progress, total: int) -> None:
        self._progress, self._total, self._started = progress, total, 0

    def next(self, name: str) -> Progress:
        before, self._started = self._started, self._started + 1
        return lambda step, done: self._progress(f"{name}: {step}", 0.1 + 0.9 * (before + done) / self._total)


def _pool(
    pipeline: Pipeline, group: Sequence[tuple[Document, Document, Review]], steps: _Steps
) -> list[tuple[str, str]]:
    pooled: list[tuple[str, str]] = []
    for source, target, review in group:
        progress = steps.next(target.name)
        if len(pooled) < _MOST_POOLED:
            alignment = pipeline.align(source, target, review=review, progress=progress)
            pooled += alignment.sure_pairs() if alignment.relatedness >= 0.5 else ()
    return pooled[:_MOST_POOLED]
