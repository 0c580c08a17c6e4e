"""Aligning subtitles, of which one file may describe sounds and name speakers where the other does not.

The aligner sees these asides as blank lines. So they part no sentences that belong together, and are never omissions.
"""

from dataclasses import replace
from typing import Protocol

from enface.alignment import Alignment, Constraints, Link
from enface.alignment.links import null_links
from enface.documents.model import Document

_UNJUDGED = 0.5
"""The confidence of two asides that are linked only because they come before the same speech."""


class Engine(Protocol):
    def __call__(self, source: Document, target: Document) -> Alignment: ...


def align(engine: Engine, source: Document, target: Document, constraints: Constraints) -> Alignment:
    """What `engine` makes of the speech, with the asides put back. One that the user has linked counts as speech."""
    hidden = [
        {number for number, sentence in enumerate(document.sentences) if document.is_aside(sentence)}.difference(
            *(pair[side] for pair in constraints.confirmed if all(pair))
        )
        for side, document in enumerate((source, target))
    ]
    found = engine(source.with_blank(hidden[0]), target.with_blank(hidden[1]))
    links: list[Link] = []
    for link in found.links:
        if link.confirmed or not (link.source and link.target and hidden[0].issuperset(link.source)):
            links.append(link)
        elif _is_sound(source, link.source) == _is_sound(target, link.target) and not _is_banned(link, constraints):
            links.append(replace(link, confidence=_UNJUDGED))
        else:
            links += null_links(link.source, link.target)
    whole = replace(found, source=source, target=target, links=tuple(links))
    whole.fitted.update(found.fitted)
    return whole


def _is_sound(document: Document, numbers: tuple[int, ...]) -> bool:
    return not document.prose(numbers).endswith(":")


def _is_banned(link: Link, constraints: Constraints) -> bool:
    return (link.source, link.target) in constraints.forbidden
