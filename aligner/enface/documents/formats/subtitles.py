"""SubRip and WebVTT. A sentence that runs over several cues is one sentence, since each language cuts it elsewhere."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from enface.documents.blocks import Builder, Layout
from enface.documents.descriptor import TextFormat
from enface.documents.faults import Unreadable
from enface.documents.formats.html import add_text
from enface.documents.offsets import LINE
from enface.documents.rereading import Rereader

_TIME = r"(?:(\d{1,4}):)?(\d{1,2}):(\d{1,2})(?:[.,:](\d{1,3}))?"
_TIMING = re.compile(rf"\s*{_TIME}\s*-->\s*{_TIME}")
_MARKUP = re.compile(
    r"<rt>[^<]*|</?(?:[biusc]|v|lang|font|ruby|rt|span)(?:[.\s][^<>]*)?>|<[\d:.]+>|\{\\[^{}]*\}|\{/?[biu]\}", re.I
)
_CLOSED = re.compile(r"""[.!?…。！？؟।♪)\]）][\s"'”’»」』]*$""")
_LONGEST_PAUSE = 2.0
"""Seconds after which a cue does not go on with the one before."""
_PUNCTUATED = 0.25
"""The share of cues that end in a stop, below which each cue is taken for a sentence."""


@dataclass
class _Cue:
    start: float
    end: float
    lines: list[tuple[int, str]] = field(default_factory=list)

    @property
    def text(self) -> str:
        return " ".join(_MARKUP.sub("", line) for _, line in self.lines).strip()


def layout(text: str, rereader: Rereader) -> Layout:
    cues = list(_cues(text))
    if not cues and text.strip() and not _is_webvtt(text):
        raise Unreadable("has no subtitles: no line is like 00:00:01,000 --> 00:00:02,500")
    cues = [cue for cue in cues if cue.text]
    punctuated = sum(bool(_CLOSED.search(cue.text[-8:])) for cue in cues) >= _PUNCTUATED * len(cues)
    builder = Builder()
    for number, cue in enumerate(cues):
        if not (number and punctuated and _continues(cues[number - 1], cue)):
            builder.close()
        for start, line in cue.lines:
            if _MARKUP.sub("", line).lstrip().startswith(("-", "–", "—")):  # another speaker
                builder.close()
            done = 0
            for markup in _MARKUP.finditer(line):
                add_text(builder, line[done : markup.start()], start + done)
                done = markup.end()
            add_text(builder, line[done:] + "\n", start + done)
    return builder.finish()


def _is_webvtt(text: str) -> bool:
    return text[:100].lstrip("\ufeff \r\n").startswith("WEBVTT")


def _cues(text: str) -> Iterator[_Cue]:
    cue, is_open, is_webvtt = None, False, _is_webvtt(text)
    for found in LINE.finditer(text):
        line = found[1]
        if timing := _TIMING.match(line):
            if cue:
                if is_open and cue.lines and cue.lines[-1][1].strip().isdigit():  # the new cue's number
                    cue.lines.pop()
                yield cue
            cue, is_open = _Cue(_seconds(*timing.groups("0")[:4]), _seconds(*timing.groups("0")[4:])), True
        elif not line or (line.isspace() and not is_webvtt):
            is_open = False
        elif cue and (is_open or not is_webvtt):  # SubRip has no comments, so text after a stray blank line counts
            cue.lines.append((found.start(), line))
            is_open = True
    if cue:
        yield cue


def _seconds(*parts: str) -> float:
    hours, minutes, seconds, fraction = parts
    return 3600 * int(hours) + 60 * int(minutes) + float(f"{seconds}.{fraction}")


def _continues(before: _Cue, cue: _Cue) -> bool:
    if cue.start - before.end > _LONGEST_PAUSE or cue.text.startswith(("[", "(", "♪")):
        return False
    if before.text.endswith(("...", "…")):
        return cue.text.lstrip(".… ")[:1].islower()
    return not _CLOSED.search(before.text[-8:])


FORMAT = TextFormat("subtitles", (".srt", ".vtt"), layout)
