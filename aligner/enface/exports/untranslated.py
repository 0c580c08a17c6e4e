"""Source prose that stands in a translation as it was. It has no place in a memory or in training data."""

from collections.abc import Sequence

from enface.alignment import Alignment
from enface.checks.codes import untranslated
from enface.checks.context import Context
from enface.checks.source_prose import is_prose
from enface.checks.text import is_short
from enface.documents.model import Unit
from enface.memo import Memo
from enface.review import Review


def left_untranslated(alignment: Alignment, units: Sequence[Unit], review: Review | None) -> set[int]:
    """The target's sentences that `untranslated` reports, unless they may be titles or the user has dismissed that."""
    context = Context(alignment, (), {}, review, units, None, Memo(), None)
    if units:
        context.explained["target"].clear()  # a locked segment is not reported, but it is no translation either
    findings = list(untranslated.check(context))
    if findings and review:
        is_dismissed = review.dismissed(alignment.source, alignment.target)
        findings = [finding for finding in findings if not is_dismissed(finding.key)]
    texts, copies = context.texts["target"], context.copies.of
    return {
        number
        for finding in findings
        for number in finding.target.sentences
        if finding.fails or (number in copies and _is_sentence(texts[number]))
        if is_prose(context, number)
    }


def _is_sentence(text: str) -> bool:
    return text.rstrip("\"'”’»)").endswith((".", "!", "?", "。")) and not is_short(text, 4)
