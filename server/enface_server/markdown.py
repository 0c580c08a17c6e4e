"""The user's text as Markdown that shows just that text: no link, image, HTML or command comes of it."""

import re
from collections.abc import Iterable

from enface_server.words import is_wordy

_ACTIVE = re.compile(
    r"""[\\`*_\[\]<>~|$@]
    | &(?=\#?\w+;)          # a character reference
    | :(?=//)|(?<=www)\.    # a bare address, which GitHub's dialect makes a link
    """,
    re.VERBOSE | re.IGNORECASE,
)
_OPENS_BLOCK = re.compile(r"^(?:\d+(?=[.)](?:\s|$))|(?=[-+#=]))")
# Line ends and controls, and the marks that would reorder what stands after the text.
_UNSEEN = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def plain(text: str) -> str:
    """On one line, and of the same length."""
    return _UNSEEN.sub(" ", text)


def escaped(text: str, bold: Iterable[tuple[int, int]] = ()) -> str:
    """One line of Markdown, with some stretches in bold."""
    text = plain(text)
    characters = list(text)
    for active in _ACTIVE.finditer(text):
        characters[active.start()] = "\\" + active[0]
    for start, end in _joined(text, bold):
        characters[start] = "**" + characters[start]
        characters[end - 1] += "**"
    return _OPENS_BLOCK.sub(lambda opening: opening[0] + "\\", "".join(characters).strip())


def right_to_left(line: str, has_html: bool) -> str:
    """Editors drop the attribute `dir`, so an isolate gives the direction."""
    isolated = f"\u2067{line}\u2069"
    return f'<div align="right">\n\n{isolated}\n\n</div>' if has_html else isolated


def _joined(text: str, stretches: Iterable[tuple[int, int]]) -> list[tuple[int, int]]:
    """Neighbours as one stretch, each without the punctuation at its ends, beside which ** is not always bold."""
    joined: list[tuple[int, int]] = []
    for start, end in sorted(stretches):
        end = min(end, len(text))
        while start < end and not is_wordy(text[start]):
            start += 1
        while start < end and not is_wordy(text[end - 1]):
            end -= 1
        if start >= end:
            continue
        if joined and not text[joined[-1][1] : start].strip():
            joined[-1] = joined[-1][0], max(end, joined[-1][1])
        else:
            joined.append((start, end))
    return joined
