"""Goes through a page line by line, and takes out what CommonMark would misread: listings, blocks and scripts.

The generators indent content under tabs, call-outs and components, so it is also decided here what is indented code.
"""

import re
from textwrap import dedent

from enface.documents.formats.markdown import names
from enface.documents.formats.markdown.inline import Inline
from enface.documents.formats.markdown.markers import marker_at
from enface.documents.formats.markdown.mask import Mask

_PLAIN_LINES = re.compile(
    r"(?:\r?\n|(?!import |export |\d+[.)])(?:[^\s!#$*+\-/:<=>?\[`{~]|[*\[](?=\w)(?!comment\])|#(?!.*\][ \t]*\r?\n))"
    r"(?:[^\n<{`$]++|`[^\n`]++`)*+\n)++"
)
"""Lines with nothing to take out, as most are."""
_LINE = re.compile(r"(?P<indent>[ \t]*+)(?P<marks>(?:(?:[-*+]|\d{1,9}[.)])[ \t]++|>[ \t]*+)*+)")
_FENCE = re.compile(r"(?P<fence>`{3,}+(?![^\n`]*+`)|~{3,}+)[ \t]*+(?P<info>.*)")
_LANGUAGE = re.compile(r"[{.\s]*+([\w+#-]*+)")
_DIRECTIVE = re.compile(r"\{(?P<name>[\w:-]+)\}[ \t]*+(?P<argument>[^\r\n]*+)\r?(?:\n[ \t]*+:[\w-]++:.*)*+")
_HOLDS_PROSE = re.compile(
    "admonition|attention|caution|danger|error|hint|important|note|seealso|tip|warning|dropdown|tabs?|tab-set|tab-item"
    "|group-tab|card|grid|grid-item(?:-card)?|margin|sidebar|topic|epigraph"
)
_DEFINITION = re.compile(r"\[\^[^\]\n]{1,100}\]:|:(?=[ \t]+\S)")
_MODULE = re.compile(
    r"""import\s++(?:["']|(?:[\w$*,\s]|\{[^{}]{0,5000}+\}){1,300}?\bfrom\s*+["'])"""
    r"|export\s++(?:(?:const|let|var)\s++\w++\s*+=|default\s|function\s++\w++\s*+\(|\{)"
)
_STATEMENT_BREAK = re.compile(r"\{|\n[ \t]*\r?\n")
_CODE_INDENT = 4


class Page:
    """`plain` is CommonMark, as long as the text. `apart` has the listings, includes and labels."""

    def __init__(self, text: str, is_mdx: bool) -> None:
        self._text, self._mask = text, Mask(text)
        self._inline = Inline(text, self._mask, is_mdx)
        self._margins: list[int] = []
        """The columns at which the content of the open items and call-outs starts."""
        self._prose_fences: list[str] = []
        self._in_paragraph = False
        at = 0
        while at < len(text):
            at = self._line(at)
        self.plain, self.apart = self._mask.finish()

    def _line(self, start: int) -> int:
        """Read the line that starts there and all that belongs to it, and return the start of the next."""
        text = self._text
        if plain := _PLAIN_LINES.match(text, start):
            lines = ("\n" if self._in_paragraph else "\n\n") + plain[0].replace("\r", "")
            if "\n\n" in lines.rstrip("\n") or "\n#" in lines:
                self._margins.clear()
            last = lines[lines.rfind("\n", 0, -1) + 1 : -1]
            self._in_paragraph = last[:1] not in ("", "#")
            self._inline.follow(last.strip())
            return plain.end()
        line = _LINE.match(text, start)
        assert line  # all of it is optional
        at, indent = line.end(), _width(line["indent"])
        if not text[at : self._end_of_line(at)].strip():
            self._in_paragraph = False
            return self._end_of_line(at) + 1
        while self._margins and indent < self._margins[-1] and (line["marks"] or not self._in_paragraph):
            self._margins.pop()
        margin = self._margins[-1] if self._margins else 0
        if indent >= margin + _CODE_INDENT and self._may_be_code(at):
            return self._indented_code(start, margin + _CODE_INDENT)
        if indent >= _CODE_INDENT and start:
            self._outdent(start, line.end("indent"))
        if line["marks"] and ">" not in line["marks"]:
            self._margins.append(_width(line[0]))
        end = self._fence(at, line) or self._marker(at, indent) or (self._module(at) if at == start else None)
        continues, self._in_paragraph = self._in_paragraph and not line["marks"], False
        if not end:
            end = self._inline.line(self._definition(at, indent), continues)
            self._in_paragraph = self._inline.in_paragraph
        return self._end_of_line(end) + 1

    def _end_of_line(self, at: int) -> int:
        return end if (end := self._text.find("\n", at)) >= 0 else len(self._text)

    def _may_be_code(self, at: int) -> bool:
        """A fence that is indented too far is still a fence, on most sites."""
        is_free = self._inline.is_mdx or self._in_paragraph or self._inline.is_within_element
        return not is_free and not _FENCE.match(self._text, at)

    def _outdent(self, start: int, end: int) -> None:
        """Leave up to three spaces, which keep a line in its list item, and make the rest end the line before."""
        kept = 3 if end - start >= 3 else 0
        self._mask.unwrap(start, end - kept)
        self._mask.put(end - kept, " " * kept)

    def _indented_code(self, start: int, column: int) -> int:
        end = at = start
        while at < len(self._text):
            line = self._text[at : self._end_of_line(at)]
            if line.strip():
                if _width(line[: len(line) - len(line.lstrip())]) < column:
                    break
                end = at + len(line.rstrip())
            at += len(line) + 1
        code = self._text[start:end]
        self._mask.builder.listing(dedent(code.replace("\r", "")), end - len(code.lstrip()), end)
        self._mask.blank(start, end)
        return self._end_of_line(end) + 1

    def _fence(self, start: int, line: re.Match[str]) -> int | None:
        text, mask = self._text, self._mask
        if not (fence := _FENCE.match(text, start)):
            return None
        marks, info = fence["fence"], fence["info"].strip()
        directive = _DIRECTIVE.match(text, fence.start("info"))
        if not info and self._prose_fences[-1:] == [marks]:
            self._prose_fences.pop()
        elif info == "mdx-code-block" or (directive and _HOLDS_PROSE.fullmatch(directive["name"])):
            self._prose_fences.append(marks)
            if directive:
                mask.label(directive["argument"], directive.start("argument"))
        else:
            return self._listing(fence, directive, line)
        mask.blank(start, end := (directive or fence).end())
        return end

    def _listing(self, fence: re.Match[str], directive: re.Match[str] | None, line: re.Match[str]) -> int:
        text, marks, quotes = self._text, fence["fence"], line["marks"].count(">")
        body = (directive or fence).end()
        # A listing in a quotation ends with it. A shortcode may close on the line of the fence.
        closing = rf"\n[ \t>]{{0,{_width(line[0]) + 3}}}{marks}{marks[0]}*+(?=[ \t]*+(?:\r?$|\{{\{{|</))"
        stop = re.compile(closing + r"|(?=\n(?![ \t]*+>))" * bool(quotes) + r"|\Z", re.MULTILINE).search(text, body)
        assert stop  # at the end, if not before
        code = text[body : stop.start()].replace("\r", "")
        code = dedent(re.sub(rf"\n(?:[ \t]*>){{1,{quotes}}}", "\n", code) if quotes else code)
        if directive and names.is_include(directive["name"]):
            self._mask.builder.include(directive["argument"].strip(), fence.start(), stop.end())
        else:
            named = directive["argument"] if directive and "code" in directive["name"] else fence["info"]
            language = _LANGUAGE.match(named)
            self._mask.builder.listing(code, fence.start(), stop.end(), language[1].lower() if language else "")
        self._mask.blank(fence.start(), stop.end())
        return self._inline.line(stop.end())

    def _marker(self, start: int, indent: int) -> int | None:
        if not (marker := marker_at(self._text, start)):
            return None
        if marker.include:
            self._mask.builder.include(marker.include, start, start + len(self._text[start : marker.end].rstrip()))
        if marker.indents:
            self._margins.append(indent + _CODE_INDENT)
        title = marker.title.rstrip()
        if marker.title and (title.endswith(":::") or title.strip(".。") != title or len(title) > 100):
            self._mask.blank(start, marker.title_start)  # the text itself, begun on the marker's line
            self._mask.blank(marker.title_start + len(title.removesuffix(":::")), marker.end)
        else:
            self._mask.label(title, marker.title_start)
            self._mask.blank(start, marker.end)
        return marker.end

    def _definition(self, start: int, indent: int) -> int:
        """Pass over the mark of a footnote, or of a term's definition."""
        if not (definition := _DEFINITION.match(self._text, start)):
            return start
        self._margins.append(indent + _CODE_INDENT)
        if definition[0] == ":":
            spaces = _LINE.match(self._text, definition.end())
            self._mask.blank(start, spaces.end("indent") if spaces else definition.end())
        return definition.end()

    def _module(self, start: int) -> int | None:
        """MDX's imports and exports go on to an empty line that is not within braces."""
        text, at = self._text, start
        if not _MODULE.match(text, start):
            return None
        while (found := _STATEMENT_BREAK.search(text, at)) and found[0] == "{":
            at = self._inline.tags.end_of_expression(found.start()) or found.end()
        end = found.start() if found else len(text)
        if self._prose_fences and (fence := text.find("\n" + self._prose_fences[-1], start, end)) >= 0:
            end = fence
        self._inline.is_mdx = True
        self._mask.blank(start, end)
        return end


def _width(prefix: str) -> int:
    return len(prefix.expandtabs(4))
