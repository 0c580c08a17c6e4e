"""XML, one element of interest at a time, with the place of all text. Nothing outside the file is ever loaded."""

import re
from collections.abc import Collection, Iterator
from html.entities import html5
from typing import NamedTuple, NoReturn
from xml.parsers import expat

from enface.documents import limits
from enface.documents.faults import TooDeep, Unreadable
from enface.documents.offsets import CodePoints

_CHUNK = 1 << 16
_LONGEST_ENTITY = 100
# XML forbids these, and translation tools write them all the same.
_CONTROL = re.compile(
    r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]|&#(?:x0*(?:1[\da-f]|[0-8bcef])|0*(?:[0-8]|1[124-9]|2\d|3[01]));", re.I
)


class Text(NamedTuple):
    text: str
    start: int
    end: int


class Element:
    """Elements and attributes go by their local names, since files in use get their namespaces wrong."""

    __slots__ = ("_local", "attributes", "children", "name", "parent", "start")

    def __init__(self, name: str, attributes: dict[str, str], parent: "Element | None", start: int) -> None:
        self.name, self.attributes, self.parent, self.start = name, attributes, parent, start
        self.children: list[Element | Text] = []
        self._local: dict[str, str] | None = None

    def get(self, name: str) -> str:
        if self._local is None:
            prefixed = {key.partition(":")[2]: value for key, value in reversed(self.attributes.items()) if ":" in key}
            self._local = prefixed | self.attributes if prefixed else self.attributes
        return self._local.get(name, "")

    def elements(self, *names: str) -> Iterator["Element"]:
        return (child for child in self.children if isinstance(child, Element) and child.name in names)

    def find(self, *path: str) -> "Element | None":
        for child in self.children:
            if isinstance(child, Element) and child.name == path[0]:
                return child.find(*path[1:]) if path[1:] else child
        return None

    def descendants(self, *names: str) -> Iterator["Element"]:
        for child in self.children:
            if isinstance(child, Element):
                if child.name in names:
                    yield child
                yield from child.descendants(*names)

    def ancestors(self) -> Iterator["Element"]:
        element = self.parent
        while element:
            yield element
            element = element.parent

    def text(self) -> str:
        return "".join([child.text if isinstance(child, Text) else child.text() for child in self.children])


def stream(text: str, wanted: Collection[str]) -> Iterator[Element]:
    """Each outermost element of a wanted name, whole. Its ancestors have attributes but no children."""
    return _Parser(text, wanted).elements()


def is_rooted_in(text: str, name: str) -> bool:
    return text.lstrip().startswith("<") and root(text).name == name


def root(text: str) -> Element:
    """The outermost element, without children."""
    parser = _Parser(text, ())
    for _ in parser.chunks():
        if parser.root:
            break
    assert parser.root is not None  # expat refuses a file without one
    return parser.root


class _Parser:
    def __init__(self, text: str, wanted: Collection[str]) -> None:
        self._text = text = _CONTROL.sub(lambda control: " " * len(control[0]), text)
        self._data = text.encode(errors="replace")
        self._skipped = len(self._data) - len(self._data.lstrip())  # expat allows nothing before the declaration
        self._offsets = CodePoints(self._data)
        self._wanted = wanted
        self._open: Element | None = None
        self._depth = self._kept = 0
        self._done: list[Element] = []
        self.root: Element | None = None
        self._expat = parser = expat.ParserCreate("utf-8")
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._characters
        parser.EntityDeclHandler = self._declared
        parser.ExternalEntityRefHandler = self._external
        parser.SkippedEntityHandler = self._undeclared

    def chunks(self) -> Iterator[None]:
        at, size = self._skipped, _CHUNK
        try:
            while at < len(self._data):
                self._expat.Parse(self._data[at : at + size], False)
                at += size
                # Expat scans an unfinished tag again with each chunk, so a huge one must get larger chunks.
                size = max(_CHUNK, at - self._skipped - self._expat.CurrentByteIndex)
                yield
            self._expat.Parse(b"", True)
        except expat.ExpatError as error:
            line = error.lineno + self._data.count(b"\n", 0, self._skipped)
            raise Unreadable(f"line {line} is not well-formed XML: {expat.ErrorString(error.code)}") from error
        yield

    def elements(self) -> Iterator[Element]:
        for _ in self.chunks():
            done, self._done = self._done, []
            yield from done

    def _offset(self) -> int:
        return self._offsets.at(self._skipped + self._expat.CurrentByteIndex)

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        element = Element(name.rpartition(":")[2], attributes, self._open, self._offset())
        self._depth += 1
        if self._depth > limits.NESTING:
            raise TooDeep
        if self._kept and self._open:
            self._open.children.append(element)
        if self._kept or element.name in self._wanted:
            self._kept += 1
        self._open, self.root = element, self.root or element

    def _end(self, name: str) -> None:
        assert self._open is not None
        if self._kept == 1:
            self._done.append(self._open)
        self._open, self._depth, self._kept = self._open.parent, self._depth - 1, max(0, self._kept - 1)

    def _characters(self, text: str) -> None:
        if not self._kept or self._open is None:
            return
        source, start = self._text, self._offset()
        end = start + len(text)
        if source[start] == "&" and (text == "&" or not source.startswith(text, start)):
            end = max(end, source.find(";", start, start + 40) + 1) if len(text) == 1 else source.find(";", start) + 1
        elif source.startswith("\r\n", start):
            end = start + 2
        self._open.children.append(Text(text, start, end))

    def _declared(self, name: str, is_parameter: bool, value: str | None, *_: str | None) -> None:
        if value is not None and not is_parameter and (len(value) > _LONGEST_ENTITY or re.search(r"<|&[^#]", value)):
            raise Unreadable(f"the XML entity &{name}; is long or holds markup: write out its text instead")

    def _external(self, *_: str | None) -> NoReturn:
        raise Unreadable(f"line {self._expat.CurrentLineNumber} uses an XML entity from outside, which is never loaded")

    def _undeclared(self, name: str, is_parameter: bool) -> None:
        if not is_parameter:
            self._characters(html5[f"{name};"] if f"{name};" in html5 else self._external())
