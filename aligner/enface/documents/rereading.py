"""Reading a buffer again after an edit: only from just before the change to where the reader is back in step."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Hashable, Iterator
from itertools import compress
from operator import attrgetter
from typing import NamedTuple

from enface.documents.blocks import Block, Layout
from enface.documents.model import Sentence
from enface.memo import Memo
from enface.sequences import common_end, common_ends, common_start

_BLOCKS = attrgetter("blocks")


class Piece(NamedTuple):
    start: int
    layout: Layout
    """With offsets from `start`."""
    independent: bool = True
    """Whether a reader that starts here finds, from here on, what it finds when it starts at the top."""


class _Version(NamedTuple):
    text: str
    context: Hashable
    starts: list[int]
    layouts: list[Layout]
    blocks: list[tuple[int, Block]]
    """Of all layouts."""


class _Split(NamedTuple):
    language: str
    blocks: list[tuple[int, Block]]
    sentences: tuple[Sentence, ...]


class Rereader:
    """Holds the last version of one buffer. That is replaced whole, so threads may share it."""

    def __init__(self) -> None:
        self.memo = Memo()
        self._last = _Version("", None, [], [], [])
        self._split = _Split("", [], ())

    def layout(self, text: str, context: Hashable, pieces: Callable[[int], Iterator[Piece]]) -> Layout:
        """Read `text` with `pieces`, which starts at a given offset and looks one piece ahead at most.

        `context` is whatever else, anywhere in the text, the pieces depend on.
        """
        old = self._last if self._last.context == context else _Version("", context, [], [], [])
        head, tail = common_ends(old.text, text)
        shift = len(text) - len(old.text)
        kept = max(0, bisect_right(old.starts, head) - 3)
        starts, layouts = old.starts[:kept], old.layouts[:kept]
        resumed = len(old.starts)
        for start, part, independent in pieces(old.starts[kept] if kept else 0):
            if not independent and len(layouts) > kept:
                layouts[-1].extend(part, start - starts[-1])
                continue
            same = bisect_left(old.starts, start - shift) if start > len(text) - tail else 0
            if same and old.starts[same : same + 1] == [start - shift]:
                resumed = same
                break
            starts.append(start)
            layouts.append(part)
        before, after = (sum(map(len, map(_BLOCKS, parts))) for parts in (old.layouts[:kept], old.layouts[resumed:]))
        blocks = old.blocks[:before] + Layout.joined(starts[kept:], layouts[kept:]).blocks
        blocks += [(origin + shift, block) for origin, block in old.blocks[len(old.blocks) - after :]]
        starts += [later + shift for later in old.starts[resumed:]]
        layouts += old.layouts[resumed:]
        self._last = _Version(text, context, starts, layouts, blocks)
        listed = compress(zip(starts, layouts, strict=True), map(attrgetter("listings"), layouts))
        return Layout(list(blocks), [listing.shifted(at) for at, part in listed for listing in part.listings])

    def sentences(self, layout: Layout, language: str) -> tuple[Sentence, ...]:
        """As `Layout.sentences`. Those before the change are the same as last time, and those after it are shifted."""
        old, blocks = self._split if self._split.language == language else _Split(language, [], ()), layout.blocks
        head, tail, shift = common_start(old.blocks, blocks), 0, 0
        if head < min(len(old.blocks), len(blocks)):
            shift = blocks[-1][0] - old.blocks[-1][0]
            shifted = [(origin + shift, block) for origin, block in old.blocks[head:]]
            tail = common_end(shifted, blocks, len(blocks) - head)
        first, last = (bisect_left(old.sentences, at, key=attrgetter("block")) for at in (head, len(old.blocks) - tail))
        sentences, added = list(old.sentences[:first]), len(blocks) - len(old.blocks)
        for number, (origin, block) in enumerate(blocks[head : len(blocks) - tail], head):
            sentences += block.sentences(language, origin, number)
        sentences += [
            Sentence(
                s.text, s.start + shift, s.end + shift, s.block + added, s.kind, s.urls, s.code, s.shifts, s.styles
            )
            for s in old.sentences[last:]
        ]
        self._split = found = _Split(language, list(blocks), tuple(sentences))
        return found.sentences
