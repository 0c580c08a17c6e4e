"""What a worker does. It reads the documents, and writes nothing."""

import hashlib
import logging
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from typing import Any

from enface import documents
from enface.alignment import Alignment
from enface.batch.jobs import VERSION, Job, Outcome, Task
from enface.batch.ledger import pack, unpack
from enface.batch.merge import for_memory
from enface.batch.verdict import objection, score
from enface.checks.comparison import Comparison
from enface.errors import EnfaceError
from enface.exports import FORMATS
from enface.exports.bitext import select
from enface.exports.output import files_of
from enface.project import Pipeline, Settings
from enface.project.orphans import load_review
from enface.review import Review

_PAIRS_A_DOCUMENT = 2000
"""The most that one document gives to the pool, so that a book does not crowd out the rest."""
_PIPELINES_KEPT = 2

Value = dict[str, Any]


class Performer:
    """Does the jobs that have one pool. What it loads for them, the users' text included, goes when it does."""

    def __init__(self, packed_pool: bytes) -> None:
        self._packed_pool = packed_pool
        self._pipelines: dict[bytes, Pipeline] = {}
        self._lock = threading.Lock()

    def __reduce__(self) -> tuple[type, tuple[bytes]]:
        """It travels between a cluster's workers without what it has loaded."""
        return Performer, (self._packed_pool,)

    def perform(self, job: Job) -> Outcome:
        if job.version != VERSION:
            raise EnfaceError(f"a worker has Enface {VERSION}: install {job.version} on all of them")
        try:
            with _notices() as notices:
                value = _TASKS[job.task](job, self._pipeline(job))
            files = value.pop("files", {})
            digests = {suffix: hashlib.sha256(content).hexdigest() for suffix, content in files.items()}
            return Outcome(pack(value | {"notices": notices, "outputs": digests}), files)
        except EnfaceError as error:
            return Outcome(error=str(error))
        except MemoryError:
            return Outcome(error=f"{job.pair.target}: out of memory")
        except Exception as error:  # one document that trips a fault must not end a run of days
            return Outcome(error=f"{job.pair.target}: internal error: {type(error).__name__}: {error}")

    def _pipeline(self, job: Job) -> Pipeline:
        with self._lock:
            if job.context not in self._pipelines:
                if len(self._pipelines) >= _PIPELINES_KEPT:
                    del self._pipelines[next(iter(self._pipelines))]
                pooled = [(source, target) for source, target in unpack(self._packed_pool)] if self._packed_pool else []
                self._pipelines[job.context] = Pipeline(job.settings, pooled)
            return self._pipelines[job.context]


def _languages(job: Job, pipeline: Pipeline) -> Value:
    return {"languages": [document.language for document in pipeline.read(job.pair)]}


def _sketch(job: Job, pipeline: Pipeline) -> Value:
    from enface.batch.sketch import sketch

    settings = job.settings
    document = documents.read(
        job.pair.source, language=job.pair.source_language, encoding=settings.encoding, lines=settings.lines
    )
    length = sum(len(sentence.text) for sentence in document.sentences)
    return {"language": document.language, "length": length, "sketch": sketch(document, pipeline.vectors())}


def _trial(job: Job, pipeline: Pipeline) -> Value:
    alignment = pipeline.align(*pipeline.read(job.pair))
    return {"score": 0.0 if objection(alignment) else score(alignment)}


def _harvest(job: Job, pipeline: Pipeline) -> Value:
    alignment = pipeline.align(*pipeline.read(job.pair), review=load_review(job.pair.target))
    pairs = [] if objection(alignment) else [pair for pair in alignment.sure_pairs() if pair[0] != pair[1]]
    return {"pairs": pairs[:: 1 + len(pairs) // _PAIRS_A_DOCUMENT]}


def _export(job: Job, pipeline: Pipeline) -> Value:
    review = load_review(job.pair.target)
    alignment = pipeline.align(*pipeline.read(job.pair), review=review)
    if refusal := objection(_judged(alignment, job, review)):
        return {"status": refusal.status, "reason": refusal.reason}
    # Findings that are only counted are not worth the encoder's time.
    comparison = Comparison(alignment if FORMATS[job.format].with_findings else replace(alignment, judge=None))
    findings = pipeline.check(alignment, review=review, comparison=comparison)
    selected = partial(select, alignment, tags=job.tags, confirmed=job.confirmed, review=review)
    bitext = selected(job.format, findings, job.min_confidence, differences=comparison.differences)
    suffix = "" if FORMATS[job.format].several_files else FORMATS[job.format].extensions[0]
    return {
        "status": "exported",
        "score": score(alignment),
        "links": len(bitext.rows),
        "left_out": bitext.left_out.total(),
        "findings": sum(finding.fails for finding in findings),
        "memory": list(for_memory(selected("tmx"), findings)),
        "files": {suffix + more: content for more, content in files_of(bitext, job.format).items()},
    }


_TASKS: dict[Task, Callable[[Job, Pipeline], Value]] = {
    "languages": _languages,
    "sketch": _sketch,
    "trial": _trial,
    "harvest": _harvest,
    "export": _export,
}


def _judged(alignment: Alignment, job: Job, review: Review) -> Alignment:
    """Only the default engine can tell that two documents are unrelated."""
    if job.settings.method == "default":
        return alignment
    default = Pipeline(Settings(model=job.settings.model, encoder=job.settings.encoder))
    return default.align(alignment.source, alignment.target, review=review)


@contextmanager
def _notices() -> Iterator[list[str]]:
    """Take this thread's warnings out of the worker's log: they belong to the pair."""
    notices: list[str] = []
    thread = threading.get_ident()

    def divert(record: logging.LogRecord) -> bool:
        if record.thread != thread or record.levelno < logging.WARNING:
            return True
        notices.append(record.getMessage())
        return False

    logger = logging.getLogger("enface")
    logger.addFilter(divert)
    try:
        yield notices
    finally:
        logger.removeFilter(divert)
