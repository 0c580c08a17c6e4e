"""`uncertain`: a pair that is probably not a translation, or a link that is probably wrong."""

from collections.abc import Iterator

from enface.alignment import Link
from enface.alignment.sides import SIDES, other_side
from enface.checks import stored, thresholds
from enface.checks.context import Context
from enface.checks.descriptor import Check, Stage, Step
from enface.checks.finding import Finding, Severity
from enface.checks.messages import is_help, is_syntax, shared_literals
from enface.checks.text import WORD, has_words, is_short

NOT_A_TRANSLATION = "this does not seem to say what the source says"
_FEW_WORDS = 6
"""The source of a unit with fewer is a label, whose translation the engine cannot judge."""
_FEWEST_UNITS = 10
"""With fewer, it is not known how long a translation should be."""
_TIES = 3
_LONGEST = 300
"""In characters. A longer sentence of a message is a list or a table."""
_SURE = 0.9
_IN_TABLE = 0.5
"""How sure the engine can be in a table of options, whose lines each language splits into other sentences."""
_SCATTER = 0.2
"""The share by which the length of a whole translation commonly differs from the expected."""


def check(context: Context) -> Iterator[Finding]:
    mismatch = thresholds.MISMATCH.at(context.freedom)
    least_mismatch, most_confidence = mismatch.info, 1 - thresholds.WRONG_LINK.info
    doubtful = [
        link for link in context.scope.links if link.mismatch >= least_mismatch or link.placement <= most_confidence
    ]
    for link in filter(context.is_open, doubtful):
        source = context.source.prose(link.source)
        if not has_words(source) or _is_label(context, link) or source == context.target.prose(link.target):
            continue
        if severity := _in_unit(context, link, mismatch, link.mismatch):
            severity = "info" if is_title(context, link) else severity
            yield context.on_link(link, "uncertain", severity, NOT_A_TRANSLATION, link.mismatch)
        if len(link.source) == len(link.target) == 1 and (
            severity := _in_unit(context, link, thresholds.WRONG_LINK, 1 - link.placement)
        ):
            yield context.on_link(
                link, "uncertain", severity, "these sentences may not belong together", 1 - link.placement
            )


def check_units(context: Context) -> Iterator[Finding]:
    """A unit whose two sides are both left unlinked is one doubtful pair, not an omission and an addition."""
    for unit in context.units:
        if len(unit.source) == len(unit.target) == 1 and not context.alignment.unlinked_source[unit.source[0]]:
            continue  # as most are, it is one link
        link = Link(tuple(unit.source), tuple(unit.target), 0.0)
        if not context.is_open(link):
            continue
        links = [context.places.link("source", number) for number in unit.source]
        is_label = _is_label(context, link)
        if not is_label and any(one.target or one.confirmed for one in links):
            continue
        confidence = min(float(context.alignment.unlinked_source[number]) for number in unit.source)
        context.vouched["source"].update(unit.source)
        context.vouched["target"].update(unit.target)
        if not is_label and (severity := _in_unit(context, link, thresholds.MISMATCH.close, confidence)):
            yield context.on_link(link, "uncertain", severity, NOT_A_TRANSLATION, confidence)


def is_tied(context: Context, link: Link) -> bool:
    """Whether the two sides of a message have too many literals in common to be strangers."""
    return shared_literals(context.source.prose(link.source), context.target.prose(link.target)) >= _TIES


def _in_unit(context: Context, link: Link, levels: thresholds.Levels, doubt: float) -> Severity | None:
    """The engine knows prose. It takes the options and placeholders of a message for words that were not translated."""
    if not (severity := levels.severity(doubt)) or not context.units:
        return severity
    source, target = context.source.prose(link.source), context.target.prose(link.target)
    if (shared := shared_literals(source, target)) >= _TIES:
        return None
    is_part = len(link.source) < len(context.places.unit("source", link.source[0]).source)
    is_weak = is_syntax(source) or shared or (is_part and is_short(source, _FEW_WORDS))
    is_free = context.is_interface and doubt < thresholds.MISMATCH_OF_MESSAGE
    return "info" if is_weak or is_free or len(source) > _LONGEST * len(link.source) else severity


def vouch_by_length(context: Context) -> list[Finding]:
    """Sentences are freely split and joined within a unit. The less sure it is that one has no counterpart, the more
    of its length the other side must lack.
    """
    pairs = [unit for unit in context.units if unit.source and unit.target]
    if len(pairs) < _FEWEST_UNITS:
        return []
    sizes = {side: list(map(len, context.texts[side])) for side in SIDES}
    lengths = {side: [sum(sizes[side][number] for number in getattr(unit, side)) for unit in pairs] for side in SIDES}
    unlinked = {"source": context.alignment.unlinked_source, "target": context.alignment.unlinked_target}
    for side in SIDES:
        ratio = context.length_ratios[side]
        for unit, ours, theirs in zip(pairs, lengths[side], lengths[other_side(side)], strict=True):
            for number in getattr(unit, side):
                chance = unlinked[side][number]
                if chance > _IN_TABLE and is_help(stored.sides(context, unit)[0].text):
                    chance = _IN_TABLE
                room = (1 - chance) * (sizes[side][number] + _SCATTER * ours)
                if 0 < chance < _SURE and ours - ratio * theirs < room:
                    context.vouched[side].add(number)
    return []


def is_title(context: Context, link: Link) -> bool:
    """A short heading or cell of a page has too few words to judge by, and is often put freely."""
    first = context.source.sentences[link.source[0]]
    is_heading = first.kind in ("heading", "label", "cell") and context.source.has_links
    return is_heading and len(link.source) == 1 and is_short(first.text, 4)


def _is_label(context: Context, link: Link) -> bool:
    if not context.units:
        return False
    unit = context.places.unit("source", link.source[0])
    return len(unit.source) == 1 and len(WORD.findall(context.source.prose(unit.source))) < _FEW_WORDS


CHECK = Check(
    meaning="A pair is probably not a translation, or a link is probably wrong",
    explanation="The two sentences stand in the same place, but do not seem to say the same.",
    advice="Correct the translation or the link. If it is a free rendering, confirm the link.",
    its_type="mistranslation",
    steps=(
        Step(vouch_by_length, Stage.LINKS, 5),
        Step(check_units, Stage.LINKS, 10),
        Step(check, Stage.LINKS, 30, is_local=True),
    ),
)
