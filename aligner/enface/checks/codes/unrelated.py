"""`unrelated`: the two files are not translations of each other."""

from collections.abc import Iterator

from enface.alignment.sides import SIDES
from enface.checks import thresholds
from enface.checks.context import Context
from enface.checks.descriptor import Check, Stage, Step
from enface.checks.finding import Finding
from enface.checks.text import has_words

_STUB_SHARE, _LONGEST_STUB = 0.25, 20
"""A stub has at most this share of the source's sentences, and this many."""
_FEWEST_UNITS, _FILLED_SHARE = 10, 0.8
"""A catalogue with gaps is judged only if it has this many translated units, and they are this share of all."""


def doubt(context: Context) -> float:
    return 1 - max(context.alignment.relatedness, context.free.relatedness if context.free else 0)


def is_stub(context: Context) -> bool:
    source, target = (sum(map(has_words, context.texts[side])) for side in SIDES)
    return not context.units and target <= min(_STUB_SHARE * source, _LONGEST_STUB)


def _is_patchy(context: Context) -> bool:
    """In a catalogue, units that are empty or fuzzy look just like text that has no counterpart."""
    filled = sum(bool(unit.target) and unit.fuzzy is None for unit in context.units)
    total = len(context.units)
    return not context.keys and filled < total and (filled < _FEWEST_UNITS or filled < _FILLED_SHARE * total)


def check(context: Context) -> Iterator[Finding]:
    confidence = doubt(context)
    is_one_pair = len(context.alignment.links) == 1  # `uncertain` judges that
    if confidence < thresholds.UNRELATED or is_one_pair or is_stub(context) or _is_patchy(context):
        return
    # An empty translation is unfinished, and one with an empty source is all addition.
    source, target = (
        next((n for n, text in enumerate(context.texts[side]) if has_words(text)), None) for side in SIDES
    )
    if source is not None and target is not None:
        yield Finding(
            "unrelated",
            "warning",
            "these two files have no key in common"
            if context.keys
            else "these two texts do not seem to be translations of each other",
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
    names_units=False,
)
