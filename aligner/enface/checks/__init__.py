"""From an alignment to findings: a module per code."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from enface.alignment import Alignment
    from enface.checks.finding import Finding
    from enface.documents.bilingual import Unit
    from enface.documents.glossary import Term
    from enface.review import Review

__all__ = ["check"]


def check(
    alignment: Alignment,
    *,
    terms: Sequence[Term] = (),
    severities: Mapping[str, str] | None = None,
    review: Review | None = None,
    units: Sequence[Unit] = (),
    free: Alignment | None = None,
) -> list[Finding]:
    """The findings on an alignment, in the order of the translation.

    `severities` replaces the severity of a code's warnings, or turns the code `off`. For a bilingual file, `alignment`
    keeps within the `units`, and `free` is an alignment of the same text that ignores them.
    """
    from enface.checks.context import Context
    from enface.checks.runner import run

    return run(Context(alignment, terms, review, units, free), severities or {})
