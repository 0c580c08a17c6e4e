"""`moved`: a passage that is translated elsewhere in the document."""

from collections.abc import Iterator

from enface.alignment import Link
from enface.checks import thresholds, wording
from enface.checks.codes import _slipped
from enface.checks.context import Context
from enface.checks.descriptor import Check, Stage, Step
from enface.checks.finding import Finding

_NEAR = 2
"""A passage that changes places with this many sentences or fewer is the translator's ordinary freedom."""


def check(context: Context) -> Iterator[Finding]:
    for passage in _passages(context):
        confidence = max(link.confidence for link in passage)
        if not (severity := thresholds.MOVED.severity(confidence)):
            continue
        source = [number for link in passage for number in link.source]
        target = sorted(number for link in passage for number in link.target)
        expected = context.places.expected("target", context.places.position("source", source[0]))
        distance = target[0] - expected if target[0] >= expected else expected - target[-1] - 1
        subject = "this sentence stands" if len(target) == 1 else f"these {len(target):,} sentences stand"
        way = "later" if target[0] >= expected else "earlier"
        yield Finding(
            "moved",
            "info" if distance <= _NEAR or context.source.sentences[source[0]].kind == "cell" else severity,
            f"{subject} {wording.counted(max(distance, 1), 'sentence')} {way} than in the source",
            float(confidence),
            context.places.whole("source", source),
            context.places.whole("target", target),
        )


def _passages(context: Context) -> list[list[Link]]:
    passages: list[list[Link]] = []
    for link in filter(context.is_open, [link for link in context.alignment.links if link.moved]):
        last = passages[-1][-1] if passages else None
        if last and 0 < link.source[0] - last.source[-1] <= _NEAR and 0 < link.target[0] - last.target[-1] <= _NEAR:
            passages[-1].append(link)
        else:
            passages.append([link])
    return passages


CHECK = Check(
    meaning="A passage is translated elsewhere in the document",
    explanation="The passage is translated, but not where the source has it. In a bilingual file, targets stand in the"
    " wrong units.",
    advice="Move it back. If the new order is meant, dismiss the finding.",
    its_type="other",
    steps=(Step(_slipped.check, Stage.PASSAGES, 20), Step(check)),
)
