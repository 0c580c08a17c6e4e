"""`unfinished`: the translation stops early, or goes on as a copy of the source."""

import re
from collections.abc import Iterator

from enface.alignment.sides import SIDES
from enface.checks import thresholds, units, wording
from enface.checks.codes.unrelated import doubt, is_stub
from enface.checks.context import Context
from enface.checks.descriptor import Check, Stage, Step
from enface.checks.finding import Finding, Place, Severity
from enface.checks.source_prose import applies, is_prose, is_surely_prose
from enface.checks.text import has_words
from enface.documents.model import Unit

# A shorter rest is an omission: this many sentences, and either this share of the source or this long.
_FEWEST, _SHARE, _LONG = 3, 0.15, 40
_FEWEST_COPIES = 10
_CLOSED = re.compile(r"[.!?…。！？؟।]\W*$")
_STRAY_LINK_COST = 3
"""A half-typed last sentence may be linked far ahead. Each such link takes this many unlinked sentences to outweigh."""


def check(context: Context) -> Iterator[Finding]:
    found = list(_empty_units(context))
    if context.keys:
        found += _copied_keys(context)
    elif not found and (rest := _rest(context)):
        found.append(rest)
    yield from found


def check_stub(context: Context) -> Iterator[Finding]:
    """A few sentences that stand in for a long page, and hardly translate any of it."""
    if not (doubt(context) >= thresholds.UNRELATED and is_stub(context)):
        return
    source, target = ([n for n, text in enumerate(context.texts[side]) if has_words(text)] for side in SIDES)
    if target:
        has = wording.counted(len(target), "sentence")
        message = f"the translation is only a stub: it has {has}, and the source has {len(source):,}"
        end = context.target.sentences[-1].end
        place = context.places.whole("source", source)
        yield Finding("unfinished", _severity(context, source), message, 1.0, place, Place((), end, end))


def _empty_units(context: Context) -> Iterator[Finding]:
    """A catalogue is not translated from top to bottom, so what is left lies all over it."""
    empty = context.keys.missing if context.keys else list(filter(units.is_untouched, context.units))
    for part, confirmed in units.by_confirmation(context, empty, "source"):
        if len(units.by_message(part) if context.keys else part) >= units.MANY:
            offset = part[0].target_offset
            yield Finding(
                "unfinished",
                "info" if confirmed else "warning",
                _share(context, part, "have no translation"),
                1.0,
                context.places.whole("source", units.sentences(part, "source")),
                Place((), offset, offset),
            )


def _copied_keys(context: Context) -> Iterator[Finding]:
    """Many tools fill in the source for each message that has no translation yet."""
    copies = context.copies.of if applies(context) else {}
    copied = [
        unit
        for unit in context.units
        if unit.source and unit.target and all(number in copies for number in unit.target)
        if context.explained["target"].isdisjoint(unit.target) and any(is_prose(context, n) for n in unit.target)
    ]
    if len(units.by_message(copied)) >= units.MANY:
        source, target = (context.places.whole(side, units.sentences(copied, side)) for side in SIDES)
        message = _share(context, copied, "are still in the source language")
        yield Finding("unfinished", _severity(context, list(source.sentences)), message, 1.0, source, target)


def _share(context: Context, part: list[Unit], state: str) -> str:
    if not context.keys:
        return f"{len(part):,} of {len(context.units):,} units {state}"
    keys, total = list(units.by_message(part)), len(units.by_message(unit for unit in context.units if unit.source))
    return f"{len(keys):,} of {total:,} keys {state}: {units.named(keys)}"


def _rest(context: Context) -> Finding | None:
    texts = context.texts["source"]
    copies = context.copies.of if applies(context) else {}
    start = _start_of_rest(context, set(copies.values()))
    rest = [number for number in range(start, len(texts)) if number not in context.explained["source"]]
    count, total = sum(has_words(texts[number]) for number in rest), sum(map(bool, texts))
    is_long = count >= _FEWEST and (count >= _SHARE * total or count >= _LONG)
    if not count or not (is_long or not any(context.texts["target"])):
        return None
    left = sorted(target for target, source in copies.items() if source >= start)
    is_copy = 2 * len(left) > count
    is_one_passage = len(left) >= count and (count < _FEWEST_COPIES or start == 0)
    if is_copy and (is_one_passage or not is_surely_prose(context, left)):
        return None  # `untranslated` says it better, or it is a list of names
    if not is_copy:
        _excuse_last_sentence(context)
    state = "are still in the source language" if is_copy else "have no translation"
    message = f"the translation stops here: the last {wording.counted(count, 'sentence')} of {total:,} {state}"
    return Finding(
        "unfinished",
        _severity(context, rest),
        message
        if any(context.texts["target"])
        else f"the translation is empty; the source has {wording.counted(total, 'sentence')}",
        1.0 if is_copy else sum(float(context.alignment.unlinked_source[number]) for number in rest) / len(rest),
        context.places.whole("source", rest),
        context.places.whole("target", left) if is_copy else context.places.opposite("source", rest[0]),
    )


def _severity(context: Context, rest: list[int]) -> Severity:
    return "info" if all(context.places.link("source", number).confirmed for number in rest) else "warning"


def _excuse_last_sentence(context: Context) -> None:
    """It may be half typed."""
    texts = context.texts["target"]
    if context.units or (last := next((n for n in reversed(range(len(texts))) if texts[n]), None)) is None:
        return
    if not context.places.link("target", last).source or not _CLOSED.search(texts[last]):
        context.explained["target"].add(last)


def _start_of_rest(context: Context, copied: set[int]) -> int:
    """Where the ending starts that has the most untranslated sentences, less the cost of its links."""
    texts = context.texts["source"]
    start, best, score, sure = len(texts), 0, 0, 0
    for number in reversed(range(len(texts))):
        if not has_words(texts[number]):
            continue
        link = context.places.link("source", number)
        is_translated = context.places.unit("source", number).target if context.units else link.target
        if not is_translated or number in copied:
            score += 1
            # One sure link, as of "The End", is forgiven in a long rest. More show that the text goes on after a gap.
            if score > best and (not sure or score >= _LONG):
                start, best = number, score
        else:
            score -= _STRAY_LINK_COST
            sure += link.placement >= 0.9 and link.mismatch < 0.5
            if sure > 1 or score < best - 5 * _STRAY_LINK_COST:
                break
    return start


CHECK = Check(
    meaning="The translation stops early",
    explanation="The rest of the source has no translation, or is still in the source language.",
    advice="Translate the rest, or turn this code off while the work goes on.",
    its_type="omission",
    steps=(Step(check_stub, Stage.PAIRING), Step(check, Stage.PASSAGES, 30)),
    names_units=False,
)
