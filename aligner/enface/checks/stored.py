"""The two sides of a unit or a key as whole strings, for the checks that must see what a program will be given."""

from collections.abc import Iterator

from enface.alignment import Side
from enface.checks.context import Context
from enface.checks.finding import Finding, Place, Severity
from enface.documents.details import Written
from enface.documents.model import Document, Unit

Stretch = tuple[int, int]
"""Two offsets in the file."""


def translated(context: Context) -> Iterator[Unit]:
    """The units whose target is meant for their source, and may be changed."""
    for unit in context.units:
        details = unit.details
        if (
            unit.source
            and unit.target
            and not details.is_locked
            and (unit.fuzzy is None or details.progress == "draft")
        ):
            yield unit


def is_explained(context: Context, unit: Unit) -> bool:
    return context.explained["source"].issuperset(unit.source) or context.explained["target"].issuperset(unit.target)


def sides(context: Context, unit: Unit) -> tuple[Written, Written]:
    return unit.written or (_joined(context.source, unit.source), _joined(context.target, unit.target))


def _joined(document: Document, numbers: range) -> Written:
    sentences, shifts, at = document.sentences[numbers.start : numbers.stop], [], 0
    for sentence in sentences:
        shifts += [(at + index, sentence.start + offset) for index, offset in ((0, 0), *sentence.shifts)]
        at += len(sentence.text) + 1
    return Written(" ".join([sentence.text for sentence in sentences]), tuple(shifts))


def stretch(written: Written, first: int, last: int) -> Stretch:
    return written.offset(first), written.offset(last - 1) + 1


def finding(
    context: Context,
    unit: Unit,
    verdict: tuple[str, Severity, str],
    places: tuple[Stretch | None, Stretch | None],
    subject: str = "",
) -> Finding:
    """With a code, a severity and a message. It points at a stretch of each side, or else at all of it."""

    def place(side: Side, numbers: range, within: Stretch | None) -> Place:
        return Place(tuple(numbers), *within) if within else context.places.whole(side, numbers)

    return Finding(
        *verdict, 1.0, place("source", unit.source, places[0]), place("target", unit.target, places[1]), subject
    )
