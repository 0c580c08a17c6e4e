"""SubStation Alpha subtitles, advanced or not: the text of the Dialogue events."""

import re
from collections.abc import Iterator

from enface.documents.blocks import Layout
from enface.documents.descriptor import TextFormat
from enface.documents.faults import Unreadable
from enface.documents.formats._cues import TIME, Cue, Line, layout_of, seconds
from enface.documents.offsets import LINE
from enface.documents.rereading import Rereader

_FIELDS = "layer,start,end,style,name,marginl,marginr,marginv,effect,text"
_MARKUP = re.compile(r"\\[Nnh{}]|\{[^{}]*+\}")
_DRAWING = re.compile(r"\\p\s*(\d)")
_TIME = re.compile(TIME)
_ESCAPED = {"h": "\xa0", "{": "{", "}": "}"}


def layout(text: str, rereader: Rereader) -> Layout:
    cues = list(_cues(text))
    if not cues and text.strip() and not re.search(r"\[(?:Script Info|Events)\]", text, re.IGNORECASE):
        raise Unreadable("has no subtitles: no line starts with Dialogue:")
    return layout_of(_without_copies(cues))


def _cues(text: str) -> Iterator[Cue]:
    fields = _FIELDS.split(",")
    for number, found in enumerate(LINE.finditer(text), 1):
        kind, _, rest = found[1].partition(":")
        kind = kind.strip().lower()
        if kind == "format" and (named := rest[:1000].lower().replace(" ", "").strip().split(","))[-1] == "text":
            fields = named
        elif kind == "dialogue":
            values = rest.split(",", len(fields) - 1)
            if len(values) < len(fields):
                raise Unreadable(f"line {number} has {len(values)} fields, and an event needs {len(fields)}")
            event = dict(zip(fields, values, strict=True))
            times = (_TIME.search(event.get(name, "")) for name in ("start", "end"))
            start, end = (seconds(*time.groups("0")) if time else 0.0 for time in times)
            yield Cue(start, end, _lines(values[-1], found.end(1) - len(values[-1])), event.get("style", ""))


def _lines(written: str, start: int) -> list[Line]:
    """Braces hold override tags, karaoke marks or a comment."""
    lines: list[Line] = [[]]
    done, is_drawing = 0, False
    for mark in _MARKUP.finditer(written):
        if not is_drawing:
            lines[-1].append((written[done : mark.start()], start + done, start + mark.start()))
        if mark[0][0] == "{":
            if scales := _DRAWING.findall(mark[0]):
                if is_drawing:  # it stood between two words
                    lines.append([])
                is_drawing = scales[-1] != "0"
        elif mark[0][1] in _ESCAPED:
            lines[-1].append((_ESCAPED[mark[0][1]], start + mark.start(), start + mark.end()))
        else:
            lines.append([])
        done = mark.end()
    if not is_drawing:
        lines[-1].append((written[done:], start + done, start + len(written)))
    return lines


def _without_copies(cues: list[Cue]) -> Iterator[Cue]:
    """A sign is written once for each of its layers, and for each frame in which it moves."""
    shown: dict[tuple[str, str], Cue] = {}
    for cue in cues:
        last = shown.get(key := (cue.text, cue.style))
        shown[key] = cue
        is_frame = last and cue.start == last.end and cue.end - cue.start < 0.2
        if not (last and (is_frame or (cue.start < last.end and last.start < cue.end))):
            yield cue


FORMAT = TextFormat("ASS", (".ass", ".ssa"), layout)
