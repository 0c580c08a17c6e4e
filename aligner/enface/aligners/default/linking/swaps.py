"""Two neighbouring sentences that changed places. The lattice holds them as one link, or as two bad ones."""

from collections.abc import Iterator

import numpy as np

from enface.aligners.default.lattice import Edges
from enface.aligners.default.model import Model
from enface.aligners.default.search.passes import Scorer
from enface.alignment import Link

_MARGIN = 3.0
"""By how much the two crossing links must outscore the two straight ones."""
_LEAST_GAIN = 2.0
_SUSPECT = 0.05
"""Two links are tried crosswise if one is null, or if their probabilities of a mismatch add up to this."""


def crosswise(scorer: Scorer, model: Model, path: Edges, links: list[Link]) -> Iterator[tuple[range, list[Link]]]:
    """The squares of two sentences a side that match crosswise: their steps in the path, and their new links."""
    squares = list(_squares(path, links))
    if not squares or scorer.constraints.cuts:
        return
    pairs = Edges.of(
        [(path.source[n] + a, 1, path.target[n] + b, 1) for n, _ in squares for a in (0, 1) for b in (0, 1)]
    )
    gains = np.where(scorer.allows(pairs), scorer.gains(model.fine, pairs), -99).reshape(-1, 4)

    for (start, stop), (first, down, up, second) in zip(squares, gains.tolist(), strict=True):
        margin = down + up - max(first + second, 0) - _MARGIN
        if margin > 0 and min(down, up) > _LEAST_GAIN:
            old = links[start:stop]
            source, target = sum((link.source for link in old), ()), sum((link.target for link in old), ())
            confidence = round(max(link.placement for link in old) / (1 + float(np.exp(-margin / 3))), 4)
            crossed = [
                Link(source[:1], target[1:], confidence, moved=down < up),
                Link(source[1:], target[:1], confidence, moved=down >= up),
            ]
            yield range(start, stop), crossed


def _squares(path: Edges, links: list[Link]) -> Iterator[tuple[int, int]]:
    """The spans of steps that hold two sentences a side and may hide a swap."""
    fill = [counts[:-1] + counts[1:] == 2 for counts in (path.source_count, path.target_count)]
    doubt = np.where(path.linked, [link.mismatch for link in links], 1)
    suspect = np.append(fill[0] & fill[1] & (doubt[:-1] + doubt[1:] > _SUSPECT), False)
    for step in np.flatnonzero(suspect | (path.source_count == 2) & (path.target_count == 2)).tolist():
        yield step, step + 1 + int(suspect[step])
