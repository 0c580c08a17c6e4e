"""`unrelated`: the two files are not translations of each other."""

from collections.abc import Iterator

from enface.alignment.sides import SIDES
from enface.checks import thresholds
from enface.checks.context import Context
from enface.checks.descriptor import Check, Stage, Step
from enface.checks.finding import Finding
from enface.checks.text import has_words


def check(context: Context) -> Iterator[Finding]:
    confidence = 1 - max(context.alignment.relatedness, context.free.relatedness if context.free else 0)
    if confidence < thresholds.UNRELATED:
        return
    # An empty translation is unfinished, and one with an empty source is all addition.
    source, target = (
        next((n for n, text in enumerate(context.texts[side]) if has_words(text)), None) for side in SIDES
    )
    if source is not None and target is not None:
        yield Finding(
            "unrelated",
            "warning",
            "these two texts do not seem to be translations of each other",
            float(confidence),
            context.places.whole("source", [source]),
            context.places.whole("target", [target]),
        )


CHECK = Check(
    meaning="The two files are not translations of each other",
    explanation="Too little of either text has a counterpart in the other for any further finding to mean something.",
    advice="See that the right files are paired. If they are, dismiss this finding to see the others.",
    its_type="mistranslation",
    steps=(Step(check, Stage.PAIRING),),
    severity="error",
)
