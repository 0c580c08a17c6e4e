"""For the checks that report faulty units one by one or, if there are many, all together."""

from collections.abc import Iterable, Sequence

from enface.alignment import Side
from enface.checks import wording
from enface.checks.context import Context
from enface.documents.model import Unit

MANY = 10
"""This many units with the same fault are one finding."""


def by_message(units: Iterable[Unit]) -> dict[str, list[Unit]]:
    """The plural forms of a message together, under its id."""
    messages: dict[str, list[Unit]] = {}
    for unit in units:
        messages.setdefault(unit.plural_of or unit.id, []).append(unit)
    return messages


def is_untouched(unit: Unit) -> bool:
    """Whether it has no target, or only the copy of its source that a tool has filled in."""
    return not unit.target or (unit.fuzzy is not None and unit.details.progress == "copy")


def sentences(units: Iterable[Unit], side: Side) -> list[int]:
    return sorted({number for unit in units for number in (unit.source if side == "source" else unit.target)})


def by_confirmation(context: Context, units: Iterable[Unit], side: Side) -> list[tuple[list[Unit], bool]]:
    """Those that no finding explains: first the new ones, then those that the user has accepted as they are."""
    parts: list[tuple[list[Unit], bool]] = [([], False), ([], True)]
    for unit in units:
        numbers = unit.source if side == "source" else unit.target
        if context.explained[side].isdisjoint(numbers):
            parts[all(context.places.link(side, number).confirmed for number in numbers)][0].append(unit)
    return parts


def named(keys: Sequence[str]) -> str:
    return wording.listed([wording.quoted(key, 120) for key in keys[:4]] + list(keys[4:]))
