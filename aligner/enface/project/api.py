"""The functions of the public Python API. They use only what they are given: no enface.toml is looked for."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from os import PathLike, fspath
from pathlib import Path
from weakref import WeakKeyDictionary

from enface import aligners, checks, exports
from enface.alignment import Alignment
from enface.checks.comparison import Comparison, is_wanted
from enface.checks.finding import Finding
from enface.documents.model import Document
from enface.errors import EnfaceError
from enface.exports.output import Choices
from enface.memo import Memo
from enface.progress import Progress, silent
from enface.project.config import valid_severities
from enface.project.pipeline import Pipeline
from enface.project.settings import Settings
from enface.review import Review

File = str | PathLike[str]

_memos: WeakKeyDictionary[Document, Memo] = WeakKeyDictionary()
"""Each lives as long as the caller keeps the source, so that checking an edited translation again is quick."""


def align(
    source: Document,
    target: Document,
    *,
    method: str = "default",
    model: File | None = None,
    encoder: File | None = None,
    glossary: File | Iterable[File] = (),
    memory: File | Iterable[File] = (),
    review: bool = False,
    previous: Alignment | None = None,
    progress: Progress = silent,
) -> Alignment:
    """Link the sentences of two documents.

    `encoder` is the folder of a copy of the pretrained model, or `none`; without it, the model is fetched on first use.
    With `review`, the decisions kept beside the translation's file are honoured. With `previous`, the alignment of the
    same documents before an edit, only the changed parts are done again. `progress` is called with a step's name and
    the share that is done, and may raise `Cancelled`.
    """
    for document in (source, target):
        if not isinstance(document, Document):
            raise TypeError(f"align takes what enface.read returns, not a {type(document).__name__}")
    files = _paths(model or ()), _paths(glossary), _paths(memory)
    pipeline = _pipeline(aligners.validate(method), fspath(encoder) if encoder else None, *files, _stamps(files))
    return pipeline.align(source, target, review=_review(target, review), previous=previous, progress=progress)


def check(
    alignment: Alignment,
    *,
    glossary: File | Iterable[File] = (),
    severities: Mapping[str, str] | None = None,
    review: bool = False,
    progress: Progress = silent,
) -> list[Finding]:
    """The findings on an alignment, in the order of the translation. `severities` is as in enface.toml.

    The encoder reads each link that it has not read before, if the alignment was made with one.
    """
    files = (), _paths(glossary), ()
    terms = _pipeline("default", None, *files, _stamps(files)).terms(
        alignment.source.language, alignment.target.language
    )
    severities = valid_severities(dict(severities or {}))
    decisions, memo = _review(alignment.target, review), _memos.setdefault(alignment.source, Memo())
    comparison = Comparison(alignment if is_wanted(severities) else replace(alignment, judge=None), progress)
    return checks.check(
        alignment, terms=terms, severities=severities, review=decisions, memo=memo, comparison=comparison
    )


def differences(alignment: Alignment, *, progress: Progress = silent) -> list[float]:
    """For each link, from 0 to 1, how far its sides differ. Sort by it to read the riskiest links first."""
    return Comparison(alignment, progress).differences


def export(
    alignment: Alignment,
    path: File,
    format: str | None = None,
    *,
    findings: Sequence[Finding] | None = None,
    min_confidence: float = 0.0,
    tags: bool = False,
    confirmed: bool = False,
    differences: Sequence[float] = (),
) -> tuple[Path, ...]:
    """Write an alignment, and return the files written. Without `format`, the extension of `path` decides.

    Without `findings`, the checks run if the format shows findings. `tags` keeps formatting as inline tags, in TMX and
    XLIFF. `confirmed` leaves out the links that no decision confirms. `differences` are those of the links, for
    JSON, HTML and XLSX. Without them, and unless the checks run here, the aligner's own estimates are written.
    """
    if differences and len(differences) != len(alignment.links):
        raise EnfaceError(f"{len(differences):,} differences were given for {len(alignment.links):,} links")
    choices = Choices(tags=tags, confirmed=confirmed, differences=differences)
    return exports.export(alignment, path, format, findings=findings, min_confidence=min_confidence, **choices).paths


@lru_cache(maxsize=4)
def _pipeline(
    method: str,
    encoder: str | None,
    model: tuple[Path, ...],
    glossary: tuple[Path, ...],
    memory: tuple[Path, ...],
    stamps: object,
) -> Pipeline:
    """Kept until one of the files changes, so that aligning again does not read them again."""
    weights = model[0] if model else None
    return Pipeline(Settings(method=method, encoder=encoder, model=weights, glossary=glossary, memory=memory))


def _stamps(files: Iterable[tuple[Path, ...]]) -> object:
    try:
        return tuple((stat.st_ino, stat.st_mtime_ns, stat.st_size) for paths in files for stat in map(Path.stat, paths))
    except OSError:
        return object()


def _paths(files: File | Iterable[File]) -> tuple[Path, ...]:
    return (Path(files),) if isinstance(files, str | PathLike) else tuple(map(Path, files))


def _review(target: Document, wanted: bool) -> Review | None:
    return Review.load(Path(target.name)) if wanted else None
