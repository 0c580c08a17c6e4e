"""Which findings the stored dismissals are about."""

from collections.abc import Callable, Sequence

from enface.documents.model import Document
from enface.documents.prose import without_spaces
from enface.review.decision import FindingKey
from enface.review.marking import first_run
from enface.review.placing import Placed

_LONGEST_DISMISSAL = 20
"""A finding on more sentences than this is remembered by its first ones."""


def dismissed(placed: Sequence[Placed], source: Document, target: Document) -> Callable[[FindingKey], bool]:
    held = [one for one in placed if one.decision.action == "dismiss" and one.state == "holds"]
    codes = {one.decision.code for one in held if one.decision.covers_code}
    keys = {FindingKey(one.decision.code, one.source, one.target, one.decision.subject) for one in held}
    reread = [test for one in held if (test := _reread_dismissal(one, source, target))]
    named = {key.code for key in keys}
    return lambda key: (
        key.code in codes or (key.code in named and (remembered(key) in keys or any(test(key) for test in reread)))
    )


def remembered(key: FindingKey) -> FindingKey:
    source, target = (first_run(numbers[:_LONGEST_DISMISSAL]) for numbers in (key.source, key.target))
    return key._replace(source=source, target=target)


def _reread_dismissal(one: Placed, source: Document, target: Document) -> Callable[[FindingKey], bool] | None:
    """Where the sentences are now split otherwise, the same finding may be on fewer of them, or on more."""
    decision = one.decision
    stored = [*decision.source.texts, *decision.target.texts]
    present = [source.sentences[at].text for at in one.source] + [target.sentences[at].text for at in one.target]
    if stored == present:
        return None
    has_grown = (
        len(without_spaces("".join(present))) > len(without_spaces("".join(stored)))
        or len(stored) >= _LONGEST_DISMISSAL
    )
    sources, targets = set(one.source), set(one.target)

    def test(key: FindingKey) -> bool:
        code, ours, theirs, subject = remembered(key)
        if (code, subject, not ours, not theirs) != (decision.code, decision.subject, not sources, not targets):
            return False
        is_fewer = sources.issuperset(ours) and targets.issuperset(theirs)
        return is_fewer or (has_grown and sources.issubset(key.source) and targets.issubset(key.target))

    return test
