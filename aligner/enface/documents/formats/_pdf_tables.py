"""What the ends of pages, which fall elsewhere in each language, do to tables.

TeX floats a table to wherever a page has room. A word processor breaks it, and repeats its heading row.
"""

import re
from itertools import pairwise, takewhile
from operator import eq

from enface.documents.formats._pdf_text import Line
from enface.documents.formats._unwrapping import is_closed

_CAPTION = re.compile(
    r"(?:[^\W\d]{1,12}\.? ?(?:\d{1,3}|[A-Z])(?:[.-]\d{1,3})*|\d{1,3}(?:\.\d{1,3})*\. \w+) ?[:：–—.] ?\S"
)
_WIDEST_ROW_GAP = 1.95
_WIDEST_CAPTION_GAP = 4.0
"""Between baselines, in font sizes."""
_LONGEST_CELL = 12
"""In lines."""


def floats(page: list[Line]) -> list[list[Line]]:
    """The lines of each table that has a numbered caption, with those of the caption."""
    bands, found = _bands(page), []
    is_table = [len(band) > 3 and sum(line.in_table for line in band) >= max(2, len(band) / 4) for band in bands]
    for number, band in enumerate(bands):
        if is_table[number] or len(band) > 4 or not _CAPTION.match(band[0].text):
            continue
        for other in (number - 1, number + 1):
            if 0 <= other < len(bands) and is_table[other] and _are_close(*bands[min(number, other) :][:2]):
                is_table[other] = False
                found.append(set(map(id, band + _without_lead_in(bands[other]))))
                break
    return [[line for line in page if id(line) in lines] for lines in found]


def without_repeated_heading(before: list[Line], page: list[Line]) -> list[Line]:
    """The page without its first row, if the table that ends the page before has the same row in the same columns."""
    if not page or page[0].in_float or not any(line.in_table for line in before[-_LONGEST_CELL:]):
        return page
    cells = [(line.text, round(line.left)) for line in page]
    earlier = [(line.text, round(line.left)) for line in before]
    starts = [at for at, cell in enumerate(earlier) if cell == cells[0]]
    same = max((len(list(takewhile(bool, map(eq, earlier[at:], cells)))) for at in starts), default=0)
    # The row ends where the text goes down and back to the left, or down to the rest of a cell that the page broke.
    for count in range(2, min(same + 1, len(page))):
        row, following = page[:count], page[count]
        is_below = following.baseline < min(line.baseline for line in row)
        if is_below and sum(line.in_table for line in row) > 1 and (count == same or following.right < row[-1].left):
            return page[count:]
    return page


def _bands(page: list[Line]) -> list[list[Line]]:
    """The lines from top to bottom, parted where there is room between them."""
    lines = sorted(page, key=lambda line: -line.baseline)
    bands = [lines[:1]] if lines else []
    for above, line in pairwise(lines):
        if above.baseline - line.baseline > _WIDEST_ROW_GAP * line.size:
            bands.append([])
        bands[-1].append(line)
    return bands


def _without_lead_in(band: list[Line]) -> list[Line]:
    """A table may follow a paragraph with no room between them."""
    first_cell = next(number for number, line in enumerate(band) if line.in_table)
    return band[max((number + 1 for number in range(first_cell) if is_closed(band[number].text)), default=0) :]


def _are_close(upper: list[Line], lower: list[Line]) -> bool:
    return upper[-1].baseline - lower[0].baseline < _WIDEST_CAPTION_GAP * lower[0].size
