"""The blocks of a document or of a cell, line by line."""

import re
from collections.abc import Callable, Iterable, Sequence

from enface.documents import limits
from enface.documents.blocks import Builder
from enface.documents.faults import TooDeep
from enface.documents.light.asciidoc import tables
from enface.documents.light.asciidoc.attributes import Attributes, listed
from enface.documents.light.asciidoc.inline import Inline
from enface.documents.light.passage import Line, Passage, listing_of, names, read_html
from enface.documents.model import Kind

_DELIMITER = re.compile(r"(?:--|([-.=*_+/])\1{3,}+|[|,:!]={3,}+|```(?P<language>[^`]*+))$")
_BLOCK_ATTRIBUTES = re.compile(r"""\[(?:[\w.#%{,"'].*|\[[\w:][\w:.-]*+(?:,.+)?\])?\]$""")
_CONDITIONAL = re.compile(r"(?:ifn?def|ifeval|endif)::[^\s\[]*+\[(?P<content>.*)\]$")
_MACRO = re.compile(r"(?P<name>[a-z][\w-]*+)::(?P<target>(?:[^\s\[][^\[]*+)?)\[.*\]$")
_ENTRY = re.compile(r":(?P<name>!?\w[^:]*+):(?:\s|$)")
_HEADING = re.compile(r"(={1,6}+|#{1,6}+)\s")
_TITLE = re.compile(r"\.\.?[^\s.]")
_ITEM = re.compile(r"(?:(?:-|\*++|•)(?:\s++\[[ x*]\])?|\.++|\d++\.|[a-zA-Z]\.|[IVXivx]++\)|<(?:\d++|\.)>)\s")
_TERM = re.compile(r"(?<=[^:])(?::{2,4}+|;;)(?=\s|$)")
_LABEL = re.compile(r"(?:NOTE|TIP|IMPORTANT|WARNING|CAUTION):\s")
_QUOTED = re.compile(r"(?:>(?:\s|$))*+")
_BREAK = re.compile(r"(?:'{3,}|<{3,}|([-*_])( *)\1\2\1)$")
_CALLOUTS = re.compile(r"(?:(?://|#|--|;;) ?)?(?:(?<!\\)(?:<(?:\d+|\.)>|<!--(?:\d+|\.)-->) ?){1,9}$")
_PROSE_ENTRIES = frozenset({"description", "doctitle", "navtitle", "page-title", "subtitle", "summary", "title"})
_VERBATIM_STYLES = frozenset({"listing", "literal", "source"})
_HIDDEN_STYLES = names(
    "asciimath blockdiag comment d2 ditaa graphviz latexmath mermaid nomnoml pass plantuml seqdiag stem svgbob"
)


class Body:
    def __init__(self, lines: Iterable[Line], builder: Builder, attributes: Attributes, depth: int = 0) -> None:
        self._lines, self._builder, self._attributes, self._depth = iter(lines), builder, attributes, depth
        self._line = next(self._lines, None)
        self._open: list[str] = []
        """The delimiters of the blocks that hold other blocks."""
        self._said: dict[str, str] = {}
        """The attributes of the block that comes next."""
        self._in_list = self._after_term = False

    def read(self, until_break: bool = False) -> int | None:
        """With `until_break`, stop at a line that depends on nothing above it, and return its offset."""
        has_begun = after_blank = False
        while line := self._line:
            if line.text and after_blank and not line.indent:
                self._in_list = False
                if until_break and has_begun and not self._open and not self._said:
                    return line.start
            self._take()
            if line.text:
                self._block(line)
            has_begun, after_blank = has_begun or bool(line.text), not line.text
        return None

    def _take(self) -> Line:
        line, self._line = self._line, next(self._lines, None)
        assert line
        return line

    def _until(self, is_end: Callable[[Line], object]) -> list[Line]:
        lines = []
        while self._line and not is_end(self._line):
            lines.append(self._take())
        return lines

    def _block(self, line: Line) -> None:
        if not line.indent and self._is_preamble(line):
            return
        text, said, after_term = line.text, self._said, self._after_term
        self._said, self._after_term = {}, False
        style = re.split("[#.%]", said.get("1", ""), maxsplit=1)[0].strip()
        if not line.indent and (delimiter := _DELIMITER.match(text)):
            self._delimited(line, style, said, delimiter["language"])
        elif not line.indent and (macro := _MACRO.match(text)):
            self._macro(line, macro)
        elif style in _VERBATIM_STYLES or style in _HIDDEN_STYLES:
            lines = [line, *self._until(lambda below: below.text in ("", "+", *self._open[-1:]))]
            if style in _VERBATIM_STYLES:
                self._listing(lines, line.start, lines[-1].end, self._language(style, said))
        elif _BREAK.match(text):
            return
        elif not line.indent and (heading := _HEADING.match(text)):
            self._prose([line._replace(text=text.removesuffix(f" {heading[1]}")).after(heading.end())], "heading")
            if heading[1] == "=":
                self._header()
        elif self._is_underlined(line):
            self._take()
            self._prose([line], "heading")
        elif item := _ITEM.match(text):
            self._in_list = True
            self._paragraph(line.after(item.end()), "item")
        elif line.indent and not (after_term or self._depth or style or (self._in_list and _TERM.search(text))):
            lines = [line, *self._until(self._ends_paragraph)]
            self._listing(lines, line.start, lines[-1].end, "")
        elif term := _TERM.search(text):
            self._prose([line._replace(text=text[: term.start()].rstrip())], "item")
            self._in_list, self._after_term = True, term.end() == len(text)
            if not self._after_term:
                self._paragraph(line.after(term.end()), "item")
        else:
            label = _LABEL.match(text)
            self._paragraph(line.after(label.end()) if label else line, "item" if after_term else "paragraph")

    def _is_preamble(self, line: Line) -> bool:
        """Read a line that may stand between a block's attributes and the block, if this is one."""
        text = line.text
        if text == "+":
            self._in_list, self._after_term = True, False
        elif conditional := _CONDITIONAL.match(text):
            content = line._replace(text=text[:-1]).after(conditional.start("content"))._replace(indent=0)
            if content.text and text.startswith(("ifdef", "ifndef")) and not _CONDITIONAL.match(content.text):
                self._block(content)
        elif entry := _ENTRY.match(text):
            lines = [line.after(entry.end())]
            while lines[-1].text.endswith(" \\") and self._line:
                lines[-1:] = lines[-1]._replace(text=lines[-1].text[:-2]), self._take()
            if entry["name"] in _PROSE_ENTRIES:
                self._prose(lines, "heading" if entry["name"].endswith("title") else "paragraph")
        elif _BLOCK_ATTRIBUTES.match(text):
            places = {} if text[1] == "[" else listed(text, 1, len(text) - 1)
            self._said |= {name: text[first:last] for name, (first, last) in places.items()}
            self._parts(line, [places[name] for name in places if name == "title"])
        elif _TITLE.match(text):
            self._prose([line.after(1)], "heading")
        else:
            return _is_comment(line)
        return True

    def _is_underlined(self, line: Line) -> bool:
        below = self._line
        if not below or line.indent or below.indent or self._open or self._in_list or len(below.text) < 2:
            return False
        is_rule = below.text[0] in "=-~^+" and not below.text.strip(below.text[0])
        # A translator leaves the line as long as it was, and one of ~ or ^ can be nothing else.
        return is_rule and (abs(len(below.text) - len(line.text)) <= 1 or below.text[0] in "~^")

    def _header(self) -> None:
        """Pass over the authors and the revision."""
        for _ in range(2):
            if self._line and re.fullmatch(r"[\w{].{0,200}(?<![.:!?。：\]])", self._line.text):
                self._take()

    def _ends_paragraph(self, line: Line) -> bool:
        text = line.text
        if not line.indent and (text == "+" or _DELIMITER.match(text) or _BLOCK_ATTRIBUTES.match(text)):
            return True
        if not text or text.startswith("include::"):
            return True
        return self._in_list and not _is_comment(line) and bool(_ITEM.match(text) or _TERM.search(text))

    def _paragraph(self, first: Line, kind: Kind) -> None:
        lines = [first]
        for line in self._until(self._ends_paragraph):
            if not _is_comment(line) and not _CONDITIONAL.match(line.text):
                lines.append(line)
        if first.text.startswith("> "):
            lines = [line.after(marks.end()) for line in lines if (marks := _QUOTED.match(line.text))]
        self._prose(lines, kind)

    def _prose(self, lines: Sequence[Line], kind: Kind) -> None:
        self._builder.kind = "cell" if self._depth else kind
        Inline(Passage(lines, self._builder), self._attributes).read()
        self._builder.close()

    def _parts(self, line: Line, places: Iterable[tuple[int, int]], url: str = "") -> None:
        for first, last in sorted(places):
            self._builder.url(url, line.start)
            self._prose([Line.of(line.text[first:last], line.start + first)], "paragraph")

    def _macro(self, line: Line, macro: re.Match[str]) -> None:
        target = self._attributes.expanded(macro["target"])
        if macro["name"] == "include":
            self._builder.include(macro["target"], line.start, line.end)
        elif macro["name"] == "image":
            places = listed(line.text, macro.end("target") + 1, len(line.text) - 1)
            self._parts(line, [places[name] for name in places if name in ("1", "alt", "title")], target)

    def _delimited(self, line: Line, style: str, said: dict[str, str], fenced: str | None) -> None:
        delimiter = line.text if fenced is None else "```"
        self._in_list = False
        if delimiter in self._open:
            del self._open[self._open.index(delimiter) :]
            self._in_list = True  # the block may have been attached to an item
            return
        holds_blocks = delimiter[0] in "=*_" or (delimiter == "--" and style not in _VERBATIM_STYLES)
        if holds_blocks and style not in _HIDDEN_STYLES:
            self._open.append(delimiter)
            self._deeper(0)
            return
        lines = self._until(lambda below: below.text == delimiter and not below.indent)
        end = self._take().end if self._line else (lines or [line])[-1].end
        if delimiter[0] == "/" or style in _HIDDEN_STYLES:
            return
        if delimiter[0] == "+":
            read_html(lines, self._builder)
        elif delimiter[0] in "|,:!":
            self._table(lines, delimiter[0], said)
        else:
            self._listing(lines, line.start, end, (fenced or "").split(",")[0].strip() or self._language(style, said))

    def _language(self, style: str, said: dict[str, str]) -> str:
        usual = self._attributes.values.get("source-language", "") if style == "source" else ""
        return (said.get("language") or said.get("2", usual)).strip() if style in ("source", "") else ""

    def _listing(self, lines: Sequence[Line], start: int, end: int, language: str) -> None:
        code, includes = [], []
        for line in lines:
            if line.text.startswith("include::") and (macro := _MACRO.match(line.text)):
                includes.append((macro["target"], line.start, line.end))
            elif line.text.endswith(">") and (marks := _CALLOUTS.search(line.text, max(0, len(line.text) - 100))):
                code.append(line._replace(text=line.text[: marks.start()].rstrip()))
            elif not _CONDITIONAL.match(line.text):
                code.append(line)
        self._builder.listing(listing_of(code), start, end, language)
        for include in includes:
            self._builder.include(*include)

    def _table(self, lines: Sequence[Line], delimiter: str, said: dict[str, str]) -> None:
        lines = [line for line in lines if not _is_comment(line) and not _CONDITIONAL.match(line.text)]
        if lines:
            passage = Passage(lines, self._builder)
            for first, *rest in tables.cells(passage, delimiter, said.get("format", ""), said.get("separator", "")):
                # A table takes several calls, so it counts as two levels.
                Body([first._replace(indent=0), *rest], self._builder, self._attributes, self._deeper(2)).read()

    def _deeper(self, levels: int) -> int:
        if (depth := self._depth + len(self._open) + levels) > limits.NESTING:
            raise TooDeep
        return depth


def _is_comment(line: Line) -> bool:
    return not line.indent and line.text.startswith("//") and not line.text.startswith("///")
