"""From an alignment to findings."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from enface.memo import Memo
from enface.registry import Registry

if TYPE_CHECKING:
    from enface.alignment import Alignment
    from enface.checks.comparison import Comparison
    from enface.checks.descriptor import Check
    from enface.checks.finding import Finding
    from enface.checks.renderings import Renderings
    from enface.checks.scope import Scope
    from enface.documents.glossary import Term
    from enface.documents.model import Unit
    from enface.review import Review

__all__ = ["CHECKS", "across", "check", "its_type"]

CHECKS: Registry[Check] = Registry("enface.checks.codes", "CHECK")


def its_type(code: str) -> str:
    """Also of a code that a caller has made up for findings of their own."""
    return CHECKS[code].its_type if code in CHECKS else "other"


def check(
    alignment: Alignment,
    *,
    terms: Sequence[Term] = (),
    severities: Mapping[str, str] | None = None,
    review: Review | None = None,
    units: Sequence[Unit] = (),
    free: Alignment | None = None,
    memo: Memo | None = None,
    renderings: Renderings | None = None,
    comparison: Comparison | None = None,
    scope: Scope | None = None,
) -> list[Finding]:
    """The findings on an alignment, in the order of the translation.

    `severities` replaces the severity of a code's warnings, or turns the code `off`. For a bilingual file, `alignment`
    keeps within the `units`, and `free` is an alignment of the same text that ignores them. With the `memo` of an
    earlier call, no sentence is read twice. Empty `renderings` are filled, and `inconsistent` is then
    left to `across`. Without a `comparison`, the encoder first judges every link that it has not judged before.
    A `scope` keeps the record of this run, and may narrow it to what has changed since an earlier one.
    """
    from enface.checks.context import Context
    from enface.checks.runner import run

    context = Context(
        alignment,
        tuple(terms),
        severities or {},
        review,
        units,
        free,
        memo or Memo(),
        renderings,
        comparison,
        scope,
    )
    return run(context, CHECKS)


def across(job: Sequence[Renderings]) -> dict[int, list[Finding]]:
    """The findings that take all the translations of a job to see, by the number of their translation."""
    from enface.checks.codes.inconsistent import CHECK, CODE, compare
    from enface.checks.runner import graded

    found: dict[int, list[Finding]] = {}
    for number, finding in compare(job):
        found.setdefault(number, []).append(graded(finding, job[number].severities.get(CODE, CHECK.severity)))
    return found
