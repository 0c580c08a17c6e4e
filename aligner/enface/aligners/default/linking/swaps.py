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
"""Two links of one to one are tried crosswise if their probabilities of a mismatch add up to this."""


def uncrossed(scorer: Scorer, model: Model, path: Edges, links: list[Link]) -> list[Link]:
    """The links of a path, with each square of two sentences a side linked crosswise if they match so."""
    squares = list(_squares(path, links))
    if not squares or scorer.constraints.cuts:
        return links
    pairs = Edges.of(
        [(path.source[n] + a, 1, path.target[n] + b, 1) for n, _ in squares for a in (0, 1) for b in (0, 1)]
    )
    gains = np.where(scorer.allows(pairs), scorer.gains(model.fine, pairs), -99).reshape(-1, 4)
    links, untouched = list(links), len(links)
    for (start, stop), (first, down, up, second) in zip(squares[::-1], gains[::-1].tolist(), strict=True):
        margin = down + up - max(first + second, 0) - _MARGIN
        if margin > 0 and min(down, up) > _LEAST_GAIN and stop <= untouched:
            head, tail, untouched = links[start], links[stop - 1], start
            confidence = round(max(head.confidence, tail.confidence) / (1 + float(np.exp(-margin / 3))), 4)
            links[start:stop] = [
                Link(head.source[:1], tail.target[-1:], confidence, moved=down < up),
                Link(tail.source[-1:], head.target[:1], confidence, moved=down >= up),
            ]
    return links


def _squares(path: Edges, links: list[Link]) -> Iterator[tuple[int, int]]:
    """The spans of steps that hold two sentences a side and may hide a swap."""
    single = (path.source_count == 1) & (path.target_count == 1)
    mismatch = np.array([link.mismatch for link in links])
    suspect = np.append(single[:-1] & single[1:] & (mismatch[:-1] + mismatch[1:] > _SUSPECT), False)
    for step in np.flatnonzero(suspect | (path.source_count == 2) & (path.target_count == 2)).tolist():
        yield step, step + 1 + int(suspect[step])
