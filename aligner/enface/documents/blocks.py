"""What a format's reader delivers: paragraphs, headings, items and cells, not yet split into sentences."""

import re
from bisect import bisect_right
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain

from enface.documents import styling
from enface.documents.model import CodeBlock, Kind, Message, Sentence, Style, StyleKind
from enface.documents.prose import Trace, gap
from enface.documents.splitting import split

_DECORATION = re.compile(r"[\s\-=_*~#+|•·\u200e\u200f\u2500-\u25ff]*")

_Part = tuple[str, int, int, tuple[str, ...], tuple[str, ...], tuple[tuple[int, int], ...], tuple[Style, ...]]
_FAR = 1 << 62


class Block:
    """Prose that no sentence crosses. Its offsets count from an origin, so it can be reused after an edit above it."""

    __slots__ = ("_code", "_split", "_styles", "_trace", "_typed", "_urls", "kind", "text")

    def __init__(
        self,
        trace: Trace,
        kind: Kind,
        urls: Sequence[tuple[int, str]] = (),
        code: Sequence[tuple[int, int]] = (),
        styles: Sequence[Style] = (),
        notes: Collection[str] | None = (),
    ) -> None:
        """`notes` are the marks that head a note. With None, raised text is final already."""
        trace = trace.cleaned()
        self.text = "".join(trace.pieces)
        self._styles = styling.indexed(styles, trace, self.text) if styles else ()
        self._typed: tuple[Trace, Sequence[tuple[int, str]], Sequence[tuple[int, int]], Sequence[Style]] | None = None
        if notes is not None and styles and any(style.kind in styling.SHIFTED for style in self._styles):
            self._typed = trace, urls, code, styles
            trace, urls = styling.plain(trace, self.text, self._styles, urls, notes)
            self.text = "".join(trace.pieces)
            self._styles = styling.indexed(styles, trace, self.text)
        self._trace = trace
        self.kind = kind
        self._urls = [(trace.index(offset), url) for offset, url in urls]
        self._code = [span for start, end in code if (span := self._trimmed(trace.index(start), trace.index(end)))]
        self._split: tuple[str, list[_Part]] | None = None

    @property
    def start(self) -> int:
        return self._trace.start(0)

    def detached(self) -> "Block":
        """The same block with offsets into its own text."""
        trace = Trace()
        trace.add(self.text, 0, len(self.text))
        return Block(trace, self.kind, self._urls, self._code, self._styles, None)

    def reread(self, notes: Collection[str] | None) -> "Block":
        """The same block, now that the marks of the notes are known; with None, as its characters were typed."""
        return Block(self._typed[0], self.kind, *self._typed[1:], notes) if self._typed else self

    @property
    def note(self) -> str:
        """The raised mark that it started with, if any."""
        if not self._typed:
            return ""
        return "".join(self._typed[0].pieces)[: self._typed[0].index(self.start)].strip()

    def sentences(self, language: str, origin: int, number: int) -> list[Sentence]:
        parts = self._split  # read once and replaced whole, because two threads may parse versions of one buffer
        if not parts or parts[0] != language:
            parts = self._split = language, self._parts(language)
        sentences = []
        for text, start, end, urls, code, shifts, styles in parts[1]:
            sentences.append(
                Sentence(text, origin + start, origin + end, number, self.kind, urls, code, shifts, styles)
            )
        return sentences

    def _trimmed(self, first: int, last: int) -> tuple[int, int] | None:
        text = self.text[first:last]
        return (last - len(text.lstrip()), first + len(text.rstrip())) if text.strip() else None

    def _parts(self, language: str) -> list[_Part]:
        text, trace = self.text, self._trace
        spans = split(text, language, code=self._code, heading=self.kind == "heading")
        ends = [last for _, last in spans[:-1]]
        urls: dict[int, list[str]] = {}
        code: dict[int, list[str]] = {}
        for index, url in self._urls:
            urls.setdefault(bisect_right(ends, index), []).append(url)
        for first, last in self._code:
            code.setdefault(bisect_right(ends, first), []).append(text[first:last])
        marked = [*self._styles, *[Style("code", first, last) for first, last in self._code]]
        styles = styling.by_sentence(marked, spans) if marked else {}
        return [
            (
                text[first:last],
                trace.start(first),
                trace.end(last),
                tuple(urls.get(number, ())),
                tuple(code.get(number, ())),
                trace.shifts(first, last),
                tuple(styles.get(number, ())),
            )
            for number, (first, last) in enumerate(spans)
        ]


class Row(Block):
    """One sentence whose pieces need not be in the order of the file."""

    __slots__ = ()

    def __init__(self, trace: Trace) -> None:
        super().__init__(trace, "cell")

    def _parts(self, language: str) -> list[_Part]:
        trace = self._trace
        start = min(trace.starts)
        shifts = tuple((index, offset - start) for index, offset in zip(trace.indexes, trace.starts, strict=True))
        return [(self.text, start, max(trace.ends), (), (), shifts, ())]


@dataclass(slots=True)
class Layout:
    """The blocks, each with its origin, and the listings of a file or of a part of it."""

    blocks: list[tuple[int, Block]] = field(default_factory=list)
    listings: list[CodeBlock] = field(default_factory=list)
    messages: tuple[Message, ...] | None = None
    clock: tuple[tuple[int, float], ...] = ()

    @classmethod
    def joined(cls, origins: Sequence[int], parts: Sequence["Layout"]) -> "Layout":
        blocks = [
            (at + offset, block) for at, part in zip(origins, parts, strict=True) for offset, block in part.blocks
        ]
        listings = [
            listing.shifted(at)
            for at, part in zip(origins, parts, strict=True)
            if part.listings
            for listing in part.listings
        ]
        return cls(blocks, listings)

    def reread(self, notes: Collection[str] | None) -> "Layout":
        """See `Block.reread`."""
        return replace(self, blocks=[(origin, block.reread(notes)) for origin, block in self.blocks])

    def prose(self) -> str:
        return " ".join([block.text for _, block in self.blocks])

    def sentences(self, language: str) -> tuple[Sentence, ...]:
        placed = (block.sentences(language, origin, number) for number, (origin, block) in enumerate(self.blocks))
        return tuple(chain.from_iterable(placed))

    def extend(self, part: "Layout", origin: int) -> None:
        for offset, block in part.blocks:
            self.blocks.append((origin + offset, block))
        for listing in part.listings:
            self.listings.append(listing.shifted(origin))


class Builder:
    """Collects the text of a reader's events, which come in the order of the file, into a layout."""

    def __init__(self) -> None:
        self.layout = Layout()
        self.kind: Kind = "paragraph"
        self._trace = Trace()
        self._urls: list[tuple[int, str]] = []
        self._code: list[tuple[int, int]] = []
        self._gap = False
        self._styles: list[Style] = []
        self._begun: dict[StyleKind, tuple[int, str]] = {}

    def text(self, text: str, start: int, end: int | None = None) -> None:
        """Add text that stands in the file as it is, or that stands for everything up to `end`."""
        if self._gap and text:
            if self._trace.length:
                self._trace.add(gap(self._trace.pieces[-1], text), self._trace.ends[-1], start)
            self._gap = False
        self._trace.add(text, start, start + len(text) if end is None else end)

    def gap(self) -> None:
        """Note something that is not text, such as a picture, and that keeps the words on its sides apart."""
        self._gap = True

    def code(self, start: int, end: int) -> None:
        """Mark what was added between two offsets as inline code."""
        self._code.append((start, end))

    def style(self, kind: StyleKind, start: int, end: int, url: str = "") -> None:
        """Format what is added to this block between two offsets. Raised and lowered text becomes 10⁶ and H₂O."""
        self._styles.append(Style(kind, start, end, url))

    def begin(self, kind: StyleKind, start: int, url: str = "") -> None:
        """Start a style that lasts until `end`, through any number of blocks."""
        self._begun.setdefault(kind, (start, url))

    def end(self, kind: StyleKind, end: int) -> None:
        if begun := self._begun.pop(kind, None):
            self.style(kind, begun[0], end, begun[1])

    def url(self, url: str, offset: int) -> None:
        if url:
            self._urls.append((offset, url))

    def listing(self, text: str, start: int, end: int, language: str = "") -> None:
        self.close()
        if text.strip():
            self.layout.listings.append(CodeBlock(re.sub(r"\r\n?", "\n", text).strip("\n"), start, end, language))

    def include(self, name: str, start: int, end: int) -> None:
        """Note content that the page takes from elsewhere, by its path or its name."""
        self.close()
        self.layout.listings.append(CodeBlock(name, start, end, is_include=True))

    def close(self) -> None:
        """End the present block, if there is one."""
        if self._trace.length:
            for kind, (start, url) in self._begun.items():
                self.style(kind, start, _FAR, url)
            block = Block(self._trace, self.kind, self._urls, self._code, self._styles)
            if not _DECORATION.fullmatch(block.text):
                self.layout.blocks.append((0, block))
            self._trace = Trace()
        self._urls, self._code, self._styles = [], [], []

    def finish(self) -> Layout:
        self.close()
        notes = {note for _, block in self.layout.blocks if (note := block.note)}
        return self.layout.reread(notes) if notes else self.layout
