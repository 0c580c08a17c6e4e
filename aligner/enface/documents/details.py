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
    name: str = ""
    """How the file writes it, such as `<g id="1">` or `{1>`."""
    type: str = ""
    """What the file calls its purpose, such as `bold` or `xlf:lb`."""
    is_gap: bool = False
    """Whether it is all that parts two words, so that a space takes its place in a text without tags."""
    is_protection: bool = False
    """Whether it is an end of text that must stay as it is, and stands for no markup."""
    can_delete: bool | None = None
    can_copy: bool | None = None
    can_reorder: bool | None = None
    """None where the file does not say."""


@dataclass(slots=True, unsafe_hash=True)  # a frozen class is slow to make
class Written:
    """One side of a unit as it is stored, with all its white space. Read-only."""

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
    noun: Literal["unit", "segment", "row"] = "unit"
    """What its tool calls it."""
    state: str = ""
    """The state that marks it as not finished, as its tool calls it. `Unit.fuzzy` is then not None."""
    progress: Literal["copy", "stale", "draft"] = "stale"
    """What such a target is: the source itself, perhaps the translation of another source, or one to be reviewed."""
    max_length: int | None = None
    """How long the target may be."""
    size_unit: Literal["character", "byte"] = "character"
    size: int | None = None
    """What counts against `max_length`, unless that is the number of characters in the stored target."""
    formats: tuple[str, ...] | None = None
    """Gettext's names of the syntax of its placeholders, such as `c` or `no-python`. None if the file cannot say."""
    plural_source: str = ""
    """Of a plural form: the source for most numbers, whose placeholders any form may use."""
    is_exact: bool = False
    """Whether it is a plural form for so few numbers that it may spell them out."""


PLAIN = Details()
