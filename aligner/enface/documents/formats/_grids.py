"""Tables drawn with characters in plain text.

The lines of wrapped cells alternate in the file, so only a whole row has a place of its own. A row is therefore one
sentence: its cells, each read to its end, with a bar between them.
"""

import re
from collections.abc import Iterator

from enface.documents.blocks import Layout, Row
from enface.documents.formats._unwrapping import joint
from enface.documents.prose import Trace

_BARS = "|│┃║"
_RULE = re.compile(r"(?=.*[-=─━═]{2})[\s|+:=\u2500-\u257f-]+")
_CELL = re.compile(f"(?<=[{_BARS}])[^{_BARS}]*(?=[{_BARS}])")
_LINE = re.compile(r"\S(?:.*\S)?")

_Line = tuple[int, str]


def is_row(line: str) -> bool:
    line = line.strip()
    return len(line) > 2 and line[0] in _BARS and line[-1] in _BARS


def is_grid(text: str) -> bool:
    if text.lstrip()[:1] not in _BARS + "+┌┏╔├":
        return False
    lines = _LINE.findall(text)
    return any(map(is_row, lines)) and all(is_row(line) or _RULE.fullmatch(line) for line in lines)


def layout(text: str) -> Layout:
    grid = Layout()
    for lines in _rows(text):
        trace = Trace()
        for pieces in _cells(lines):
            if trace.length:
                trace.add(" | ", trace.ends[-1], trace.ends[-1])
            for number, (start, piece) in enumerate(pieces):
                if number:
                    trace.add(joint(pieces[number - 1][1], piece), trace.ends[-1], trace.ends[-1])
                trace.add(piece, start, start + len(piece))
        if (row := Row(trace)).text:
            grid.blocks.append((0, row))
    return grid


def _rows(text: str) -> Iterator[list[_Line]]:
    groups: list[list[_Line]] = [[]]
    for line in _LINE.finditer(text):
        if _RULE.fullmatch(line[0]):
            groups.append([])
        else:
            groups[-1].append((line.start(), line[0]))
    ruled = sum(map(bool, groups)) > 2
    for group in filter(None, groups):
        # Without rules between the rows, a line with text in every cell is a row.
        if not ruled and all(cell.strip() for _, line in group for cell in _CELL.findall(line)):
            yield from ([line] for line in group)
        else:
            yield group


def _cells(lines: list[_Line]) -> list[list[_Line]]:
    cells: dict[int, list[_Line]] = {}
    for start, line in lines:
        for column, cell in enumerate(_CELL.finditer(line)):
            if content := _LINE.search(cell[0]):
                cells.setdefault(column, []).append((start + cell.start() + content.start(), content[0]))
    return [cells[column] for column in sorted(cells)]
