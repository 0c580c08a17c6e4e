"""`length`: a target is longer than its unit allows."""

from collections.abc import Iterator
from unicodedata import normalize

from enface.checks import stored, wording
from enface.checks.context import Context
from enface.checks.descriptor import Check, Step
from enface.checks.finding import Finding


def check(context: Context) -> Iterator[Finding]:
    for unit in stored.translated(context):
        details = unit.details
        if details.max_length is None:
            continue
        size = details.size or len(normalize("NFC", stored.sides(context, unit)[1].text))
        if size > details.max_length:
            has = wording.counted(size, details.size_unit)
            message = f"the translation has {has}, and the limit is {details.max_length:,}"
            yield stored.finding(context, unit, ("length", "warning", message), (None, None))


CHECK = Check(
    meaning="A target is longer than its unit allows",
    explanation="The file sets a limit for this unit, in characters or bytes, and what goes beyond it may be cut off.",
    advice="Shorten the translation.",
    its_type="length",
    steps=(Step(check),),
)
