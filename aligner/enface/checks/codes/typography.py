"""`typography`: end punctuation, brackets and quotation marks, doubled words and stray spaces."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, partial

from enface.alignment import Link, Side
from enface.alignment.sides import SIDES
from enface.checks import stored, wording
from enface.checks.carried import is_comparable
from enface.checks.codes._slips import PAIRS, Slip, Text, may_slip, occasions, slips, unpaired
from enface.checks.context import Context
from enface.checks.descriptor import Check, Step
from enface.checks.finding import Finding
from enface.checks.text import in_blocks
from enface.documents.model import Unit

_HABIT, _HABIT_SHARE = 5, 0.1
"""What a translator does this often, and on this share of the occasions, is a style and is reported once."""
_SURE = 0.9


def check(context: Context) -> Iterator[Finding]:
    tags, find = (context.source.language, context.target.language), context.memo.of(slips)
    for unit in _units(context) if context.units else _suspects(context, tags):
        for slip in find(*_texts(context, unit), tags):
            if _holds(context, unit, slip):
                yield _finding(context, unit, slip)


def _with_habits_once(context: Context, found: list[Finding]) -> Iterator[Finding]:
    tags, pairs = (context.source.language, context.target.language), cache(partial(_pairs, context))

    def chances(kind: str) -> float:
        return context.scope.overall(("occasions", kind), lambda: occasions(kind, pairs(), tags, context.memo))

    counts = Counter(finding.subject for finding in found)
    habits = {kind for kind, count in counts.items() if count >= _HABIT and count >= _HABIT_SHARE * chances(kind)}
    for finding in found:
        if finding.subject not in habits:
            yield finding
        elif count := counts.pop(finding.subject, 0):
            yield replace(finding, message=f"{finding.message}, here and in {wording.counted(count - 1, 'more place')}")


def _units(context: Context) -> Iterator[Unit]:
    return (unit for unit in stored.translated(context) if not stored.is_explained(context, unit))


def _suspects(context: Context, tags: tuple[str, str]) -> Iterator[Unit]:
    """Only the links that may have a slip become units."""
    is_suspect = context.memo.of(may_slip)
    for link in context.scope.links:
        if link.source and link.target and is_suspect(*_pair(context, link), tags) and is_comparable(context, link):
            yield Unit("", range(link.source[0], link.source[-1] + 1), range(link.target[0], link.target[-1] + 1))


def _pairs(context: Context) -> list[tuple[str, str]]:
    """The texts of all that could have had a slip."""
    if context.units:
        return [(source.text, target.text) for source, target in map(partial(_texts, context), _units(context))]
    return [_pair(context, link) for link in context.alignment.links if link.source and link.target]


def _pair(context: Context, link: Link) -> tuple[str, str]:
    return _joined(context.texts["source"], link.source), _joined(context.texts["target"], link.target)


def _joined(texts: list[str], numbers: Sequence[int]) -> str:
    return " ".join(texts[numbers[0] : numbers[-1] + 1])


def _texts(context: Context, unit: Unit) -> tuple[Text, Text]:
    texts = []
    for at, (document, numbers) in enumerate(((context.source, unit.source), (context.target, unit.target))):
        sentences = document.sentences[numbers.start : numbers.stop]
        code = tuple([piece for sentence in sentences for piece in sentence.code])
        if unit.written:
            written = unit.written[at]
            texts.append(Text(written.text, code, tuple([(tag.at, tag.kind == "alone") for tag in written.tags])))
        else:
            texts.append(Text(_joined(context.texts[SIDES[at]], numbers), code))
    return texts[0], texts[1]


def _holds(context: Context, unit: Unit, slip: Slip) -> bool:
    """In running text, a bracket may close in a later sentence, and only a paragraph must end as its source does."""
    if context.units:
        return True
    if slip.kind in PAIRS:
        source, target = _paragraph(context, "source", unit.source), _paragraph(context, "target", unit.target)
        return unpaired(source, slip.kind) is None and unpaired(target, slip.kind) is not None
    if not slip.source:
        return True
    link = context.places.link("target", unit.target[-1])
    ends = _ends_block(context, "source", unit.source[-1]) and _ends_block(context, "target", unit.target[-1])
    is_whole = all(
        context.explained[side].isdisjoint(numbers)
        for side, numbers in zip(context.explained, (unit.source, unit.target), strict=True)
    )
    return ends and is_whole and link.placement >= _SURE


def _ends_block(context: Context, side: Side, number: int) -> bool:
    sentences = context.places.documents[side].sentences
    has_blocks = sentences[0].block != sentences[-1].block
    return not has_blocks or number + 1 == len(sentences) or sentences[number + 1].block != sentences[number].block


def _paragraph(context: Context, side: Side, numbers: range) -> str:
    """With the sentences round it, since a quotation may run over a few lines that are each a paragraph."""
    document = context.places.documents[side]
    within = in_blocks(document, document.sentences[numbers[0]].block, document.sentences[numbers[-1]].block)
    return " ".join(context.texts[side][max(within.start, numbers.start - 50) : min(within.stop, numbers.stop + 50)])


def _finding(context: Context, unit: Unit, slip: Slip) -> Finding:
    source, target = stored.sides(context, unit)
    places = slip.source and stored.stretch(source, *slip.source), stored.stretch(target, *slip.target)
    return stored.finding(context, unit, ("typography", "warning", slip.message), places, slip.kind)


CHECK = Check(
    meaning="End punctuation differs, a bracket or quotation mark is unpaired, or a word or a space is doubled",
    explanation="By the conventions of its language, the translation has a slip of typing that the source lacks.",
    advice="Correct the translation. If it is meant, dismiss the finding.",
    its_type="typographical",
    steps=(Step(check, is_local=True, then=_with_habits_once),),
    severity="info",
)
