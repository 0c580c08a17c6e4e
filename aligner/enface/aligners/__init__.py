"""The default engine and the published methods behind one interface. Importing this loads none of them."""

from __future__ import annotations

from typing import TYPE_CHECKING

from enface.aligners.registry import METHODS, validate
from enface.alignment import Alignment, Alternative, Constraints
from enface.progress import Progress, silent

if TYPE_CHECKING:
    from enface.aligners.default.lexicon.knowledge import Knowledge
    from enface.aligners.default.model import Model
    from enface.documents.model import Document

__all__ = ["METHODS", "align_gap", "align_with", "validate"]

_FREE = Constraints()


def align_with(
    method: str,
    source: Document,
    target: Document,
    *,
    model: Model | None = None,
    knowledge: Knowledge | None = None,
    constraints: Constraints = _FREE,
    previous: Alignment | None = None,
    progress: Progress = silent,
) -> Alignment:
    """Align by the method of that name, such as `moore` or `dcsa:length=words`.

    `model` and `previous` serve the default engine alone. Of `knowledge`, the published methods use the trusted pairs.
    """
    if method != "default":
        from enface.aligners.published import runner

        return runner.align(method, source, target, knowledge.trusted if knowledge else (), constraints, progress)
    from enface.aligners.default.aligner import align

    if previous is not None and previous.method != "default":
        previous = None
    return align(
        source, target, model=model, knowledge=knowledge, constraints=constraints, previous=previous, progress=progress
    )


def align_gap(
    method: str,
    alignment: Alignment,
    source: range,
    target: range,
    count: int,
    *,
    knowledge: Knowledge | None = None,
    progress: Progress = silent,
) -> list[Alternative]:
    """At most `count` ways in which a method would align these sentences with each other, the most probable first.

    A published method first learns from the whole pair, which takes seconds and is kept for the next gap.
    """
    if method != "default":
        from enface.aligners.published import runner

        trusted = knowledge.trusted if knowledge else ()
        return runner.alternatives(method, alignment, source, target, count, trusted, progress)
    if alignment.evidence is None:
        alignment = align_with(method, alignment.source, alignment.target, knowledge=knowledge, progress=progress)
    return alignment.evidence.alternatives(source, target, count) if alignment.evidence else []
