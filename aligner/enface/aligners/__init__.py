"""The default aligner and the published methods behind one interface. Importing this loads none of them."""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING, Any

from enface.aligners import asides
from enface.alignment import Alignment, Alternative, Constraints
from enface.errors import EnfaceError
from enface.progress import Progress, silent
from enface.registry import Registry

if TYPE_CHECKING:
    from enface.aligners.default.lexicon.knowledge import Knowledge
    from enface.aligners.default.model import Model
    from enface.aligners.published._common.method import Method
    from enface.documents.model import Document, Unit
    from enface.encoder.vectors import Vectors

_PUBLISHED: Registry[Any] = Registry("enface.aligners.published", "METHOD")
METHODS: tuple[str, ...] = ("default", *_PUBLISHED)
_FREE = Constraints()


def validate(method: str) -> str:
    """Return a method's name, with any settings after it, if it is one; raise `EnfaceError` if not."""
    if method not in METHODS:
        _configure(method)
    return method


def _configure(method: str) -> Method:
    """The published method that a name and its settings stand for: `maxent-dp:alpha=2,families=12345`."""
    name, colon, settings = method.partition(":")
    if name == "default":
        raise EnfaceError(f"method {method!r}: the default method has no settings")
    if name not in _PUBLISHED:
        raise EnfaceError(f"unknown method {name!r}: choose one of {', '.join(METHODS)}")
    fields: dict[str, Any] = {field.name: field for field in dataclasses.fields(_PUBLISHED[name])}
    values = {}
    for setting in settings.split(",") if colon else ():
        key, _, text = (part.strip() for part in setting.partition("="))
        if key not in fields:
            raise EnfaceError(f"method {name} has no setting {key!r}: choose one of {', '.join(fields)}")
        try:
            values[key] = value = type(fields[key].default)(text)
            if (isinstance(value, float) and not math.isfinite(value)) or not fields[key].metadata["allows"](value):
                raise ValueError(text)
        except ValueError as error:
            raise EnfaceError(f"method {name}: {key} must be {fields[key].metadata['wanted']}, not {text!r}") from error
    configured: Method = _PUBLISHED[name](**values)
    return configured


def align_with(
    method: str,
    source: Document,
    target: Document,
    *,
    model: Model | None = None,
    vectors: Vectors | None = None,
    knowledge: Knowledge | None = None,
    constraints: Constraints = _FREE,
    units: Sequence[Unit] = (),
    previous: Alignment | None = None,
    progress: Progress = silent,
) -> Alignment:
    """Align by the method of that name, such as `moore` or `dcsa:length=words`.

    `model` and `vectors` serve the default aligner alone. Of `knowledge`, the published methods use the trusted pairs.
    Two message files are aligned key by key, and the two sides of a bilingual file within its `units`.
    """
    if units or (source.messages is not None and target.messages is not None):
        from enface.aligners import keyed

        engine = partial(align_with, method, model=model, vectors=vectors, knowledge=knowledge, progress=progress)
        return keyed.align(method, engine, source, target, units, constraints, previous)

    def by_method(source: Document, target: Document) -> Alignment:
        if method == "default":
            from enface.aligners.default.aligner import align

            return align(source, target, model, knowledge, constraints, previous, progress, vectors)
        from enface.aligners.published._common import runner

        trusted = knowledge.trusted if knowledge else ()
        return runner.align(method, _configure(method), source, target, trusted, constraints, progress)

    has_asides = source.clock or target.clock
    found = asides.align(by_method, source, target, constraints) if has_asides else by_method(source, target)
    if previous and previous.fitted:  # a decision leaves the sentences as they were, and an edit does not
        is_same = previous.source.sentences == source.sentences and previous.target.sentences == target.sentences
        found.fitted.update(previous.fitted if is_same else {})
    return found


def align_gap(
    method: str,
    alignment: Alignment,
    source: range,
    target: range,
    count: int,
    *,
    vectors: Vectors | None = None,
    knowledge: Knowledge | None = None,
    progress: Progress = silent,
) -> list[Alternative]:
    """At most `count` ways in which a method would align these sentences with each other, the most probable first.

    A published method first learns from the whole pair, which takes seconds and is kept with the alignment.
    """
    if alignment.keys:
        return alignment.evidence.alternatives(source, target, count) if alignment.evidence else []
    if method != "default":
        from enface.aligners.published._common import runner

        trusted = knowledge.trusted if knowledge else ()
        return runner.alternatives(_configure(method), alignment, source, target, count, trusted, progress)
    if alignment.evidence is None:
        documents = alignment.source, alignment.target
        alignment = align_with(method, *documents, vectors=vectors, knowledge=knowledge, progress=progress)
    return alignment.evidence.alternatives(source, target, count) if alignment.evidence else []
