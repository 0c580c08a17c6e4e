"""Comparing the things that must carry over from a source to its translation, such as numbers and addresses."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeVar

from enface.alignment import Link, Side, Span
from enface.alignment.sides import SIDES, other_side, sentences_of
from enface.checks import wording
from enface.checks.context import Context
from enface.checks.finding import Finding, Severity

T = TypeVar("T")
_LONGEST_QUOTED = 200

_TRUSTED = 0.5
"""The least confidence of a link whose sides are compared."""
_MOST_COMPARED = 60
"""Of the items in one link that are not written alike. Each is compared with all on the other side."""


class Item(NamedTuple, Generic[T]):
    text: str
    start: int
    end: int
    """Its place in the sentence's text; both 0 for something in the markup."""
    value: T


class Found(NamedTuple, Generic[T]):
    sentence: int
    item: Item[T]


Matcher = Callable[[Side, Item[T], Sequence[Item[T]], Sequence[int]], bool]
"""Given a side, one of its items, and the items and sentences of the other side: whether the item is there."""


@dataclass(frozen=True)
class Difference(Generic[T]):
    link: Link
    missing: list[Found[T]]
    added: list[Found[T]]


def passages(context: Context) -> Sequence[Link]:
    """What is compared: the links or, where the files have them, the units."""
    return context.unit_links if context.units else context.alignment.links


def passages_in_scope(context: Context) -> Sequence[Link]:
    return context.unit_links if context.units else context.scope.links


def is_comparable(context: Context, link: Link) -> bool:
    """Whether the sides are likely enough to be translations of each other for a difference to mean something."""
    return link.placement >= _TRUSTED and not any(
        context.explained[side].issuperset(sentences_of(link, side)) for side in SIDES
    )


def differences(
    context: Context, items: Mapping[Side, Mapping[int, Sequence[Item[T]]]], is_present: Matcher[T]
) -> Iterator[Difference[T]]:
    """The items of each link that the other side lacks. `items` holds them by sentence.

    Translators move words across sentence ends, so an item may also turn up unclaimed in the next or previous link.
    """
    if not any(items.values()):
        return
    links = passages(context)

    def found(at: int, side: Side) -> list[Found[T]]:
        return [Found(number, item) for number in sentences_of(links[at], side) for item in items[side].get(number, ())]

    def unclaimed(at: int, side: Side) -> list[Found[T]]:
        theirs, sentences = [one.item for one in found(at, other_side(side))], sentences_of(links[at], other_side(side))
        same = {item.value for item in theirs}
        differing = [one for one in found(at, side) if one.item.value not in same][:_MOST_COMPARED]
        return [one for one in differing if not is_present(side, one.item, theirs, sentences)]

    def lost(at: int, side: Side) -> list[Found[T]]:
        own = [one for one in unclaimed(at, side) if one.sentence not in context.explained[side]]
        near = [] if context.units or not own else [near for near in (at - 1, at + 1) if 0 <= near < len(links)]
        spare = [one.item for neighbour in near for one in unclaimed(neighbour, other_side(side))]
        return [one for one in own if not is_present(side, one.item, spare, ())]

    def holders() -> Sequence[int]:
        if context.units:
            return [
                at
                for at, link in enumerate(links)
                if any(map(items["source"].__contains__, link.source))
                or any(map(items["target"].__contains__, link.target))
            ]
        return sorted({context.places.position(side, number) for side in SIDES for number in items[side]})

    for at in holders():
        if [one.item.text for one in found(at, "source")] == [one.item.text for one in found(at, "target")]:
            continue
        if is_comparable(context, links[at]):
            difference = Difference(links[at], lost(at, "source"), lost(at, "target"))
            if difference.missing or difference.added:
                yield difference


def report(context: Context, code: str, noun: str, difference: Difference[T], severity: Severity) -> Finding:
    """One finding for all that differs in a link. It points at the first thing on each side."""
    link, missing, added = difference.link, difference.missing, difference.added
    old, new = ([wording.quoted(one.item.text, _LONGEST_QUOTED) for one in side] for side in (missing, added))
    changed = [
        "{} has become {}".format(*wording.contrasted(before.item.text, after.item.text, _LONGEST_QUOTED))
        for before, after in zip(missing, added, strict=False)
    ]
    parts = [f"the {noun} {wording.listed(list(dict.fromkeys(changed)))}"] if changed else []
    for rest, state in ((old[len(new) :], "missing from the translation"), (new[len(old) :], "not in the source")):
        if rest:
            parts.append(
                f"the {noun}{'s' * (len(rest) > 1)} {wording.listed(rest)} {'are' if rest[1:] else 'is'} {state}"
            )
    source, target = (Span(side[0].sentence, *side[0].item[1:3]) if side else None for side in (missing, added))
    return Finding(
        code,
        severity,
        "; ".join(parts),
        float(link.placement),
        context.places.within("source", link.source, source),
        context.places.within("target", link.target, target),
        (missing or added)[0].item.text,
    )
