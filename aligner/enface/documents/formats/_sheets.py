"""The cells of an Excel workbook, as far as they are shown."""

import re
from collections.abc import Iterator
from functools import lru_cache

from enface.documents import limits, xml
from enface.documents.archive import resolve
from enface.documents.containers import Container
from enface.documents.faults import TooLarge, Unreadable
from enface.documents.formats._office import TRUE, main_part
from enface.documents.formats._symbols import shown
from enface.documents.formats._writer import Writer
from enface.documents.model import StyleKind
from enface.documents.tables.model import Cell, Merge, Row, Table, lines_of
from enface.documents.xml import Element

_WORKBOOK = "xl/workbook.xml"
_COLUMNS = 16_384
_PLACE = re.compile(r"\$?([A-Za-z]{1,3})\$?(\d{1,9})")
_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")
# Formatting a whole row or column writes such elements by the million.
_EMPTY_CELL = re.compile(r'<c r="[^<>]*+(?<=/)>')
_EMPTY_ROW = re.compile(r'<row r="[^<>]*+(?:(?<=/)>|></row>)')
_UNPLACED = re.compile(r'<(?:c|row)(?:>| (?!r="))')
_PLAIN_FORMATS = ("", "0", "1", "49")
_SHIFTS: dict[str, StyleKind] = {"superscript": "superscript", "subscript": "subscript"}


def recognises(container: Container) -> bool:
    return main_part(container, _WORKBOOK).endswith(".xml")


class Workbook:
    def __init__(self, container: Container) -> None:
        self._archive = archive = container.archive
        self._main, self._left_out = main_part(container, _WORKBOOK), container.left_out
        self._parts = {
            key: (kind, resolve(self._main, to)) for key, (kind, to) in archive.relations(self._main).items()
        }
        named = {kind: part for kind, part in self._parts.values() if part in archive}
        self._size = 0
        self._styles = self._read_styles(named["styles"]) if "styles" in named else {}
        shared = archive.elements(named["sharedStrings"], "si") if "sharedStrings" in named else ()
        self._strings = {str(number): _string(item) for number, item in enumerate(shared)}

    def _read_styles(self, part: str) -> dict[str, tuple[bool, str]]:
        """By number: whether a style shows numbers as they are stored, and its font."""
        lists = {one.name: one for one in self._archive.elements(part, "numFmts", "fonts", "cellXfs")}
        codes, fonts, styles = (
            list(lists[name].elements(item)) if name in lists else []
            for name, item in (("numFmts", "numFmt"), ("fonts", "font"), ("cellXfs", "xf"))
        )
        plain = {*_PLAIN_FORMATS, *(one.get("numFmtId") for one in codes if one.get("formatCode") in ("General", "@"))}
        names = {str(number): _value(font, "name") for number, font in enumerate(fonts)}
        return {
            str(at): (one.get("numFmtId") in plain, names.get(one.get("fontId"), "")) for at, one in enumerate(styles)
        }

    def sheets(self) -> Iterator[tuple[Table, str]]:
        """The visible sheets in the order of their tabs, each with the name of its part."""
        for sheet in list(self._archive.elements(self._main, "sheet")):
            if sheet.get("state") in ("hidden", "veryHidden"):
                self._left_out.add("hidden sheets", sheet.get("name"))
            elif (key := sheet.get("id")) in self._parts:
                part = self._parts[key][1]
                try:
                    yield self._table(sheet.get("name"), self._archive.text(part)), part
                except TooLarge:
                    raise
                except Unreadable as error:
                    raise Unreadable(f"in its sheet {sheet.get('name')!r}, {error}") from error
            elif key:
                raise Unreadable(f"is damaged: its sheet {sheet.get('name')!r} is missing")

    def _table(self, name: str, text: str) -> Table:
        if not _UNPLACED.search(text):
            text = _EMPTY_ROW.sub("", _EMPTY_CELL.sub("", text))
        table, number, hidden = Table(name), 0, bytearray(_COLUMNS)
        for element in xml.stream(text, ("col", "row", "mergeCell")):
            attributes = element.attributes
            if element.name == "row":
                number = _integer(attributes.get("r", "")) or number + 1
                cells = dict(self._cells(element))
                is_hidden = attributes.get("hidden") in TRUE
                for column in [column for column in cells if is_hidden or (column < _COLUMNS and hidden[column])]:
                    self._left_out.add("hidden rows" if is_hidden else "hidden columns", cells.pop(column).text)
                if cells:
                    table.rows.append(Row(number, cells))
            elif element.name == "col":
                first, last = (min(_integer(element.get(end)), _COLUMNS) for end in ("min", "max"))
                if attributes.get("hidden") in TRUE and 0 < first <= last:
                    hidden[first - 1 : last] = b"\1" * (last - first + 1)
            elif len(corners := _PLACE.findall(element.get("ref"))) == 2:
                (left, top), (right, bottom) = corners
                table.merges.append(Merge(range(int(top), int(bottom) + 1), range(_column(left), _column(right) + 1)))
        return table

    def _cells(self, row: Element) -> Iterator[tuple[int, Cell]]:
        column = -1
        for cell in row.elements("c"):
            attributes = cell.attributes
            place = attributes.get("r", "").rstrip("0123456789")
            column = _column(place) if place.isalpha() and len(place) < 4 else column + 1
            kind, stored = attributes.get("t", "n"), cell.find("v")
            is_plain, font = self._styles.get(attributes.get("s", "0"), (True, ""))
            value = stored.text() if stored else ""
            if inline := cell.find("is") if kind == "inlineStr" else None:
                text = _string(inline)
            elif not value:
                if kind != "str" and cell.find("f"):
                    self._left_out.add("formulas that were never calculated")
                continue
            elif kind == "s":
                if (text := self._strings.get(value.strip(), "\0")) == "\0":
                    raise Unreadable(f"the text of cell {attributes.get('r', '')} is missing: save the file again")
            elif kind in ("str", "inlineStr"):
                text = _unescaped(value)
            else:
                yield column, Cell(_number(value) if kind == "n" and is_plain else "", is_number=True)
                continue
            self._size += len(text)  # one long string may be used in every cell
            if self._size > limits.TEXT_SIZE:
                raise TooLarge(limits.TEXT_SIZE, "its text")
            if text and not text.isspace():
                yield column, Cell(shown(text, font))


def _string(item: Element) -> str:
    """Without the phonetic guides of Japanese, and with raised and lowered text as it looks."""
    runs: list[tuple[str, StyleKind | None]] = []
    for child in item.elements("t", "r"):
        if child.name == "t":
            runs.append((_unescaped(child.text()), None))
        elif text := child.find("t"):
            font, shift = _value(child, "rPr", "rFont"), _value(child, "rPr", "vertAlign")
            runs.append((shown(_unescaped(text.text()), font), _SHIFTS.get(shift)))
    if not any(shift for _, shift in runs):
        return "".join([text for text, _ in runs])
    writer = Writer()
    for run, style in runs:
        for line in lines_of(run):
            writer.write(line, [style] if style else ())
            if line.endswith("\n"):
                writer.close()
    return "\n".join(block.text for _, block in writer.finish().blocks)


def _unescaped(text: str) -> str:
    if "_x" not in text:
        return text
    text = _ESCAPE.sub(lambda found: chr(code) if (code := int(found[1], 16)) > 8 else " ", text)
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def _number(stored: str) -> str:
    try:
        return f"{float(stored):.15g}"
    except ValueError:
        return ""


def _value(element: Element, *path: str) -> str:
    found = element.find(*path)
    return found.get("val") if found else ""


def _integer(digits: str) -> int:
    return int(digits) if digits.isdecimal() and len(digits) < 10 else 0


@lru_cache(maxsize=1024)
def _column(letters: str) -> int:
    return max(0, sum((ord(letter) - 64) * 26**power for power, letter in enumerate(reversed(letters.upper()))) - 1)
