"""The elements of a body, line by line. A marker is taken off its line, and what is left is read like any other."""

import re
from collections.abc import Iterable, Iterator, Sequence

from enface.documents import limits
from enface.documents.blocks import Builder
from enface.documents.faults import TooDeep
from enface.documents.light.passage import BLANK, Line, Passage, listing_of, read_html
from enface.documents.light.rst import tables
from enface.documents.light.rst.definitions import Definitions
from enface.documents.light.rst.directives import PROSE_OPTIONS, directive
from enface.documents.light.rst.inline import Inline
from enface.documents.light.weaving import Woven, overlapping
from enface.documents.model import Kind

_ORDINAL = r"(?:\d{1,9}|[a-zA-Z#]|[ivxlc]{1,8}|[IVXLC]{1,8})"
_OPTION = r"(?:--\w[\w-]*+|[-+]\w|/[A-Z]\w*+)(?:[ =]?(?:[a-zA-Z][\w-]*+|<[^<>]++>))?"
_FIELD = r":(?![: ])(?P<name>(?:[^:\\]|\\.|:(?![ `]|$))++)(?<![ ]):(?:\s|$)"
_MARKER = re.compile(
    rf"""(?P<directive>\.\.\s++(?:\|[^|]++\|\s++)?(?P<type>\w++(?:[-.+:]\w++)*+)[ ]?::(?:\s|$))
       | (?P<footnote>\.\.\s++\[[\w#*.-]++\](?:\s|$))
       | (?P<comment>(?:\.\.|__)(?:\s|$))
       | (?P<bullet>[-*+•‣⁃|](?:\s|$))
       | (?P<number>(?:{_ORDINAL}[.)]|\({_ORDINAL}\))(?:\s|$))
       | (?P<doctest>>>>(?:\s|$))
       | (?P<field>{_FIELD})
       | (?P<option>{_OPTION}(?:,[ ]{_OPTION})*+(?:[ ][ ]|$))
       | (?P<attribution>(?:---?|—)[ ](?=\S))""",
    re.VERBOSE,
)
_ADORNMENT = re.compile(r"([!-/:-@\[-`{-~])\1*+")
_TYPE_FIELD = re.compile(r"(?:r|var|y|kw)?type\b")
_SETTING = re.compile(r":[a-z_-]++:\s*+\S*+")
_ROW_SPAN = re.compile(r":[cr]span:`\d+`")


class Body:
    def __init__(
        self, lines: list[Line], builder: Builder, definitions: Definitions, anonymous: Iterator[str], depth: int = 0
    ) -> None:
        self._lines, self._builder, self._definitions, self._anonymous = lines, builder, definitions, anonymous
        self._depth = depth
        self._open: list[tuple[int, Kind]] = [(-1, "cell" if depth else "paragraph")]
        """The elements that hold the present line: the indentation of each one's marker, and the kind of its text."""

    def read(self, top: int = 0) -> None:
        """`top` is the offset at which the page's own text starts."""
        at, lines = 0, self._lines
        while at < len(lines):
            if not lines[at].text:
                at += 1
                continue
            while lines[at].indent <= self._open[-1][0]:
                self._open.pop()
            field = lines[at].start < top and not lines[at].indent and re.match(_FIELD, lines[at].text)
            is_about_page = field and field["name"].lower() not in PROSE_OPTIONS
            at = self._end(at + 1, 0) if is_about_page else self._element(at)

    def _line(self, at: int) -> Line:
        return self._lines[at] if at < len(self._lines) else BLANK

    def _next(self, at: int) -> int:
        """The first line from here that is not blank."""
        while at < len(self._lines) and not self._lines[at].text:
            at += 1
        return at

    def _end(self, at: int, indent: int, blanks: bool = True) -> int:
        """The end of the lines from here that are indented further."""
        while (line := self._line(following := self._next(at) if blanks else at)).text and line.indent > indent:
            at = following + 1
        return at

    def _element(self, at: int) -> int:
        """Read what starts at a line, and return the line to go on with."""
        line, below = self._lines[at], self._line(at + 1)
        if tables.GRID_TOP.match(line.text) or tables.SIMPLE_TOP.match(line.text):
            cells, end = (tables.grid if line.text[0] == "+" else tables.simple)(self._lines, at)
            self._cells(cells)
            return end
        if _ADORNMENT.fullmatch(line.text) and len(line.text) > 2 and line.text != ">>>":
            return at + 1
        marker = _MARKER.match(line.text)
        name = marker.lastgroup if marker else None
        if name in (None, "number", "option") and self._is_title(line, below):
            self._prose([line], "heading")
            return at + 2
        if not marker or (name == "number" and _goes_on(line, below)):
            return self._paragraph(at)
        if name == "directive":
            return self._directive(at, marker)
        if name == "doctest":
            return self._listing(line, at, self._end(at, line.indent - 1, blanks=False), "pycon")
        if name == "comment" or (name == "field" and _is_data(line, marker["name"], below)):
            return self._end(at + 1, line.indent, blanks=line.text != ".." or bool(below.text))
        if name == "option":
            if marker.end() == len(line.text) and not (below.text and below.indent > line.indent):
                return self._paragraph(at)
            self._builder.kind = "item"
            self._builder.text(marker[0], line.start)
            self._builder.code(line.start, line.start + marker.end())
            self._builder.close()
        is_item = name != "footnote" and name != "attribution" and line.text[0] != "|"
        return self._enter(at, marker.end(), "item" if is_item else None, hangs=name not in ("bullet", "number"))

    def _is_title(self, line: Line, below: Line) -> bool:
        if below.indent > line.indent or not _ADORNMENT.fullmatch(below.text) or below.text in ("::", ".."):
            return False
        return len(below.text) >= min(4, len(line.text)) and (len(below.text) > 1 or below.indent == line.indent)

    def _enter(self, at: int, width: int, kind: Kind | None = None, hangs: bool = True) -> int:
        """Take a marker off a line. Text that hangs has the indentation of the lines below it, whatever that is."""
        line, outer = self._lines[at], self._open[-1][1]
        self._open.append((line.indent, kind if kind and outer != "cell" else outer))
        if self._depth + len(self._open) > limits.NESTING:
            raise TooDeep
        rest, following = line.after(width), self._next(at + 1)
        if (below := self._line(following)).text and below.indent > line.indent:
            if following == at + 1 and (hangs or below.indent < rest.indent):
                rest = rest._replace(indent=below.indent)
            elif hangs:
                rest = rest._replace(indent=max(line.indent + 1, below.indent - 1))
        self._lines[at] = rest
        return at

    def _paragraph(self, at: int) -> int:
        first, end = self._lines[at], at + 1
        while (line := self._line(end)).text and line.indent == first.indent and not _interrupts(line):
            end += 1
        *lines, last = self._lines[at:end]
        if not last.text.endswith("::") or last.text.endswith("\\::"):
            self._prose([*lines, last])
            return end
        shown = last.text[:-1] if last.text[-3:-2].strip() else last.text[:-2].rstrip()
        self._prose([*lines, last._replace(text=shown)])
        below = self._line(end := self._next(end))
        if below.indent == first.indent and below.text.startswith((">", "$", "%")):  # quoted, and not indented
            return self._listing(below, end, self._end(end, first.indent - 1, blanks=False))
        return self._listing(below, end, self._end(end, first.indent))

    def _prose(self, lines: Sequence[Line], kind: Kind | None = None) -> None:
        self._builder.kind = kind or self._open[-1][1]
        if self._builder.kind == "cell" and (span := _ROW_SPAN.match(lines[0].text)):
            lines = [lines[0].after(span.end()), *lines[1:]]
        Inline(Passage(lines, self._builder), self._definitions, self._anonymous).read()
        self._builder.close()

    def _listing(self, first: Line, at: int, end: int, language: str = "") -> int:
        if at < end:
            self._builder.listing(listing_of(self._lines[at:end]), first.start, self._lines[end - 1].end, language)
        return end

    def _directive(self, at: int, marker: re.Match[str]) -> int:
        line, meaning = self._lines[at], directive(marker["type"])
        argument = [line.after(marker.end())]
        if meaning.argument in ("prose", "version") and argument[0].text:
            version = len(argument[0].text.split()[0]) if meaning.argument == "version" else 0
            return self._enter(at, argument[0].start - line.start + version)
        if re.match(_FIELD, argument[0].text):  # an option, as in `.. contents:: :local:`
            argument = [line.after(len(line.text))]
        head_end = self._end(at + 1, line.indent, blanks=False)
        content = at + 1
        # Content often follows without a blank line, where it cannot be taken for an argument.
        if meaning.content != "listing" and (argument[0].text or meaning.argument in ("title", "path")):
            while content < head_end and not re.match(_FIELD, self._lines[content].text):
                content += 1
            argument += self._lines[at + 1 : content]
        written = "".join([part.text for part in argument])
        if meaning.argument == "title" and written:
            self._prose(argument, "heading")
        elif meaning.argument == "path":
            self._builder.include(written, line.start, argument[-1].end)
        if meaning.content == "fields":
            content, head_end = self._next(content), self._end(content, line.indent)
        content = self._options(content, head_end)
        if meaning.content in ("prose", "cells"):
            self._enter(at, len(line.text), "cell" if meaning.content == "cells" else None)
            return content
        content = self._next(content)
        end = self._end(content, line.indent)
        if meaning.content == "listing":
            language = written.split()[0] if meaning.argument == "language" and written else meaning.language
            self._listing(self._line(content), content, end, language)
        elif meaning.content == "html" and written == "html":
            read_html(self._lines[content:end], self._builder)
        elif meaning.content == "csv" and content < end:
            self._cells(tables.csv(Passage(self._lines[content:end], self._builder)))
        return end

    def _options(self, at: int, stop: int) -> int:
        while at < stop and (option := re.match(_FIELD, (line := self._lines[at]).text)):
            end = self._end(at + 1, line.indent, blanks=False)
            value = [line.after(option.end()), *self._lines[at + 1 : end]]
            if option["name"].split()[0] in PROSE_OPTIONS and not _is_path(value):
                self._prose(value)
            elif option["name"] == "header":
                self._cells(tables.csv(Passage(value, self._builder)))
            elif option["name"] == "file":
                self._builder.include(value[0].text, line.start, line.end)
            at = end
        return at

    def _cells(self, cells: Iterable[tables.Cell]) -> None:
        filled = ((cell, [line for line in cell if line.text]) for cell in cells)
        layout = self._builder.layout
        for run in overlapping((lines[0].start, lines[-1].end, cell) for cell, lines in filled if lines):
            builder = Builder()
            for cell in run:
                # A table takes several calls, so it counts as two levels.
                Body(cell, builder, self._definitions, self._anonymous, self._deeper(2)).read()
            blocks = [block for _, block in builder.layout.blocks]
            layout.blocks += [(0, block) for block in ([Woven(blocks)] if run[1:] and blocks[1:] else blocks)]
            layout.listings += sorted(builder.layout.listings, key=lambda listing: listing.start)

    def _deeper(self, levels: int) -> int:
        if (depth := self._depth + len(self._open) + levels) > limits.NESTING:
            raise TooDeep
        return depth


def _goes_on(line: Line, below: Line) -> bool:
    """Whether what looks like a number, as in "A. Einstein was", only starts a paragraph."""
    marker = _MARKER.match(below.text)
    return bool(below.text) and below.indent == line.indent and not (marker and marker["number"])


def _interrupts(line: Line) -> bool:
    """Whether the blank line before a directive or a target has been forgotten."""
    return line.text.startswith(".. ")


def _is_data(line: Line, name: str, below: Line) -> bool:
    """Whether a field gives a type, or a setting such as `:tocdepth: 2`."""
    if _TYPE_FIELD.match(name):
        return True
    is_alone = not below.text or below.indent <= line.indent
    return not line.indent and is_alone and _SETTING.fullmatch(line.text) is not None


def _is_path(value: Sequence[Line]) -> bool:
    """The caption of a listing is often the name of its file."""
    return len(value) == 1 and re.fullmatch(r"[!-~]*[./][!-~]*\w", value[0].text[:200]) is not None
