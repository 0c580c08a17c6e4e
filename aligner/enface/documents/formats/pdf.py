"""PDF with a text layer: paragraphs rebuilt from the places of lines, without what belongs to the page."""

import logging
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, groupby, pairwise, starmap

from enface.documents import files
from enface.documents.blocks import Layout
from enface.documents.containers import Container
from enface.documents.descriptor import ContainerFormat
from enface.documents.faults import Unreadable
from enface.documents.formats import _pdf_marks, _pdf_tables, _pdf_text
from enface.documents.formats._pdf_text import Line
from enface.documents.formats._unwrapping import BULLET, NUMBERED, Hyphens, is_closed, joint
from enface.documents.formats._writer import Writer
from enface.languages.scripts import FULL_WIDTH

_PAGE_NUMBER = re.compile(r"\d+|\b[ivxlc]+\b", re.IGNORECASE)
_LEADER = re.compile(r"(?:\s?\.){4,}+\s*(?:\d+|[ivxlc]+)?$")
_FIRST_WORD = re.compile(rf"[^\s{FULL_WIDTH}]*.?")
_SYMBOL_BULLET = re.compile(r"^[•◦▪‣●○■□\uf000-\uf8ff]\s*")
_RIGHT_TO_LEFT = re.compile("[\u0590-\u07bf\ufb1d-\ufdff\ufe70-\ufefc]")
_is_unspaced = re.compile(f"[{FULL_WIDTH}]").match
_BROKEN_ADDRESS = re.compile(r"://\S*/-$")
_EDGE_ROWS = 2
_LONGEST_LEADER = 400

_log = logging.getLogger("enface")


@dataclass(frozen=True)
class _Body:
    """How the main text is set."""

    size: float
    leading: float
    """From one baseline to the next, in font sizes."""
    width: float
    typewriter: bool


def layout(container: Container, as_typed: bool = False) -> Layout:
    """`as_typed` leaves raised text on the line, as earlier releases did, and gives no notice."""
    file, name, floats_last = container.file, container.name, container.floats_last
    pages = _pdf_text.pages(file)
    if not any(pages):
        raise Unreadable("has no text layer, as if scanned: run OCR on it (with ocrmypdf, say) and try again")
    body = _body(pages)
    pages = _without_running_lines(pages, body)
    texts = [line.text for page in pages for line in page]
    if not as_typed and sum(map(bool, map(_RIGHT_TO_LEFT.search, texts))) > len(texts) / 4:
        _log.warning(
            "%s: right-to-left text often comes out of a PDF in the wrong order: use its source if you can", name
        )
    if not any(character.isalpha() for text in texts for character in text):
        raise Unreadable("has no readable text layer, as if scanned: run OCR on it (with ocrmypdf, say) and try again")
    pages = list(map(_without_contents_numbers, pages))
    pages = pages if as_typed else _pdf_marks.resolved(pages, body.size)
    floats = []
    for page in pages:
        _mark_cells(page)
        floats += _pdf_tables.floats(page)
    for line in chain.from_iterable(floats):
        line.in_float = True
    pages[1:] = starmap(_pdf_tables.without_repeated_heading, list(pairwise(pages)))
    parts = [pages]
    if floats_last:
        parts = [[[line for line in page if not line.in_float] for page in pages], *([lines] for lines in floats)]
    hyphens = Hyphens(texts)
    writer = Writer()
    for lines in chain.from_iterable(_paragraphs(part, body) for part in parts):
        if _is_listing(lines, body):
            writer.write_listing(_listing(lines))
            continue
        text, first = _unwrapped(lines, hyphens), lines[0]
        if first.in_table and first.size <= 1.1 * body.size:
            writer.kind = "cell"
        elif BULLET.match(text) or _SYMBOL_BULLET.match(text):
            writer.kind = "item"
        else:
            stands_out = first.size > 1.1 * body.size or (first.bold and not is_closed(text))
            writer.kind = "heading" if stands_out else "paragraph"
        writer.write(_SYMBOL_BULLET.sub("", text), code=not body.typewriter and all(line.typewriter for line in lines))
        writer.close()
    return writer.finish()


def _commonest(weighted: Iterable[tuple[float, int]], default: float) -> float:
    weights: Counter[float] = Counter()
    for value, weight in weighted:
        weights[value] += weight
    return weights.most_common(1)[0][0] if weights else default


def _body(pages: list[list[Line]]) -> _Body:
    lines = [line for page in pages for line in page]
    size = _commonest(((line.size, len(line.text)) for line in lines), 10)
    steps = (
        (round((above.baseline - below.baseline) / size, 2), len(above.text))
        for above, below in pairwise(lines)
        if above.size == size == below.size and 0.8 < (above.baseline - below.baseline) / size < 2.6
        if not is_closed(above.text)
    )
    widths = sorted(line.right - line.left for line in lines if line.size == size)
    typed = sum(len(line.text) * (1 if line.typewriter else -1) for line in lines)
    return _Body(size, _commonest(steps, 1.2), widths[len(widths) * 19 // 20], typed > 0)


def _without_running_lines(pages: list[list[Line]], body: _Body) -> list[list[Line]]:
    """Drop heads, feet and page numbers: rows at a page's edge that, but for numbers, recur at the same height."""
    rows: dict[int, list[tuple[int, list[Line]]]] = defaultdict(list)
    for number, page in enumerate(pages):
        for height, row in _edge_rows(page, body):
            rows[height].append((number, row))
    running: set[int] = set()
    for found in rows.values():
        wordings = [_PAGE_NUMBER.sub("0", " ".join(line.text for line in row)) for _, row in found]
        counts = Counter(wordings)
        recurs = [
            not any(map(str.isalpha, wording)) or (counts[wording] > 1 and counts[wording] >= min(3, len(pages) - 1))
            for wording in wordings
        ]
        # Where heads change with the chapter, the row is known by the page number that moves in step in it.
        leads = Counter(
            lead
            for number, row in found
            for lead in {int(digits) - number for line in row for digits in re.findall(r"\b\d{1,4}\b", line.text)}
        )
        numbered = max(leads.values(), default=0) >= max(3, len(found) / 2)
        whole_row = len(found) >= 0.4 * len(pages) and (numbered or sum(recurs) >= 0.6 * len(found))
        for (_, row), wording, recurring in zip(found, wordings, recurs, strict=True):
            if whole_row or (recurring and (counts[wording] >= 0.3 * len(pages) or wording.strip("-–— ") == "0")):
                running.update(map(id, row))
    return [[line for line in page if id(line) not in running] for page in pages]


def _edge_rows(page: list[Line], body: _Body) -> Iterator[tuple[int, list[Line]]]:
    """The top and bottom rows that stand apart from the text and are no larger than it, each with its height."""
    rows: dict[int, list[Line]] = defaultdict(list)
    for line in page:
        rows[round(line.baseline / 2)].append(line)
    edges: set[int] = set()
    for heights in (sorted(rows), sorted(rows, reverse=True)):
        for count in range(1, min(_EDGE_ROWS, len(heights)) + 1):
            gap = 2 * abs(heights[count] - heights[count - 1]) if count < len(heights) else float("inf")
            if gap > 1.3 * body.leading * body.size:
                edges.update(heights[:count])
                break
    for height in edges:
        if all(line.size <= 1.25 * body.size for line in rows[height]):
            yield height, rows[height]


def _without_contents_numbers(page: list[Line]) -> list[Line]:
    """In a table of contents, drop the page numbers to which no dots lead: they differ between the sides."""
    edges = [line.right for line in page if _LEADER.search(line.text[-_LONGEST_LEADER:])]
    if len(edges) < 3:
        return page
    return [line for line in page if not (line.text.isdigit() and line.right > max(edges) - line.size)]


def _mark_cells(page: list[Line]) -> None:
    """Lines that follow each other and stand side by side are in a table, unless their whole row is in a listing."""
    rows: list[list[Line]] = []
    for line in page:
        last = rows[-1][-1] if rows else None
        if last and line.left > last.right and -5 < (last.baseline - line.baseline) / line.size < 1.5:
            rows[-1].append(line)
        else:
            rows.append([line])
    for row in rows:
        if len(row) > 1 and not all(line.typewriter for line in row):
            for line in row:
                line.in_table = True


def _paragraphs(pages: list[list[Line]], body: _Body) -> Iterator[list[Line]]:
    paragraph: list[Line] = []
    notes: list[list[Line]] = []
    for page in pages:
        main = len(page)
        while main and page[main - 1].size < 0.92 * body.size and not page[main - 1].typewriter:
            main -= 1
        main = main or len(page)
        for number, line in enumerate(page[:main]):
            beside = page[number + 1] if number + 1 < main else None
            if paragraph and not _continues(paragraph, line, beside, body, new_page=number == 0):
                yield paragraph
                yield from notes  # footnotes wait for the end of the paragraph that they interrupt
                paragraph, notes = [], []
            paragraph.append(line)
        for number, line in enumerate(page[main:]):
            if number and _continues(notes[-1], line, None, body, new_page=False):
                notes[-1].append(line)
            else:
                notes.append([line])
    yield from filter(None, [paragraph, *notes])


def _is_listing(lines: list[Line], body: _Body) -> bool:
    if body.typewriter or lines[0].text.startswith(("• ", "— ", "– ")):
        return False
    return all(line.typewriter and not line.in_table and not line.in_float for line in lines)


def _continues(paragraph: list[Line], line: Line, following: Line | None, body: _Body, new_page: bool) -> bool:
    last, size = paragraph[-1], line.size
    closed = is_closed(last.text)
    if (
        abs(last.size - size) > 0.08 * size
        or last.in_float != line.in_float
        or line.heads_note
        or (new_page and last.in_table and line.in_table)
        or _LEADER.search(last.text[-_LONGEST_LEADER:])
        or _SYMBOL_BULLET.match(line.text)
    ):
        return False
    if (BULLET.match(line.text) or NUMBERED.match(line.text)) and (closed or not _fills(last, line, body.width)):
        return False
    if last.bold != line.bold and len(paragraph) == 1 and not _fills(last, line, body.width):
        return False
    drop = (last.baseline - line.baseline) / size
    if abs(drop) < 0.3 and _is_listing([last, line], body):
        return True
    if new_page or (drop < -1 and line.left > last.right and len(paragraph) > 1):  # or a new column
        return not closed and _fills(last, line, body.width) and not _is_listing([line], body)
    # A taller font in one line moves it down, so a sentence that has reached the margin may go on further below.
    farthest = body.leading * (1.6 if not closed and _fills(last, line, body.width) else 1.2)
    if not 0.6 < drop < farthest or line.left > last.right or line.right < last.left:
        return False
    start = paragraph[0]
    rise = (following.baseline - line.baseline) / size if following and following.left > line.right else -1
    # A table is stored cell by cell, so a line straight below a cell's line is not the next row.
    if abs(line.left - last.left) < size and (start.in_table or rise > 0.3):
        return True
    if abs(rise) <= 0.3 and len(paragraph) == 1:  # the first cell of a row
        return last.text[-1] in "-,/"
    if not closed and ((line.text[0].islower() and not _is_unspaced(last.text[-1])) or last.text[-1] in ",-"):
        return True
    indented = line.left > last.left + 0.7 * size and not (BULLET.match(start.text) or NUMBERED.match(start.text))
    if closed and indented and len(paragraph) > 1:
        return False
    measure = max(other.right for other in (*paragraph[-8:], line)) - last.left
    return _fills(last, line, measure if len(paragraph) > 1 or measure > 0.5 * body.width else body.width)


def _fills(line: Line, following: Line, width: float) -> bool:
    """Whether the next line's first word would hardly have fitted on this one."""
    word = _FIRST_WORD.match(following.text)
    needed = (following.right - following.left) * (word.end() if word else 0) / len(following.text)
    return line.right - line.left + needed >= 0.88 * width


def _listing(lines: list[Line]) -> str:
    rows = groupby(lines, key=lambda line: round(line.baseline))
    return "\n".join(" ".join(line.text for line in row) for _, row in rows)


def _unwrapped(lines: list[Line], hyphens: Hyphens) -> str:
    pieces = []
    for line, following in pairwise(lines):
        if hyphens.breaks_word(line.text, following.text) or _BROKEN_ADDRESS.search(line.text[-200:]):
            pieces.append(line.text[:-1])
        else:
            pieces.append(line.text + joint(line.text, following.text))
    return "".join(pieces) + lines[-1].text[:-_LONGEST_LEADER] + _LEADER.sub("", lines[-1].text[-_LONGEST_LEADER:])


FORMAT = ContainerFormat(
    "PDF", (".pdf",), lambda container: container.head.startswith(files.PDF), layout, has_links=False
)
