"""A bilingual file as its tool has it: a link for each segment, however many sentences that holds."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from enface.alignment import Alignment, Link
from enface.documents.model import Unit

_TOKEN = re.compile(r"[A-Za-z0-9_.:-]{1,200}")
"""What every format takes for an id."""


def by_segment(alignment: Alignment, units: Sequence[Unit]) -> Alignment:
    """The file vouches for the pairing. What doubt remains is that a target translates something else."""
    of_target = {number: link for link in alignment.links for number in link.target}
    links = []
    for unit in units:
        within = [of_target[number] for number in unit.target]
        is_confirmed = unit.details.is_confirmed or (bool(within) and all(link.confirmed for link in within))
        doubt = min((link.mismatch for link in within if link.source), default=0.0)
        confidence = 1.0 if is_confirmed else round(1 - doubt, 4)
        links.append(Link(tuple(unit.source), tuple(unit.target), confidence, is_confirmed, mismatch=doubt))
    return replace(alignment, links=tuple(links), evidence=None)


def differences_by_segment(alignment: Alignment, units: Sequence[Unit], differences: Sequence[float]) -> list[float]:
    """For each segment, the greatest difference among its links."""
    scored = list(zip(alignment.links, differences, strict=True))
    of_source = {number: difference for link, difference in scored for number in link.source if not link.target}
    of_target = {number: difference for link, difference in scored for number in link.target}
    return [
        max(
            [*(of_source.get(number, 0.0) for number in unit.source), *map(of_target.__getitem__, unit.target)],
            default=0,
        )
        for unit in units
    ]


def segment_ids(units: Sequence[Unit]) -> list[str]:
    """Each segment's own id where it is valid and unique, else its place in the file."""
    counts = Counter(unit.id for unit in units)
    ids = []
    for number, unit in enumerate(units, 1):
        name = unit.id
        if counts[name] > 1 or not _TOKEN.fullmatch(name):
            name = str(number)
            while name in counts:
                name += "_"
        ids.append(name)
    return ids
