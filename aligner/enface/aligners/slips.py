"""Aligning the doubtful stretches of a bilingual file without regard to its units, to see where targets belong."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import pairwise

from enface.alignment import Alignment, Link
from enface.documents.model import Document, Unit

_FEW = 500
"""So few units are all aligned again. Labels are not judged in their units, so only this shows that they slipped."""
_NEAR, _MARGIN = 8, 20
"""In units: how near two misfits must be to raise a doubt, and how far beyond them a slip is sought."""


def realigned(
    alignment: Alignment, units: Sequence[Unit], align: Callable[[Document, Document], Alignment]
) -> Alignment | None:
    """Its links hold only the sentences that were aligned again. None if no stretch is in doubt."""
    doubtful = units if len(units) <= _FEW else [units[at] for at in _in_doubt(alignment, units)]
    source, target = [n for unit in doubtful for n in unit.source], [n for unit in doubtful for n in unit.target]
    if not (source and target):
        return None
    found = align(_part(alignment.source, source), _part(alignment.target, target))
    links = [
        replace(link, source=tuple([source[n] for n in link.source]), target=tuple([target[n] for n in link.target]))
        for link in found.links
    ]
    is_most = 2 * len(doubtful) > len(units)
    return replace(alignment, links=tuple(links), relatedness=found.relatedness if is_most else alignment.relatedness)


def _in_doubt(alignment: Alignment, units: Sequence[Unit]) -> list[int]:
    """One misfit is a bad translation. A slip leaves a second near it, or a unit that lacks a side."""
    misfits = {link.source[0] for link in alignment.links if _is_misfit(link)}
    odd = [
        (at, is_misfit)
        for at, unit in enumerate(units)
        if (is_misfit := not misfits.isdisjoint(unit.source)) or not (unit.source and unit.target)
    ]
    near = [(one[0], other[0]) for one, other in pairwise(odd) if other[0] - one[0] <= _NEAR and (one[1] or other[1])]
    everywhere = range(len(units))
    return sorted({at for first, last in near for at in everywhere[max(first - _MARGIN, 0) : last + _MARGIN]})


def _is_misfit(link: Link) -> bool:
    return bool(link.source) and link.mismatch >= 0.5 and not link.confirmed


def _part(document: Document, numbers: Sequence[int]) -> Document:
    return replace(document, sentences=tuple([document.sentences[number] for number in numbers]))
