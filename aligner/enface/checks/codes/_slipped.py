"""`moved` in a bilingual file: the targets stand in other units than their sources.

An alignment that ignores the units shows in which unit each source is really translated.
"""

from collections.abc import Iterator
from dataclasses import dataclass

from enface.alignment import Side
from enface.checks.codes.uncertain import is_tied
from enface.checks.context import Context
from enface.checks.finding import Finding

_SURE = 0.8
_LEAST_WEIGHT = 2.5
"""The summed confidence of the links that must agree on a shift, unless the units' own pairs are mismatched."""


@dataclass
class _Slip:
    shift: int
    first: int
    last: int
    weight: float = 0.0
    confidence: float = 0.0


def check(context: Context) -> Iterator[Finding]:
    for slip in _slips(context):
        units = context.units[slip.first : slip.last + 1]
        holders = context.units[slip.first + slip.shift : slip.last + slip.shift + 1]
        source = [number for unit in units for number in unit.source]
        target = [number for unit in holders for number in unit.target]
        # A target that fits its own unit has not slipped, however like it is to an untranslated neighbour.
        is_misfit = _is_misfit(context, "source", source) and _is_misfit(context, "target", target)
        if slip.confidence < _SURE or not (is_misfit or (len(units) > 2 and slip.weight >= _LEAST_WEIGHT)):
            continue
        # The unit at each end is left with the wrong partner or none, which is the same fault.
        for unit in (*units, *holders):
            context.explained["source"].update(unit.source)
            context.explained["target"].update(unit.target)
        size = "one unit" if abs(slip.shift) == 1 else f"{abs(slip.shift)} units"
        subject = "the target has" if len(units) == 1 else f"the targets of {len(units):,} units have"
        yield Finding(
            "moved",
            "warning",
            f"{subject} slipped {'down' if slip.shift > 0 else 'up'} by {size}",
            slip.confidence,
            context.places.whole("source", source),
            context.places.whole("target", target),
        )


def _is_misfit(context: Context, side: Side, sentences: list[int]) -> bool:
    """Whether most of them have no counterpart in their own units."""
    links = [context.places.link(side, number) for number in sentences]
    fits = (link.source and link.target and (link.mismatch < 0.5 or is_tied(context, link)) for link in links)
    return 2 * sum(map(bool, fits)) < len(links)


def _slips(context: Context) -> list[_Slip]:
    """Runs of links with the same shift. A sure link with another shift, or with none, ends a run."""
    slips: list[_Slip] = []
    is_running = False
    for link in context.free.links if context.free and context.units else ():
        if not context.is_open(link) or link.mismatch >= 0.5:
            continue
        sources = {context.places.unit_of["source"][number] for number in link.source}
        targets = {context.places.unit_of["target"][number] for number in link.target}
        if len(sources) > 1 or len(targets) > 1:
            continue
        (unit,), (holder,) = sources, targets
        if not (is_running and slips[-1].shift == holder - unit):
            if is_running and link.placement < _SURE:
                continue
            if not (is_running := holder != unit):
                continue
            slips.append(_Slip(holder - unit, unit, unit))
        slip = slips[-1]
        slip.last, slip.weight = unit, slip.weight + link.placement
        slip.confidence = max(slip.confidence, float(link.placement))
    return slips
