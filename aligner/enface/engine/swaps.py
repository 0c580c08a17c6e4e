"""Two neighbouring sentences that changed places. The lattice can only hold them as one link of two to two."""

import numpy as np

from enface.engine.alignment import Link
from enface.engine.lattice import Edges
from enface.engine.model import Model
from enface.engine.passes import Task

_MARGIN = 6.0
"""By how much the two crossing links must outscore the two straight ones."""
_LEAST_GAIN = 2.0


def uncrossed(task: Task, model: Model, path: Edges, links: list[Link]) -> list[Link]:
    """The links of a path, with each link of two to two split whose sentences match crosswise."""
    steps = np.flatnonzero((path.source_count == 2) & (path.target_count == 2))
    if not len(steps) or task.rules.cuts:
        return links
    pairs = Edges.of([(path.source[n] + a, 1, path.target[n] + b, 1) for n in steps for a in (0, 1) for b in (0, 1)])
    gains = np.where(task.rules.allow(task.bitext, pairs), task.gains(model.fine, pairs), -99).reshape(-1, 4)
    links = list(links)
    for step, (first, down, up, second) in zip(steps[::-1].tolist(), gains[::-1].tolist(), strict=True):
        if (margin := down + up - max(first + second, 0) - _MARGIN) > 0 and min(down, up) > _LEAST_GAIN:
            link = links[step]
            confidence = round(link.confidence / (1 + float(np.exp(-margin / 3))), 4)
            links[step : step + 1] = [
                Link(link.source[:1], link.target[1:], confidence, moved=down < up),
                Link(link.source[1:], link.target[:1], confidence, moved=down >= up),
            ]
    return links
