"""Whether an aligned pair is fit to export, and how good it is."""

from typing import NamedTuple

from enface.checks.thresholds import MISMATCH, UNRELATED
from enface.engine.alignment import Alignment, Link

_COPY = 0.9
"""The share of unchanged text from which a translation is taken for a copy of its source."""


class Objection(NamedTuple):
    status: str
    reason: str


def objection(alignment: Alignment) -> Objection | None:
    source, target = ([sentence.text for sentence in side.sentences] for side in (alignment.source, alignment.target))
    for side, texts in (("source", source), ("translation", target)):
        if not any(text.strip() for text in texts):
            return Objection("empty", f"the {side} has no text")
    originals = set(source)
    if sum(len(text) for text in target if text in originals) >= _COPY * sum(map(len, target)):
        return Objection("untranslated", "the translation is a copy of the source")
    if 1 - alignment.relatedness >= UNRELATED:
        return Objection("unrelated", "the files are not translations of each other")
    return None


def translated(link: Link) -> bool:
    return bool(link.source and link.target) and link.mismatch < MISMATCH.warning


def score(alignment: Alignment) -> float:
    """The expected share of both texts that stands in a right link with its translation."""
    source, target = alignment.source, alignment.target
    linked = total = 0.0
    for link in alignment.links:
        sides = source.prose(link.source), target.prose(link.target)
        total += (length := sum(map(len, sides)))
        if all(sides) and (link.confirmed or sides[0] != sides[1]):
            linked += length * link.confidence * (1 - link.mismatch)
    return round(float(linked / (total or 1)), 4)
