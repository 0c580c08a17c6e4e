"""A document as the rest of Enface sees it: sentences that know their place in the file."""

import re
from bisect import bisect_right
from collections import Counter
from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate
from math import inf
from typing import Literal, NamedTuple
from unicodedata import bidirectional

from enface.documents.details import PLAIN, Details, Written
from enface.languages import language

Kind = Literal["paragraph", "heading", "item", "cell", "label"]
"""A label is the title of a tab or a call-out, or an attribute. Sites have defaults, so one side may lack it.

In subtitles, it is a speaker's name or the description of a sound.
"""

StyleKind = Literal["bold", "italic", "underline", "strike", "superscript", "subscript", "code", "link"]


class Style(NamedTuple):
    """The formatting of characters `start` to `end` of a sentence's text. Two styles may overlap."""

    kind: StyleKind
    start: int
    end: int
    url: str = ""


@dataclass(slots=True, unsafe_hash=True)  # a frozen class takes five times as long to make, and a book has thousands
class Sentence:
    """Read-only: the versions of a document share their sentences."""

    text: str
    """The prose without markup: composed (NFC), on one line, without soft hyphens."""
    start: int
    end: int
    """Offsets, in code points, into `Document.text`."""
    block: int = 0
    """The number of the paragraph, heading, item or cell. All 0 where the file shows no paragraphs."""
    kind: Kind = "paragraph"
    urls: tuple[str, ...] = ()
    """The targets of the links and images in its markup."""
    code: tuple[str, ...] = ()
    """Its inline code, which is also part of `text`."""
    shifts: tuple[tuple[int, int], ...] = ()
    """Pairs of an index into `text` and its offset from `start`, wherever the two stop running in step."""
    styles: tuple[Style, ...] = ()

    def offset(self, index: int) -> int:
        """The offset in `Document.text` of `text[index]`."""
        if index >= len(self.text):
            return self.end
        after = bisect_right(self.shifts, index, key=lambda shift: shift[0])
        at, offset = self.shifts[after - 1] if after else (0, 0)
        return min(self.start + offset + index - at, self.end)

    def index(self, offset: int) -> int:
        """The index into `text` of what stands at `offset` in `Document.text`."""
        # The offsets are not in order in a row of a table that is drawn in plain text.
        passed = [(start, number) for number, (_, start) in enumerate(self.shifts, 1) if start <= offset - self.start]
        start, after = max(passed, default=(0, 0))
        at = self.shifts[after - 1][0] if after else 0
        limit = self.shifts[after][0] if after < len(self.shifts) else len(self.text)
        return max(0, min(at + offset - self.start - start, limit))


@dataclass(frozen=True, slots=True)
class CodeBlock:
    """A listing: not prose, but it must carry over."""

    text: str
    start: int
    end: int
    language: str = ""
    """As the file names it, such as `js` or `console`."""
    is_include: bool = False
    """Whether it stands for content from elsewhere. Its text is then the path or the name of that content."""

    def shifted(self, by: int) -> "CodeBlock":
        return CodeBlock(self.text, self.start + by, self.end + by, self.language, self.is_include)


@dataclass(frozen=True, slots=True)
class Message:
    """An entry of a message file, which is compared with the entry that has the same key."""

    key: str
    """Its whole path, such as `menu.items[2].title`."""
    start: int
    end: int
    """The place of its value."""
    blocks: range
    """The numbers of its blocks; none if it is empty or a setting."""
    is_setting: bool = False
    """Whether it is there but is not text, as a number, a colour or a reference to other entries is."""


class Unit(NamedTuple):
    """Sentences that the files themselves pair: a unit of a bilingual file, or a key of two message files."""

    id: str
    source: range
    target: range
    """Its sentences on each side. A unit that is not translated has none in the target."""
    target_offset: int = 0
    source_offset: int = 0
    """Where each side stands in its file, or would stand."""
    plural_of: str = ""
    """The id of the message of which it is one plural form."""
    fuzzy: str | None = None
    """None unless its translation is marked as out of date. Then the source that was translated, or empty."""
    written: tuple[Written, Written] | None = None
    """The source and the target as a bilingual file stores them."""
    details: Details = PLAIN


@dataclass(frozen=True, eq=False)
class Document:
    name: str
    """The path as the user gave it."""
    text: str
    """The decoded file, line ends untouched; for a format without lines, the text taken from it."""
    language: str
    """A BCP 47 tag, `und` when it is not known."""
    sentences: tuple[Sentence, ...]
    has_lines: bool = True
    """Whether `text` is the file itself, so that lines and columns mean something to the user."""
    code_blocks: tuple[CodeBlock, ...] = ()
    has_links: bool = True
    """Whether its format gives `Sentence.urls`. Plain text, subtitles and PDF have only the addresses they show."""
    messages: tuple[Message, ...] | None = None
    """None unless it is a message file."""
    clock: tuple[tuple[int, float], ...] = ()
    """Internal: in subtitles, ascending offsets with the second at which the text there is shown."""

    @classmethod
    def of(cls, sentences: Iterable[str], language: str = "und", name: str = "<text>") -> "Document":
        """A document of sentences that are already split, one a line."""
        placed, at = [], 0
        for text in sentences:
            placed.append(Sentence(text, at, at + len(text)))
            at += len(text) + 1
        return cls(name, "".join(f"{sentence.text}\n" for sentence in placed), language, tuple(placed))

    @cached_property
    def texts(self) -> list[str]:
        """Internal, and read-only: the text of each sentence."""
        return [sentence.text for sentence in self.sentences]

    @cached_property
    def line_starts(self) -> list[int]:
        if "\r" not in self.text:  # ten times as quick
            return [0, *accumulate(len(line) + 1 for line in self.text.split("\n")[:-1])]
        return [0, *(end.end() for end in re.finditer(r"\r\n?|\n", self.text))]

    @cached_property
    def direction(self) -> Literal["ltr", "rtl"]:
        """By the script of the whole text: the language may have several, and a sentence may start with a name."""
        sample = self.sentences[:: 1 + len(self.sentences) // 50]
        kinds = Counter(map(bidirectional, "".join([sentence.text[:100] for sentence in sample])))
        return "rtl" if 2 * (kinds["R"] + kinds["AL"]) > kinds["L"] else "ltr"

    def position(self, offset: int) -> tuple[int, int]:
        """The line and column of an offset, both from 1."""
        line = bisect_right(self.line_starts, offset)
        return line, offset - self.line_starts[line - 1] + 1

    def is_aside(self, sentence: Sentence) -> bool:
        """Internal: whether it names a speaker or describes a sound, in subtitles."""
        return sentence.kind == "label" and bool(self.clock)

    def with_blank(self, numbers: Collection[int]) -> "Document":
        """Internal: with some sentences hidden from an aligner, which skips blank lines."""
        sentences = list(self.sentences)
        for number in numbers:
            sentences[number] = replace(sentences[number], text="")
        return replace(self, sentences=tuple(sentences)) if numbers else self

    def time_of(self, sentence: Sentence) -> tuple[float, float]:
        """Internal: the seconds at which a sentence of subtitles starts and ends."""

        def at(offset: int, after: int) -> float:
            (start, early), (end, late) = self.clock[max(after - 1, 0)], self.clock[min(after, len(self.clock) - 1)]
            return early + (late - early) * (offset - start) / max(end - start, 1)

        first, last = (sentence.start, inf), (sentence.end, -inf)
        return at(sentence.start, bisect_right(self.clock, first)), at(sentence.end, bisect_right(self.clock, last))

    def prose(self, numbers: Iterable[int]) -> str:
        """The text of some sentences as one passage."""
        texts = [self.sentences[number].text for number in numbers]
        return texts[0] if len(texts) == 1 else language(self.language).space.join(texts)
