"""The links of a checked pair with their differences, for the reports that rank them."""

from collections.abc import Sequence

from enface.alignment import Alignment
from enface.alignment.sides import SIDES, other_side, sentences_of
from enface.checks.places import Places
from enface.documents.model import Unit
from enface.exports.findings.report import Scored


def scored(alignment: Alignment, differences: Sequence[float], units: Sequence[Unit]) -> list[Scored]:
    places, found = Places(alignment, units), []
    for link, difference in zip(alignment.links, differences, strict=True):
        lines = []
        for side, document in places.documents.items():
            own, theirs = sentences_of(link, side), sentences_of(link, other_side(side))
            offset = document.sentences[own[0]].start if own else places.facing(other_side(side), theirs[0])
            lines.append(document.position(offset)[0] if document.has_lines else None)
        side = SIDES[bool(link.target)]
        unit = places.unit(side, sentences_of(link, side)[0]).id if units else None
        texts = alignment.source.prose(link.source), alignment.target.prose(link.target)
        found.append(Scored(difference, (link.source, link.target), (lines[0], lines[1]), texts, unit, link.confirmed))
    return found
