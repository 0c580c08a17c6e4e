"""Reading a buffer again after an edit: only from just before the change to where the reader is back in step."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Hashable, Iterator
from operator import attrgetter, itemgetter
from typing import NamedTuple

from enface.documents.blocks import Block, Layout
from enface.documents.model import Sentence
from enface.memo import Memo
from enface.sequences import common_end, common_ends, common_start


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
    sizes: list[tuple[int, int]]
    """How many blocks and listings each piece has."""
    whole: Layout


class _Split(NamedTuple):
    language: str
    blocks: list[tuple[int, Block]]
    sentences: tuple[Sentence, ...]


class Rereader:
    """Holds the last version of one buffer. That is replaced whole, so threads may share it."""

    def __init__(self) -> None:
        self.memo = Memo()
        self._last = _Version("", None, [], [], Layout())
        self._split = _Split("", [], ())

    def layout(self, text: str, context: Hashable, pieces: Callable[[int], Iterator[Piece]]) -> Layout:
        """Read `text` with `pieces`, which starts at a given offset and looks one piece ahead at most.

        `context` is whatever else, anywhere in the text, the pieces depend on.
        """
        old = self._last if self._last.context == context else _Version("", context, [], [], Layout())
        head, tail = common_ends(old.text, text)
        shift = len(text) - len(old.text)
        kept = max(0, bisect_right(old.starts, head) - 3)
        starts, layouts, resumed = list[int](), list[Layout](), len(old.starts)
        for start, part, independent in pieces(old.starts[kept] if kept else 0):
            if not independent and layouts:
                layouts[-1].extend(part, start - starts[-1])
                continue
            same = bisect_left(old.starts, start - shift) if start > len(text) - tail else 0
            if same and old.starts[same : same + 1] == [start - shift]:
                resumed = same
                break
            starts.append(start)
            layouts.append(part)
        fresh, (blocks, listings) = Layout.joined(starts, layouts), (old.whole.blocks, old.whole.listings)
        first, last = ([sum(map(itemgetter(at), old.sizes[:stop])) for at in (0, 1)] for stop in (kept, resumed))
        whole = Layout(
            blocks[: first[0]] + fresh.blocks + [(origin + shift, block) for origin, block in blocks[last[0] :]],
            listings[: first[1]] + fresh.listings + [listing.shifted(shift) for listing in listings[last[1] :]],
        )
        starts = old.starts[:kept] + starts + [later + shift for later in old.starts[resumed:]]
        sizes = old.sizes[:kept] + [(len(part.blocks), len(part.listings)) for part in layouts] + old.sizes[resumed:]
        self._last = _Version(text, context, starts, sizes, whole)
        return Layout(list(whole.blocks), list(whole.listings))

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
