"""Reading a buffer again after an edit: only from just before the change to where the reader is back in step."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Hashable, Iterator
from typing import NamedTuple

from enface.documents.blocks import Layout
from enface.memo import Memo
from enface.sequences import common_ends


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


class Rereader:
    """Holds the last version of one buffer. That is replaced whole, so threads may share it."""

    def __init__(self) -> None:
        self.memo = Memo()
        self._last = _Version("", None, [], [])

    def layout(self, text: str, context: Hashable, pieces: Callable[[int], Iterator[Piece]]) -> Layout:
        """Read `text` with `pieces`, which starts at a given offset and looks one piece ahead at most.

        `context` is whatever else, anywhere in the text, the pieces depend on.
        """
        old = self._last if self._last.context == context else _Version("", context, [], [])
        head, tail = common_ends(old.text, text)
        shift = len(text) - len(old.text)
        kept = max(0, bisect_right(old.starts, head) - 3)
        starts, layouts = old.starts[:kept], old.layouts[:kept]
        for start, part, independent in pieces(old.starts[kept] if kept else 0):
            if not independent and len(layouts) > kept:
                layouts[-1].extend(part, start - starts[-1])
                continue
            same = bisect_left(old.starts, start - shift) if start > len(text) - tail else 0
            if same and old.starts[same : same + 1] == [start - shift]:
                starts += [later + shift for later in old.starts[same:]]
                layouts += old.layouts[same:]
                break
            starts.append(start)
            layouts.append(part)
        self._last = _Version(text, context, starts, layouts)
        return Layout.joined(starts, layouts)
