"""What subtitles for the deaf add to speech: the names of speakers and the descriptions of sounds."""

import re
from collections.abc import Iterator

_ASIDE = re.compile(
    r"""(?: ^[ ]*[-–—]?[ ]* | (?<=[.!?…。！？♪"”»\])）】*:])[ ]* )
        (?: (?P<sound> \[[^\[\]]*\] | [(（][^()（）]*[)）] | 【[^【】]*】 | \*\s[^*]+\s\* | ♪[♪ ]*$ ) :?
          | (?P<speaker> [^\W\d_][\w .'’#&-]{1,24} (?:[ ]?[(\[][^()\[\]]*[)\]])? : ) (?=\s|$) )""",
    re.VERBOSE | re.MULTILINE,
)
_BEFORE_BRACKET = re.compile(r"""(?:\A|[.!?…。！？♪"”»\])）】*:])\s*\Z""")
_LONGEST_CUE = 1000  # a bound on work


def asides(text: str) -> Iterator[tuple[int, int]]:
    """Their places in the lines of a cue. One in the middle of a sentence stays a part of it."""
    at = 0
    while len(text) <= _LONGEST_CUE and (found := _ASIDE.search(text, at)):
        opens_line = found.start() == 0 or text[found.start() - 1] == "\n"
        if found["speaker"]:
            is_aside = opens_line and re.split(r"[(\[]", found["speaker"])[0].isupper()
        elif found["sound"][0] == "♪":  # which, after words, is the end of a line of a song
            is_aside = opens_line
        else:
            is_aside = found[0].lstrip()[0] not in "(（" or bool(_BEFORE_BRACKET.search(text, 0, found.start()))
        if is_aside:
            yield found.span()
        at = found.end() if is_aside else found.start() + 1
