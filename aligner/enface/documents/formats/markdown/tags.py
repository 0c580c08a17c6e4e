"""The tags of JSX and HTML, Hugo's shortcodes and Liquid's tags, which all have a name and attributes."""

import re
from functools import cached_property
from typing import Literal, NamedTuple

from enface.documents.formats import html
from enface.documents.formats.markdown import names

Syntax = Literal["html", "component", "hugo", "liquid"]

_ELEMENT = re.compile(r"<(?P<closing>/)?(?P<name>[A-Za-z][\w-]*+(?:\.\w++)*+(?=[\s/>])|(?=>))")
_TEMPLATE = re.compile(r"(?:(?P<hugo>\{\{-?[<%])|\{%-?)\s*+(?P<closing>/\s*+|end(?=\w))?(?P<name>\w(?:[\w./-]*\w)?)")
_ENDS = {
    "html": re.compile(r"\s*+(?P<empty>/)?>"),
    "hugo": re.compile(r"\s*+(?P<empty>/\s*+)?[>%]-?\}\}"),
    "liquid": re.compile(r"\s*+(?P<empty>/)?-?%\}"),
}
_VALUE = r""""(?P<double>(?:[^"\\]|\\.){0,5000}+)"|'(?P<single>[^']{0,5000}+)'|`(?P<raw>[^`]{0,5000}+)`"""
_ATTRIBUTES = {
    "html": re.compile(
        rf"\s*+(?:(?P<name>[A-Za-z_:@#][\w:.@#-]*+)(?:\s*+=\s*+(?:{_VALUE}|(?P<bare>(?:(?!/>)[^\s{{<>])++)|(?=\{{)))?"
        r"|(?=\{))"
    ),
    "hugo": re.compile(
        rf"\s*+(?:(?P<name>[\w-]++)\s*+=\s*+)?(?:{_VALUE}|(?P<bare>(?:\{{\{{[^{{}}]*+\}}\}}|(?!/?-?[>%]-?\}})[^\s{{])++))"
    ),
}
_CLOSERS = re.compile(r"(?:</|\{\{-?[<%]\s*+/\s*+|\{%-?\s*+end)(\w(?:[\w./-]*\w)?)")
_STRING = re.compile(r"""\{\s*+(["'`])((?:(?!\1)[^$\\])*+)\1\s*+\}""")
_BLANK_LINE = re.compile(r"\n[ \t]*+\r?\n")
_MOST_ATTRIBUTES = 100


class Attribute(NamedTuple):
    name: str
    """Empty for a value that stands alone."""
    value: str
    start: int
    """Of the value."""
    is_expression: bool = False

    @property
    def is_text(self) -> bool:
        return not self.is_expression and names.is_text(self.name, self.value)


class Tag(NamedTuple):
    syntax: Syntax
    name: str
    start: int
    end: int
    attributes: list[Attribute]
    closes: bool
    opens: bool
    """Whether it has content, up to a tag that closes it."""

    @property
    def length(self) -> int:
        return self.end - self.start

    @property
    def url(self) -> str:
        addresses = (one for one in self.attributes if names.is_address(one.name) and not one.is_expression)
        return next((one.value for one in addresses), "")

    def get(self, *wanted: str) -> str:
        return next((one.value for one in self.attributes if one.name in wanted), "")


class Tags:
    """Reads the tags of one text."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._unclosed: set[str] = set()

    def at(self, start: int) -> Tag | None:
        text = self._text
        if not (head := _ELEMENT.match(text, start) or _TEMPLATE.match(text, start)):
            return None
        name, at = head["name"], head.end()
        syntax: Syntax = "html" if text[start] == "<" else "hugo" if head["hugo"] else "liquid"
        pattern = _ATTRIBUTES["html" if syntax == "html" else "hugo"]
        attributes: list[Attribute] = []
        while not (end := _ENDS[syntax].match(text, at)):
            if not (found := pattern.match(text, at)) or len(attributes) > _MOST_ATTRIBUTES:
                return None
            attribute, at = self._attribute(found)
            if not attribute:
                return None
            attributes.append(attribute)
        if any(not one.value for one in attributes) and _BLANK_LINE.search(text, start, end.end()):
            return None  # words between a < and a > of another paragraph
        if syntax == "html" and not (name.islower() or (name.isupper() and _is_element(name.lower()))):
            syntax = "component"
        opens = not head["closing"] and not end["empty"] and (name in self._closed or not name)
        return Tag(syntax, name, start, end.end(), attributes, bool(head["closing"]), opens)

    def closing(self, tag: Tag) -> Tag | None:
        """The next tag that closes one of this name."""
        for found in _CLOSERS.finditer(self._text, tag.end) if tag.name not in self._unclosed else ():
            if found[1] == tag.name and (closing := self.at(found.start())):
                return closing
        self._unclosed.add(tag.name)
        return None

    def end_of_expression(self, start: int) -> int | None:
        """The offset after the brace that matches the one at `start`."""
        return self._braces.get(start)

    def _attribute(self, found: re.Match[str]) -> tuple[Attribute | None, int]:
        name, at = found["name"] or "", found.end()
        if found.lastgroup not in (None, "name"):
            return Attribute(name, found[found.lastgroup or 0], found.start(found.lastgroup or 0)), at
        if not self._text.startswith("{", at):
            return Attribute(name, "", at), at
        if not (end := self.end_of_expression(at)):
            return None, at
        if string := _STRING.fullmatch(self._text, at, end):
            return Attribute(name, string[2], string.start(2)), end
        return Attribute(name, self._text[at : min(end, at + 200)], at, True), end

    @cached_property
    def _closed(self) -> set[str]:
        return set(_CLOSERS.findall(self._text))

    @cached_property
    def _braces(self) -> dict[int, int]:
        pairs, unmatched = {}, []
        for brace in re.finditer(r"[{}]", self._text):
            if brace[0] == "{":
                unmatched.append(brace.start())
            elif unmatched:
                pairs[unmatched.pop()] = brace.end()
        return pairs


def _is_element(name: str) -> bool:
    """For old HTML, which is written in capitals."""
    return name in html.BLOCKS or name in ("a", "b", "br", "code", "i", "img", "tt")
