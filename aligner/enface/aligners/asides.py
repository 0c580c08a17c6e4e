"""Aligning subtitles, of which one file may describe sounds and name speakers where the other does not.

The aligner sees these asides as blank lines. So they part no sentences that belong together, and are never omissions.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import groupby
from typing import Protocol

from enface.alignment import Alignment, Constraints, Link
from enface.alignment.links import null_links
from enface.documents.model import Document

_UNJUDGED = 0.5
"""The confidence of two asides that are linked only because they are shown at the same time."""
_APART = 1.0
"""The most seconds between their starts."""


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

    def is_open(link: Link) -> bool:
        return not link.confirmed and hidden[0].issuperset(link.source) and hidden[1].issuperset(link.target)

    speech = [link for link in found.links if link.source and link.target and not (link.moved or is_open(link))]
    fits, links = _fitting(source, target, speech, constraints), list[Link]()
    for are_open, members in groupby(found.links, is_open):
        run = list(members)
        links += _paired(run, fits) if are_open else run
    whole = replace(found, source=source, target=target, links=tuple(links))
    whole.fitted.update(found.fitted)
    return whole


def _fitting(
    source: Document, target: Document, speech: list[Link], constraints: Constraints
) -> Callable[[int, int], bool]:
    """Whether two asides are of one kind and start together, by the clocks of the links around them."""
    import numpy as np

    def start(document: Document, number: int) -> float:
        return document.time_of(document.sentences[number])[0]

    if not (source.clock and target.clock and speech):
        return lambda *_: False
    starts, theirs = np.transpose(
        sorted((start(source, link.source[0]), start(target, link.target[0])) for link in speech)
    )

    def fits(one: int, other: int) -> bool:
        at = start(source, one)
        is_alike = source.sentences[one].text.endswith(":") == target.sentences[other].text.endswith(":")
        is_near = abs(at + np.interp(at, starts, theirs - starts) - start(target, other)) <= _APART
        return bool(is_alike and is_near) and ((one,), (other,)) not in constraints.forbidden

    return fits


def _paired(run: list[Link], fits: Callable[[int, int], bool]) -> Iterator[Link]:
    """Anew, for the asides between two links of speech."""
    others = sorted(number for link in run for number in link.target)
    for one in sorted(number for link in run for number in link.source):
        nth = next((nth for nth, other in enumerate(others) if fits(one, other)), None)
        if nth is None:
            yield from null_links((one,), ())
        else:
            yield from (*null_links((), others[:nth]), Link((one,), (others[nth],), _UNJUDGED))
            others = others[nth + 1 :]
    yield from null_links((), others)
