"""The cells of grid tables, simple tables and CSV tables, each as its lines."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from unicodedata import combining, east_asian_width

from enface.documents.light.passage import Line, Passage

GRID_TOP = re.compile(r"\+[-=][-=+]*\+$")
SIMPLE_TOP = re.compile(r"=++(?: ++=++)++$")
_RULE = re.compile(r"[-=]++(?: ++[-=]++)*+")
_BAR = re.compile(r"[|+]")
_DASHES = re.compile(r"[-=]+")
_FIELD = re.compile(r'[ ]*+(?:"((?:[^"]|"")*+)"|([^,\n]++))')

Cell = list[Line]


def grid(lines: Sequence[Line], at: int) -> tuple[list[Cell], int]:
    """The cells of the table that starts at a line, and the line after it."""
    end = at
    while end < len(lines) and lines[end].text.startswith(("+", "|")) and lines[end].indent == lines[at].indent:
        end += 1
    borders = [line.text for line in lines[at:end] if GRID_TOP.match(line.text)]
    edges = sorted({bar.start() for border in borders for bar in _BAR.finditer(border)})
    known = set(edges)
    cells: list[Cell] = []
    current: dict[int, Cell] = {}
    for line in lines[at:end]:
        text, above, current = line.text, current, {}
        columns = _columns(text)
        bars = [(bar.start(), columns[bar.start()]) for bar in _BAR.finditer(text) if columns[bar.start()] in known]
        if text.count("|") == len(edges) and len(bars) < len(edges):  # the translation is out of line
            bars = list(zip((bar.start() for bar in re.finditer(r"\|", text)), edges, strict=True))
        elif not bars or bars[-1][0] < len(text) - 1:
            bars.append((len(text) - text.endswith("|"), -1))
        for (left, edge), (right, _) in pairwise(bars):
            if text[left] == "+" and _DASHES.fullmatch(text, left + 1, right):
                continue
            if edge not in above:
                cells.append([])
            current[edge] = above.get(edge, cells[-1])
            current[edge].append(Line.of(text[left + 1 : right], line.start + left + 1))
    return cells, end


def simple(lines: Sequence[Line], at: int) -> tuple[list[Cell], int]:
    """The same for a table that has only lines of `=`. Without its last line, it is no table."""
    margin, borders, end = lines[at].indent, 0, at + 1
    while end < len(lines) and not (lines[end].text and lines[end].indent < margin):
        end += 1
        if SIMPLE_TOP.match(lines[end - 1].text):
            borders += 1
            if borders == 2 or end == len(lines) or not lines[end].text:
                return list(_rows(lines[at:end])), end
    return [], at + 1


def _rows(lines: Sequence[Line]) -> Iterator[Cell]:
    edges = [found.start() for found in _DASHES.finditer(lines[0].text)]
    row: dict[int, Cell] = {}
    for line, below in pairwise(lines):
        margin = line.indent - lines[0].indent
        is_rule = not margin and _RULE.fullmatch(line.text) is not None
        if is_rule or (line.text and margin < edges[1] - 1):
            yield from (row[edge] for edge in sorted(row))
            row = {}
        if not line.text:
            for cell in row.values():
                if cell[-1].text:
                    cell.append(line)
        elif not is_rule:
            spans = below.indent == lines[0].indent and below.text.startswith("--") and _RULE.fullmatch(below.text)
            own = [found.start() for found in _DASHES.finditer(below.text)] if spans else edges
            for edge, part in _cut(line, margin, own):
                row.setdefault(edge, []).append(part)
    yield from (row[edge] for edge in sorted(row))


def _cut(line: Line, margin: int, edges: Sequence[int]) -> Iterator[tuple[int, Line]]:
    """The parts of a line, each with its column. No word is cut."""
    text, columns = line.text, _columns(line.text)
    cuts = []
    for edge in edges[: bisect_left(edges, margin + columns[-1])]:
        index = bisect_left(columns, edge - margin)
        if not index or text[index - 1] == " ":
            cuts.append((edge, index))
    for (edge, first), (_, last) in pairwise([*cuts, (0, len(text))]):
        if (part := Line.of(text[first:last], line.start + first)).text:
            yield edge, part._replace(indent=margin + columns[part.start - line.start])


def _columns(text: str) -> Sequence[int]:
    """The column of each character, and of the end."""
    if text.isascii():
        return range(len(text) + 1)
    widths = (0 if combining(character) else 1 + (east_asian_width(character) in "WF") for character in text)
    return list(accumulate(widths, initial=0))


def csv(passage: Passage) -> Iterator[Cell]:
    for field in _FIELD.finditer(passage.text):
        first, *rest = passage.lines(*field.span(1 if field[1] is not None else 2))
        yield [first._replace(indent=next((line.indent for line in rest if line.text), 0)), *rest]
