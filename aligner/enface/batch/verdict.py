"""Whether an aligned pair is fit to export, and how good it is."""

from typing import NamedTuple

from enface.alignment import Alignment, Link
from enface.checks.thresholds import MISMATCH

_RELATED = 0.9
"""Stricter than `enface check`: nobody reads what a batch exports, and a false pair spoils a memory."""
_FEW_LINKS, _RELATED_BY_FEW = 5, 0.98
"""A sentence or two of like length often pass for a translation by chance."""
_COPY = 0.9
"""The share of unchanged text from which a translation is taken for a copy of its source."""
_PROSE_LENGTH = 30
"""Shorter text that is the same on both sides is a name or a figure, and counts neither for nor against."""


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
    pairs = [link for link in alignment.links if link.source and link.target]
    if any(link.confirmed for link in pairs):
        return None
    if not pairs or alignment.relatedness < _RELATED:
        return Objection("unrelated", "the files do not seem to be translations of each other")
    if len(pairs) < _FEW_LINKS and alignment.relatedness < _RELATED_BY_FEW:
        return Objection("unrelated", "too little text matches to be sure; if it is a pair, run `enface accept` on it")
    return None


def translated(link: Link) -> bool:
    return bool(link.source and link.target) and link.mismatch < MISMATCH.close.warning


def score(alignment: Alignment) -> float:
    """The expected share of both texts that stands in a right link with its translation."""
    source, target = alignment.source, alignment.target
    linked = total = 0.0
    for link in alignment.links:
        sides = source.prose(link.source), target.prose(link.target)
        copied = sides[0] == sides[1] and not link.confirmed
        if copied and len(sides[0]) < _PROSE_LENGTH:
            continue
        total += (length := sum(map(len, sides)))
        if all(sides) and not copied:
            linked += length * link.confidence
    return round(float(linked / (total or 1)), 4)
