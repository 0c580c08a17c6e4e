"""What a bilingual file says of a unit besides its sentences."""

from bisect import bisect_right
from dataclasses import dataclass
from typing import Literal, NamedTuple


class Tag(NamedTuple):
    """An inline code: it stands for markup of the file that was translated, and is no part of the text."""

    kind: Literal["open", "close", "alone"]
    key: str
    """The same for the two ends of a pair, and for its counterpart on the other side."""
    markup: str
    """What it stands for, such as `<b>`, where the file says so."""
    at: int
    """The index in `Written.text` before which it stands."""
    start: int
    """Its offset in the file."""


@dataclass(frozen=True, slots=True)
class Written:
    """One side of a unit as it is stored, with all its white space."""

    text: str = ""
    shifts: tuple[tuple[int, int], ...] = ()
    """Pairs of an index into `text` and its offset in the file: the first, and wherever they stop running in step."""
    tags: tuple[Tag, ...] = ()

    def offset(self, index: int) -> int:
        """The offset in the file of `text[index]`."""
        at, offset = self.shifts[bisect_right(self.shifts, index, key=lambda shift: shift[0]) - 1]
        return offset + index - at


@dataclass(frozen=True, slots=True)
class Details:
    context: str = ""
    """What tells it from other units with the same source, as gettext's `msgctxt` does."""
    is_locked: bool = False
    """Whether the translator may not change it. No check reports it."""
    is_confirmed: bool = False
    """Whether its state says that a person has confirmed or approved it."""


PLAIN = Details()
