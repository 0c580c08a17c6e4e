"""CommonMark with GitHub's tables and footnotes, attribute lists, and Markdown within HTML."""

import re
from collections.abc import Iterator
from typing import Any

import pyromark

from enface.documents import limits
from enface.documents.blocks import Builder, Layout
from enface.documents.faults import TooDeep
from enface.documents.formats import html
from enface.documents.model import Kind, StyleKind
from enface.documents.offsets import CodePoints
from enface.documents.rereading import Piece, Rereader
from enface.languages.scripts import FULL_WIDTH

Events = Iterator[tuple[Any, Any]]

_OPTIONS = (
    pyromark.Options.ENABLE_TABLES
    | pyromark.Options.ENABLE_OLD_FOOTNOTES
    | pyromark.Options.ENABLE_STRIKETHROUGH
    | pyromark.Options.ENABLE_TASKLISTS
    | pyromark.Options.ENABLE_GFM
)
_KINDS: dict[str, Kind] = {"Heading": "heading", "Item": "item", "TableCell": "cell"}
_STYLES: dict[str, StyleKind] = {"Emphasis": "italic", "Strong": "bold", "Strikethrough": "strike"}
_INLINE = frozenset({*_STYLES, "Link", "Image"})
# Attribute lists ({#id}, {: .note}) and the fences of call-outs (:::tip, !!! note).
_DIRECTIVE = re.compile(r"\{(?::[^{}\n]*|\s?[#.][\w-]+(?:\s[^{}\n]*)?)\}|^(?::::+|!!!|\?\?\?\+?)\s?(?:[a-z-]+|$)")
_NOT_PROSE = re.compile(r"(?:\s*+(?:\{%.*?%\}|\{\{.*?\}\}))++\s*|\$\$.*\$\$\s*|import\s.*\sfrom\s\S+\s*", re.DOTALL)
_UNSPACED_STARS = re.compile(rf"(?<=[{FULL_WIDTH}])\*\*|\*\*(?=[{FULL_WIDTH}])")
_SURROGATE = re.compile("[\ud800-\udfff]")
FILLER = "\u2060"
"""The word joiner, which takes up an offset and is left out of every sentence."""


def layout(text: str, rereader: Rereader) -> Layout:
    return _markdown(text, 0, rereader)


def label(text: str, url: str) -> Layout:
    """A title or an attribute, which has only the markup of a line."""
    line = FILLER + re.sub(r"\s", " ", _SURROGATE.sub("\ufffd", text))
    events: Events = iter(pyromark.events_with_range(line, options=_OPTIONS))
    whole = Layout()
    whole.extend(_Block(line.encode(), 0, 0, "label", url).read(*next(events), events), -len(FILLER))
    return whole


def _markdown(text: str, depth: int, rereader: Rereader) -> Layout:
    try:
        data = text.encode()
    except UnicodeEncodeError:
        text = _SURROGATE.sub("\ufffd", text)
        data = text.encode()
    # A block means the same wherever it stands, as long as the definitions of links stay the same.
    links = pyromark.reference_definitions(text, options=_OPTIONS) if "]:" in text else {}
    written = (data[link["span"]["start"] : link["span"]["end"]].decode() for link in links.values())
    definitions = "".join(f"{definition}\n\n" for definition in sorted(written))
    return rereader.layout(text, definitions, lambda start: _pieces(text, start, definitions if start else "", depth))


def _pieces(text: str, start: int, definitions: str, depth: int) -> Iterator[Piece]:
    """The top-level blocks from `start` on."""
    source = definitions + text[start:]
    data = source.encode()
    offsets = CodePoints(data)
    events: Events = iter(pyromark.events_with_range(source, options=_OPTIONS))
    for event, span in events:
        if event == "Rule":
            continue
        block = data[span["start"] : span["end"]]
        part = _Block(block, span["start"], depth).read(event, span, events)
        if (at := start + offsets.at(span["start"]) - len(definitions)) >= start:
            yield Piece(at, part, independent=text.endswith(("\n\n", "\n\r\n"), 0, at) and not text[at].isspace())


def _nested(text: str, depth: int) -> Layout:
    """Markdown that CommonMark took for something else, read without its indentation."""
    if depth > 3:
        builder = Builder()
        builder.text(text, 0)
        return builder.finish()
    whole = Layout()
    for chunk in re.finditer(r"\S.*(?:\n[^\S\n]*\S.*)*", text):
        # Moving the indentation to the end of the line before keeps every offset.
        source = re.sub(r"(\r?\n)([ \t]+)", _outdented, chunk[0])
        guard = FILLER if source.startswith("<") else ""  # or it would be a block of HTML again
        whole.extend(_markdown(guard + source, depth + 1, Rereader()), chunk.start() - len(guard))
    return whole


def _outdented(found: re.Match[str]) -> str:
    return " " * (len(found[0]) - 1) + "\n"


def _name(tag: Any) -> str:
    return tag if isinstance(tag, str) else next(iter(tag))


def _skip(events: Events) -> None:
    """Pass over the rest of the element that has just started."""
    depth = 1
    for event, _ in events:
        if "Start" in event:
            depth += 1
        elif "End" in event and not (depth := depth - 1):
            return


class _Block:
    """Reads one top-level element. Offsets count from its start."""

    def __init__(self, source: bytes, origin: int, depth: int, kind: Kind = "paragraph", url: str = "") -> None:
        self._text, self._offsets, self._origin = source.decode(), CodePoints(source), origin
        self._size, self._depth = len(source), depth
        self._builder = Builder()
        self._html: html.Walker | None = None
        self._kinds: list[Kind] = [kind]
        self._url = url

    def read(self, event: Any, span: Any, events: Events) -> Layout:
        while True:
            name = _name(event)
            value = None if isinstance(event, str) else event[name]
            if name == "End":
                self._end(_name(value))
            elif name == "Start":
                self._start(value, span, events)
            else:
                self._leaf(name, value, *self._span(span))
            if len(self._kinds) == 1:
                return self._builder.finish()
            event, span = next(events)

    def _at(self, byte: int) -> int:
        return self._offsets.at(min(max(0, byte - self._origin), self._size))

    def _span(self, span: Any) -> tuple[int, int]:
        return self._at(span["start"]), self._at(span["end"])

    def _start(self, tag: Any, span: Any, events: Events) -> None:
        name, builder = _name(tag), self._builder
        if name in ("Link", "Image"):
            scheme = "mailto:" if tag[name]["link_type"] == "Email" else ""
            url, start = scheme + tag[name]["dest_url"].replace(FILLER, ""), self._at(span["start"])
            builder.url(url, start)
            if name == "Image":
                builder.gap()
            elif url:
                builder.style("link", start, self._at(span["end"]), url)
        elif name in _STYLES:
            builder.style(_STYLES[name], *self._span(span))
        else:
            self._close()
        if name == "CodeBlock":
            builder.listing("".join(event["Text"] for event, _ in _leaves(events)), *self._span(span))
        elif name == "HtmlBlock":
            self._html_block([self._span(line) for _, line in _leaves(events)])
        elif name == "Paragraph" and self._is_not_prose(span):
            _skip(events)
        else:
            self._kinds.append(_KINDS.get(name, self._kinds[-1]))
            builder.kind = self._kinds[-1]
            builder.url(self._url if name == "Paragraph" else "", 0)
            if len(self._kinds) > limits.NESTING:
                raise TooDeep

    def _is_not_prose(self, span: Any) -> bool:
        return _NOT_PROSE.fullmatch(self._text, *self._span(span)) is not None

    def _end(self, name: str) -> None:
        if name not in _INLINE:
            self._close()
        elif name == "Image":
            self._builder.gap()
        self._kinds.pop()
        self._builder.kind = self._kinds[-1]

    def _close(self) -> None:
        self._builder.close()
        if self._html:
            self._html.finish()
        self._html = None

    def _leaf(self, name: str, value: Any, start: int, end: int) -> None:
        builder = self._builder
        if name in ("InlineHtml", "Html"):
            self._html = self._html or html.Walker(builder)
            for tag, _, _ in html.tokens(value):
                if tag is not None:
                    self._html.tag(tag, start, end)
        elif self._html and not self._html.is_in_prose:
            self._html.text(value if name in ("Text", "Code") else "\n", start)
        elif name == "Text":
            if self._html and not value.isspace():
                self._html.after_break = False
            self._prose(value, start, end)
        elif name == "Code":
            inside = self._text.find(value, start, end)
            first = inside if inside >= 0 else end - len(self._text[start:end].lstrip("`"))
            builder.text(value, first, first + len(value) if inside >= 0 else end - (first - start))
            builder.code(start, end)
        elif name in ("SoftBreak", "HardBreak"):
            builder.text("\n", start, end)

    def _prose(self, text: str, start: int, end: int) -> None:
        if not text.strip("*") and self._is_failed_emphasis(start):
            return
        done = 0
        if len(text) == end - start:
            for directive in _DIRECTIVE.finditer(text):
                self._builder.text(text[done : directive.start()], start + done)
                done = directive.end()
        self._builder.text(text[done:], start + done, end)

    def _is_failed_emphasis(self, at: int) -> bool:
        """CommonMark sees no emphasis in **注意：**这是, for want of a space, but its writer did."""
        return any(
            found.start() <= at < found.end() for found in _UNSPACED_STARS.finditer(self._text, max(0, at - 2), at + 3)
        )

    def _html_block(self, lines: list[tuple[int, int]]) -> None:
        if not lines:
            return
        # What lies between the lines, such as the > of a quotation, is blanked.
        origin, pieces, done = lines[0][0], [], lines[0][0]
        for start, end in lines:
            pieces += [" " * (start - done), self._text[start:end]]
            done = end
        text = "".join(pieces)
        walker = html.Walker(self._builder)
        if "markdown=" not in text and "](" not in text:
            walker.feed(text, origin)
        else:
            self._markdown_in_html(walker, text, origin)
        self._builder.close()
        walker.finish()
        self._builder.kind = self._kinds[-1]

    def _markdown_in_html(self, walker: html.Walker, text: str, origin: int) -> None:
        """Jekyll and MkDocs read the text within <div markdown="1"> as Markdown."""
        done = 0
        edges = [(tag, start, end) for tag, start, end in html.tokens(text) if tag and tag.name in html.BLOCKS]
        for tag, start, end in [*edges, (None, len(text), len(text))]:
            between = text[done:start]
            if walker.is_in_prose and not re.search("<(?:!--|script|style)", between):
                self._builder.close()
                self._builder.layout.extend(_nested(between, self._depth), origin + done)
            else:
                walker.feed(between, origin + done)
            if tag:
                walker.tag(tag, origin + start, origin + end)
            done = end


def _leaves(events: Events) -> Events:
    """The content of an element that holds no other."""
    for event, span in events:
        if "End" in event:
            return
        yield event, span
