"""YouTube's SBV subtitles."""

import re

from enface.documents.blocks import Layout
from enface.documents.descriptor import TextFormat
from enface.documents.faults import Unreadable
from enface.documents.formats._cues import TIME, layout_of
from enface.documents.formats.subtitles import MARKUP, cue, timed
from enface.documents.rereading import Rereader

_TIMING = re.compile(rf"\s*+{TIME}\s*+,\s*+{TIME}\s*$")
_MARKUP = re.compile(rf"^\s*+>>|{MARKUP.pattern}", re.IGNORECASE)
"""With the mark of a new speaker."""


def layout(text: str, rereader: Rereader) -> Layout:
    found = list(timed(text, _TIMING))
    if not found and text.strip():
        raise Unreadable("has no subtitles: no line is like 0:00:01.000,0:00:02.500")
    return layout_of(cue(one, _MARKUP) for one in found)


FORMAT = TextFormat("SBV", (".sbv",), layout)
