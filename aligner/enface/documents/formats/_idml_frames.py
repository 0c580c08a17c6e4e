"""The order in which the stories of an InDesign document start on its pages."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from enface.documents.xml import Element

_LINE = 18.0
"""Points. Frames whose tops are no further apart stand side by side, also after a layout was adjusted."""


class _Frame(NamedTuple):
    page: int
    top: float
    left: float
    element: Element


def in_order(spread: Element) -> Iterator[Element]:
    """The text frames and text paths of a spread: page by page, from the top, and from the left."""
    edges = sorted(_corner(page)[0] for page in spread.elements("Page"))[1:100]
    frames = []
    for element in spread.descendants("TextFrame", "TextPath"):
        left, top = _corner(element.parent or element if element.name == "TextPath" else element)
        frames.append(_Frame(sum(left + _LINE >= edge for edge in edges), top, left, element))
    row: list[_Frame] = []
    for frame in sorted(frames, key=lambda frame: frame[:2]):
        if row and (frame.page != row[0].page or frame.top > row[0].top + _LINE):
            yield from _from_the_left(row)
            row = []
        row.append(frame)
    yield from _from_the_left(row)


def _from_the_left(row: list[_Frame]) -> list[Element]:
    return [frame.element for frame in sorted(row, key=lambda frame: frame.left)]


def _corner(item: Element) -> tuple[float, float]:
    """The left and the top of a page or an item, on its spread."""
    path = item.find("Properties", "PathGeometry")
    anchors = (_numbers(point.get("Anchor")) for point in path.descendants("PathPointType")) if path else ()
    top, left, *_ = *_numbers(item.get("GeometricBounds")), 0.0, 0.0
    points = [(anchor[0], anchor[1]) for anchor in anchors if len(anchor) == 2] or [(left, top)]
    for outer in (item, *item.ancestors()):
        if len(matrix := _numbers(outer.get("ItemTransform"))) == 6:
            a, b, c, d, right, down = matrix
            points = [(a * x + c * y + right, b * x + d * y + down) for x, y in points]
    return min(x for x, _ in points), min(y for _, y in points)


def _numbers(text: str) -> list[float]:
    try:
        return [number for number in map(float, text.split()) if math.isfinite(number)]
    except ValueError:
        return []
