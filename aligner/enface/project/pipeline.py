"""From settings and two documents to an alignment and its findings, alike for every caller."""

from __future__ import annotations

import threading
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from enface import checks, documents
from enface.aligners import align_with, originals
from enface.alignment import Alignment, Constraints
from enface.checks.comparison import Comparison, is_wanted
from enface.encoder import store
from enface.meaning.judge import EncoderJudge
from enface.memo import Memo
from enface.progress import Progress, silent
from enface.project.folders import absolute, is_file
from enface.project.settings import LANGUAGE, FilePair, Settings

if TYPE_CHECKING:
    from enface.aligners.default.lexicon.knowledge import Knowledge
    from enface.aligners.default.model import Model
    from enface.checks.finding import Finding
    from enface.checks.renderings import Renderings
    from enface.documents.bilingual import Unit
    from enface.documents.glossary import Term
    from enface.documents.model import Document
    from enface.encoder.vectors import Vectors
    from enface.review import Review

_DEFAULTS = Settings()


class Pipeline:
    """Loads the glossary, memory and model once, when first needed, and remembers what the checks found in
    each sentence. Any thread may use it.

    `pooled` are the sure pairs of other documents in the same two languages. Unless it `may_fetch` the encoder, it
    does without one that is not there yet.
    """

    def __init__(
        self, settings: Settings = _DEFAULTS, pooled: Sequence[tuple[str, str]] = (), *, may_fetch: bool = True
    ) -> None:
        self.settings = settings
        self._may_fetch = may_fetch
        self._pooled = pooled
        self.memo = Memo()
        self._lock = threading.RLock()
        self._terms: dict[tuple[str, str], tuple[Term, ...]] = {}
        self._knowledge: dict[tuple[str, str], Knowledge | None] = {}
        self._model: Model | None = None

    def read(self, pair: FilePair) -> tuple[Document, Document]:
        read = partial(
            documents.read,
            encoding=self.settings.encoding,
            lines=self.settings.lines,
            floats_last=documents.have_floats(pair.source, pair.target),
        )
        return (
            read(pair.source, language=self.settings.source_language or pair.source_language),
            read(pair.target, language=self.settings.target_language or pair.target_language),
        )

    def align(
        self,
        source: Document,
        target: Document,
        *,
        review: Review | None = None,
        units: Sequence[Unit] = (),
        previous: Alignment | None = None,
        progress: Progress = silent,
    ) -> Alignment:
        """The alignment holds the documents as the `review` cuts and joins their sentences."""
        constraints = Constraints()
        if review:
            source, target, units = review.recut(source, target, units)
            constraints = review.constraints(source, target)
        engine = partial(
            align_with,
            self.settings.method,
            source,
            model=self.model(),
            knowledge=self.knowledge(source.language, target.language),
            vectors=self.vectors(progress) if self.settings.method == "default" else None,
            constraints=constraints,
            progress=progress,
        )
        if units:
            alignment = engine(target, units=units, previous=previous)
        else:
            alignment = originals.align(engine, source, target, constraints, previous)
        if review:
            alignment = review.with_guesses(alignment)
        if not is_wanted(self.settings.severities):
            return alignment
        layers = partial(store.layers, self.settings.encoder, may_fetch=self._may_fetch)
        return replace(alignment, judge=EncoderJudge(layers, previous.judge if previous else None))

    def check(
        self,
        alignment: Alignment,
        *,
        review: Review | None = None,
        units: Sequence[Unit] = (),
        renderings: Renderings | None = None,
        comparison: Comparison | None = None,
        progress: Progress = silent,
    ) -> list[Finding]:
        """With the `units` of a bilingual file, it aligns their doubtful runs freely, to see if targets slipped."""
        source, target = alignment.source, alignment.target
        free = None
        if len(units) > 1:
            from enface.aligners.slips import realigned

            free = realigned(alignment, units, partial(self.align, progress=progress))
        return checks.check(
            alignment,
            terms=self.terms(source.language, target.language),
            severities=self.settings.severities,
            review=review,
            units=units,
            free=free,
            memo=self.memo,
            renderings=renderings,
            comparison=comparison or Comparison(alignment, progress),
        )

    def inputs(self, target_language: str) -> list[Path]:
        """The files that it reads besides the documents."""
        model = [self.settings.model] if self.settings.model else []
        return [*for_language((*self.settings.glossary, *self.settings.memory), target_language), *model]

    def model(self) -> Model | None:
        with self._lock:
            if self._model is None and self.settings.model:
                from enface.aligners.default.model_file import load_model

                self._model = load_model(self.settings.model)
            return self._model

    def vectors(self, progress: Progress = silent) -> Vectors | None:
        return store.load(self.settings.encoder, progress, may_fetch=self._may_fetch)

    def terms(self, source_language: str, target_language: str) -> tuple[Term, ...]:
        if not self.settings.glossary:
            return ()
        from enface.documents.glossary import read_glossary

        languages = source_language, target_language
        with self._lock:
            if languages not in self._terms:
                paths = for_language(self.settings.glossary, target_language)
                encoding = self.settings.encoding
                self._terms[languages] = tuple(
                    term for path in paths for term in read_glossary(path, *languages, encoding=encoding)
                )
            return self._terms[languages]

    def knowledge(self, source_language: str, target_language: str) -> Knowledge | None:
        languages = source_language, target_language
        with self._lock:
            if languages not in self._knowledge:
                self._knowledge[languages] = self._learn(*languages)
            return self._knowledge[languages]

    def _learn(self, source_language: str, target_language: str) -> Knowledge | None:
        terms = self.terms(source_language, target_language)
        trusted = [(term.source, target) for term in terms for target in term.targets]
        for path in for_language(self.settings.memory, target_language):
            from enface.documents.bilingual import read_memory

            trusted += read_memory(path, source_language, target_language)
        if not trusted and not self._pooled:
            return None
        from enface.aligners.default.lexicon.knowledge import Knowledge

        return Knowledge(trusted, self._pooled)


def for_workers(settings: Settings, progress: Progress) -> Settings:
    """With the encoder fetched, or else switched off, so that other processes neither ask for it nor complain."""
    choice = store.chosen(settings.encoder) if store.load(settings.encoder, progress) else store.NONE
    return replace(settings, encoder=choice if choice in (None, store.NONE) else str(absolute(Path(choice))))


def for_language(paths: Sequence[Path], language: str) -> Iterator[Path]:
    names = language, language.lower(), language.replace("-", "_"), language.partition("-")[0]
    for path in paths:
        if LANGUAGE not in str(path):
            yield path
        elif found := next(filter(is_file, (Path(str(path).replace(LANGUAGE, name)) for name in names)), None):
            yield found
