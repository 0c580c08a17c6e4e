"""From the matrix of sentence pairs that the field predicts to links (section 3.3)."""

import numpy as np

from enface.alignment.arrays import Doubles

Cell = tuple[int, int]
_WINDOW = 2
"""The window of width 5 reaches this far on each side."""


def smooth(cells: dict[Cell, float], shape: tuple[int, int]) -> list[list[Cell]]:
    """Group positive cells, given with their beliefs, into links that share no sentence, by the paper's three rules."""
    if not cells:
        return []
    distances = _distances(list(cells), list(cells))
    # The band is half as wide as the shorter side is long, but never too narrow for a 2:2 link.
    kept = [cell for cell, distance in zip(cells, distances, strict=True) if distance <= max(min(shape) / 4, 1.0)]
    groups = connected(kept)
    standing, holders = set(kept), dict[Cell, int]()
    for number, group in enumerate(groups):
        sentences = {(side, cell[side]) for cell in group for side in (0, 1)}
        for rival in sorted({holders[sentence] for sentence in sentences if sentence in holders}):
            if groups[rival] and groups[number]:
                loser = _loser(groups, (number, rival), standing, cells)
                standing.difference_update(groups[loser])
                groups[loser] = []
        if groups[number]:
            holders.update(dict.fromkeys(sentences, number))
    return [group for group in groups if group]


def connected(cells: list[Cell]) -> list[list[Cell]]:
    """Cells that touch horizontally or vertically belong to one link."""
    left, groups = set(cells), []
    for cell in sorted(cells):
        if cell in left:
            left.remove(cell)
            groups.append(group := [cell])
            for i, j in group:
                touching = sorted(left.intersection(((i - 1, j), (i + 1, j), (i, j - 1), (i, j + 1))))
                left.difference_update(touching)
                group += touching
    return groups


def _loser(groups: list[list[Cell]], rivals: tuple[int, int], standing: set[Cell], beliefs: dict[Cell, float]) -> int:
    """Of two links with a sentence in common: the one that crosses more of the cells around them (rule 2), else the
    one further from the line through those cells (rule 3), else the less believed.
    """
    own = [cell for rival in rivals for cell in groups[rival]]
    reach = range(-_WINDOW, _WINDOW + 1)
    around = sorted({(i + down, j + across) for i, j in own for down in reach for across in reach} & standing - {*own})

    def faults(rival: int) -> tuple[int, float, float]:
        group = groups[rival]
        crossed = sum(any((i - row) * (j - column) < 0 for i, j in group) for row, column in around)
        distance = round(float(_distances(group, around + own).mean()), 9) if around else 0.0
        return crossed, distance, -sum(beliefs[cell] for cell in group)

    return max(rivals, key=faults)


def _distances(cells: list[Cell], fitted: list[Cell]) -> Doubles:
    """From the regression line. It is orthogonal, so that a column of cells has a line and the sides are equals."""
    points = np.array(fitted, np.float64)
    centre = points.mean(axis=0)
    normal = np.linalg.eigh((points - centre).T @ (points - centre))[1][:, 0]
    distances: Doubles = np.abs((np.array(cells) - centre) @ normal)
    return distances
