"""From the cues of any subtitles to blocks. A sentence that runs over several cues is one sentence."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from enface.documents.blocks import Builder, Layout

TIME = r"(?:(\d{1,4}):)?(\d{1,2}):(\d{1,2})(?:[.,:](\d{1,3}))?"

Line = list[tuple[str, int, int]]
"""What is shown of a line, in pieces, each with the stretch of the file that it stands for."""

_CLOSED = re.compile(r"""[.!?…。！？؟।♪)\]）][\s"'”’»」』]*$""")
_LONGEST_PAUSE = 2.0
"""Seconds after which a cue does not go on with the one before."""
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
        for line in filter(None, cue.lines):
            if _shown(line).lstrip().startswith(("-", "–", "—")):  # another speaker
                builder.close()
            for piece in line:
                builder.text(*piece)
            builder.text("\n", line[-1][2])
    return builder.finish()


def _shown(line: Line) -> str:
    return "".join([piece[0] for piece in line])


def _continues(before: Cue, cue: Cue) -> bool:
    if cue.start - before.end > _LONGEST_PAUSE or cue.style != before.style or cue.text.startswith(("[", "(", "♪")):
        return False
    if before.text.endswith(("...", "…")):
        return cue.text.lstrip(".… ")[:1].islower()
    return not _CLOSED.search(before.text[-8:])
