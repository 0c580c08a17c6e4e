"""SubRip and WebVTT, and what YouTube's SBV has in common with them."""

import re
from collections.abc import Iterator
from html import unescape

from enface.documents.blocks import Layout
from enface.documents.descriptor import TextFormat
from enface.documents.faults import Unreadable
from enface.documents.formats._cues import TIME, Cue, Line, layout_of, seconds
from enface.documents.offsets import LINE
from enface.documents.rereading import Rereader

_TIMING = re.compile(rf"\s*{TIME}\s*-->\s*{TIME}")
_ENTITY = r"(?P<entity>&(?:#[0-9]{1,8}|#x[0-9a-f]{1,8}|[a-z][a-z0-9]{1,31});?)"
_TAGS = r"<rt>[^<]*|</?(?:[biusc]|v|lang|font|ruby|rt|span)(?:[.\s][^<>]*)?>|<[\d:.]+>|\{\\[^{}]*\}|\{/?[biu]\}"
_FIRST_MARKUP = re.compile(f"{_ENTITY}|{_TAGS}", re.IGNORECASE)
# Converters leave the codes of ASS and MicroDVD in SubRip.
MARKUP = re.compile(
    r"(?P<line></?(?:br|p)\s*/?>|\[br\]|(?-i:(?<![a-zA-Z]:)\\N)|<v[.\s][^<>]*>|\{\\[^{}]*?(?<=\\)p[1-9][^{}]*+\}[^{]*)"
    rf"|(?P<space>(?-i:\\h(?![a-z]{{2}})))|{_ENTITY}|{_TAGS}|<rp>[^<]*|</?(?:r[pb]|em|strong)>|<!--[^<>]*-->|\{{[ycfsp]:[^{{}}]*\}}",
    re.IGNORECASE,
)

Timed = tuple[float, float, list[tuple[int, str]]]
"""A cue's start and end, and its lines as they are written, with their offsets."""


def layout(text: str, rereader: Rereader) -> Layout:
    return _layout(text, MARKUP)


def first_layout(text: str) -> Layout:
    """As the first release read it, which knew less markup."""
    return _layout(text, _FIRST_MARKUP)


def _layout(text: str, markup: re.Pattern[str]) -> Layout:
    found = list(timed(text, _TIMING))
    if not found and text.strip() and not _is_webvtt(text):
        raise Unreadable("has no subtitles: no line is like 00:00:01,000 --> 00:00:02,500")
    return layout_of(cue(one, markup) for one in found)


def _is_webvtt(text: str) -> bool:
    return text[:100].lstrip("\ufeff \r\n").startswith("WEBVTT")


def timed(text: str, pattern: re.Pattern[str]) -> Iterator[Timed]:
    """The lines below each that has two times."""
    last: Timed | None = None
    is_open, is_webvtt = False, _is_webvtt(text)
    for found in LINE.finditer(text):
        line = found[1]
        if timing := pattern.match(line):
            if last:
                if pattern is _TIMING and is_open and last[2] and last[2][-1][1].strip().isdigit():
                    last[2].pop()  # the new cue's number
                yield last
            last, is_open = (seconds(*timing.groups("0")[:4]), seconds(*timing.groups("0")[4:]), []), True
        elif not line or (line.isspace() and not is_webvtt):
            is_open = False
        elif last and (is_open or not is_webvtt):  # SubRip has no comments, so text after a stray blank line counts
            last[2].append((found.start(), line))
            is_open = True
    if last:
        yield last


def cue(found: Timed, markup: re.Pattern[str]) -> Cue:
    lines: list[Line] = []
    for start, written in found[2]:
        lines.append([])
        done = 0
        for mark in markup.finditer(written):
            lines[-1].append((written[done : mark.start()], start + done, start + mark.start()))
            if mark.lastgroup == "line":
                lines.append([])
            elif mark.lastgroup:
                shown = "\xa0" if mark.lastgroup == "space" else unescape(mark[0])
                lines[-1].append((shown, start + mark.start(), start + mark.end()))
            done = mark.end()
        lines[-1].append((written[done:], start + done, start + len(written)))
    return Cue(found[0], found[1], lines)


FORMAT = TextFormat("subtitles", (".srt", ".vtt"), layout)
