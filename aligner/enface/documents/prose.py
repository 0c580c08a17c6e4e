"""Text taken out of markup, which remembers where each character came from."""

import re
import unicodedata
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator

from enface.languages.scripts import FULL_WIDTH

_INVISIBLE = "\xad\u200b\u2060\ufeff"
_BREAKING = "\t\n\v\f\r\x1c-\x1f\x85\u2028\u2029"
_ODD = re.compile(f"[{_INVISIBLE}{_BREAKING}\u1680\u2000-\u200a\u205f\u3000]")
_GAP = re.compile(rf"[\s{_INVISIBLE}]{{2,}}|[{_INVISIBLE}{_BREAKING}]|\A\s|\s\Z")
_NOT_ASCII = re.compile(r"[\x00-\x7f]?[^\x00-\x7f]+")
_NO_SPACE_BETWEEN = (
    f"[{FULL_WIDTH}][{FULL_WIDTH}“”‘’…—·]|[“”‘’…—·][{FULL_WIDTH}]|[，。、：；！？（）「」].|.[，。、：；！？（）「」]"
)
"""Two characters of Chinese or Japanese that only wrapping parts. Compiled on first use, which takes milliseconds."""


class Trace:
    """Pieces of text, each standing for a stretch of the file."""

    __slots__ = ("ends", "indexes", "length", "pieces", "starts")

    def __init__(self) -> None:
        self.pieces: list[str] = []
        self.indexes: list[int] = []
        self.starts: list[int] = []
        self.ends: list[int] = []
        self.length = 0

    def add(self, text: str, start: int, end: int) -> None:
        if text:
            self.pieces.append(text)
            self.indexes.append(self.length)
            self.starts.append(start)
            self.ends.append(end)
            self.length += len(text)

    def start(self, index: int) -> int:
        """The offset at which the character at `index` starts."""
        piece = bisect_right(self.indexes, index) - 1
        return min(self.starts[piece] + index - self.indexes[piece], max(self.starts[piece], self.ends[piece] - 1))

    def end(self, index: int) -> int:
        """The offset at which the text before `index` ends."""
        piece = bisect_left(self.indexes, index) - 1
        within = index - self.indexes[piece]
        whole = within == len(self.pieces[piece])
        return self.ends[piece] if whole else min(self.starts[piece] + within, self.ends[piece])

    def index(self, offset: int) -> int:
        """The index of the first character that starts at `offset` or later."""
        piece = bisect_right(self.ends, offset)
        if piece == len(self.ends):
            return self.length
        return self.indexes[piece] + min(max(0, offset - self.starts[piece]), len(self.pieces[piece]))

    def shifts(self, first: int, last: int) -> tuple[tuple[int, int], ...]:
        """`Sentence.shifts` of the text from `first` to `last`."""
        found, origin, lead = [], self.start(first), 0
        for piece in range(bisect_right(self.indexes, first), bisect_left(self.indexes, last)):
            index, offset = self.indexes[piece] - first, self.starts[piece] - origin
            if offset - index != lead:
                found.append((index, offset))
                lead = offset - index
        return tuple(found)

    def cleaned(self) -> "Trace":
        """The text as `Sentence.text` has it: composed, trimmed, on one line, without invisible characters."""
        text = "".join(self.pieces)
        if is_clean(text):
            return self
        spaced = self.edited(text, _gaps(text))
        text = "".join(spaced.pieces)
        return spaced if unicodedata.is_normalized("NFC", text) else spaced.edited(text, _compositions(text))

    def edited(self, text: str, edits: Iterable[tuple[int, int, str]]) -> "Trace":
        edited, done = Trace(), 0
        for first, last, replacement in edits:
            self._copy(edited, text, done, first)
            edited.add(replacement, self.start(first), self.end(last))
            done = last
        self._copy(edited, text, done, len(text))
        return edited

    def _copy(self, into: "Trace", text: str, first: int, last: int) -> None:
        piece = bisect_right(self.indexes, first)
        while first < last:
            stop = min(last, self.indexes[piece]) if piece < len(self.indexes) else last
            into.add(text[first:stop], self.start(first), self.end(stop))
            first, piece = stop, piece + 1


def is_clean(text: str) -> bool:
    text = text.replace("\xa0", " ").replace("\u202f", " ")  # alone they stay, and French is full of them
    return (
        "  " not in text
        and text[:1] != " " != text[-1:]
        and (text.isprintable() or not _ODD.search(text))
        and unicodedata.is_normalized("NFC", text)
    )


def clean(text: str) -> str:
    """What `Trace.cleaned` does, for text whose place does not matter."""
    trace = Trace()
    trace.add(text, 0, len(text))
    return "".join(trace.cleaned().pieces)


def gap(before: str, after: str) -> str:
    """What stands for something that is taken out between two texts: a space, if their words would touch."""
    touch = after[:1].isalnum() and (before[-1:].isalnum() or before.endswith((".", ",", ";", ":", "!", "?")))
    return " " if touch and not re.search(f"[{FULL_WIDTH}]", before[-1] + after[0]) else ""


def _gaps(text: str) -> Iterator[tuple[int, int, str]]:
    """Runs of white space and invisible characters, with what they become. A lone no-break space stays."""
    for gap in _GAP.finditer(text):
        first, last = gap.span()
        visible = gap[0].strip(_INVISIBLE)
        wrapped = "\n" in visible or "\r" in visible
        joined = (
            not visible
            or first == 0
            or last == len(text)
            or (wrapped and (text[first] == "\xad" or re.match(_NO_SPACE_BETWEEN, text[first - 1] + text[last])))
        )
        yield first, last, "" if joined else " "


def _compositions(text: str) -> Iterator[tuple[int, int, str]]:
    """Each letter with the marks, or Hangul syllable with the parts, that NFC would change."""
    for run in _NOT_ASCII.finditer(text):
        if unicodedata.is_normalized("NFC", run[0]):
            continue
        first = run.start()
        for last in range(first + 1, run.end() + 1):
            if last < run.end() and _attaches(text[last]):
                continue
            if (composed := unicodedata.normalize("NFC", text[first:last])) != text[first:last]:
                yield first, last, composed
            first = last


def _attaches(character: str) -> bool:
    return unicodedata.category(character)[0] == "M" or "\u1160" <= character <= "\u11ff"


def without_spaces(text: str) -> str:
    """For comparing texts, since spaces and line ends vary with the layout and the language."""
    return "".join(text.split())
