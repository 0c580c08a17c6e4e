"""From the cues of any subtitles to blocks. A sentence that runs over several cues is one sentence."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain

from enface.documents.blocks import Builder, Layout
from enface.documents.formats._asides import asides
from enface.documents.model import Kind
from enface.languages.scripts import is_small

TIME = r"(?:(\d{1,4}):)?(\d{1,2}):(\d{1,2})(?:[.,:](\d{1,3}))?"

Line = list[tuple[str, int, int]]
"""What is shown of a line, in pieces, each with the stretch of the file that it stands for."""

_CLOSED = re.compile(r"""[.!?…。！？؟।۔։።፡፧။។♪)\]）][\s"'”’»」』]*$""")
_DASH = re.compile(r"^[^\S\n]*[-–—]", re.MULTILINE)
_LONGEST_PAUSE, _LONGEST_SUSPENSE = 2.0, 10.0
"""Seconds after which a cue does not go on with the one before; and the same after an ellipsis."""
_PUNCTUATED = 0.25
"""The share of cues that end in a stop, below which each cue is taken for a sentence."""


@dataclass
class Cue:
    start: float
    end: float
    lines: list[Line]
    style: str = ""
    """A sign on the screen does not go on with what is being said."""

    @cached_property
    def text(self) -> str:
        return " ".join(map(_shown, self.lines)).strip()


def seconds(*parts: str) -> float:
    """Of the groups of `TIME`."""
    hours, minutes, whole, fraction = parts
    return 3600 * int(hours) + 60 * int(minutes) + float(f"{whole}.{fraction}")


def layout_of(found: Iterable[Cue]) -> Layout:
    cues = [cue for cue in found if cue.text]
    punctuated = sum(bool(_CLOSED.search(cue.text[-8:])) for cue in cues) >= _PUNCTUATED * len(cues)
    builder = Builder()
    for number, cue in enumerate(cues):
        if not (number and punctuated and _continues(cues[number - 1], cue)):
            builder.close()
        _add(cue, builder)
    return replace(builder.finish(), clock=tuple(chain.from_iterable(map(_ticks, cues))))


def _add(cue: Cue, builder: Builder) -> None:
    """Another speaker starts a block, and each aside is a block of its own."""
    pieces = [piece for line in cue.lines if line for piece in (*line, ("\n", line[-1][2], line[-1][2] + 1))]
    text = _shown(pieces)
    cuts: dict[int, Kind] = {found.start(): "paragraph" for found in _DASH.finditer(text)}
    for first, last in asides(text):
        cuts = {at: kind for at, kind in cuts.items() if not first < at < last} | {first: "label", last: "paragraph"}
    at, places = 0, sorted(cuts, reverse=True)
    for shown, start, end in pieces:
        while places and places[-1] < at + len(shown):
            size = places.pop() - at
            builder.text(shown[:size], start, middle := min(start + size, end))
            builder.close()
            shown, start, at = shown[size:], middle, at + size
            builder.kind = cuts[at]
        builder.text(shown, start, end)
        at += len(shown)


def _ticks(cue: Cue) -> Iterator[tuple[int, float]]:
    """The text of a cue is taken to be spoken at an even pace."""
    pieces = [piece for line in cue.lines for piece in line if piece[0]]
    pace, done = (cue.end - cue.start) / len(_shown(pieces)), 0
    for shown, start, end in pieces:
        yield start, cue.start + pace * done
        yield end, cue.start + pace * (done := done + len(shown))


def _shown(line: Line) -> str:
    return "".join([piece[0] for piece in line])


def _continues(before: Cue, cue: Cue) -> bool:
    if cue.style != before.style or cue.text.startswith(("[", "(", "♪")):
        return False
    if before.text.endswith(("...", "…")):
        return cue.start - before.end <= _LONGEST_SUSPENSE and is_small(cue.text.lstrip(".… ")[:1])
    return cue.start - before.end <= _LONGEST_PAUSE and not _CLOSED.search(before.text[-8:])
