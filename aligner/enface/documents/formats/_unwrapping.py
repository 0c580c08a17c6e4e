"""What plain text and PDF share: telling from two lines how the text went on before it was wrapped."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise, starmap

from enface.languages.common import AFTER_OPEN_HYPHEN, AFTER_TRUE_HYPHEN
from enface.languages.descriptor import any_of, is_listed

BULLET = re.compile(r"\s*(?:[-*+]\s|[•◦▪‣●○■□]|(?<=\s{4})o\s[A-Z])")
NUMBERED = re.compile(r"\s*(?:\(?(?:\d{1,3}|[a-z]|[ivx]{2,4})\)|(?:\d{1,3}|[A-Za-z])(?:\.\d{1,3})*\.)\s")

_CLOSED = re.compile(r"""[.!?…:;。！？：؟।۔։።፡፧။។][\s"'”’“»«)\]」』）]*$""")
_ADDRESS = re.compile(r"""(?:://\S*|(?:^|[\s"“«(])[~.]{0,2}/(?:\S*/)?)(?:(?<=/)|(?<=[-_=?&]))$""")
_REST_OF_ADDRESS = re.compile(r"""[\w~%-]*(?:/|[._=]\w|(?<=\w)\s?["”»])""")
_COMPOUND = re.compile(r"\w+(?:-\w+)*")
_LAST_LETTERS = re.compile(r"(?<![^\W\d_])[^\W\d_]+(?=[-‐\xad]$)")
_FIRST_LETTERS = re.compile(r"[^\W\d_]+")
_CONJUNCTION = re.compile(rf"{any_of(AFTER_OPEN_HYPHEN)}\b(?!-)")


def is_closed(line: str) -> bool:
    """Whether a sentence or clause may end with the line."""
    return _CLOSED.search(line.rstrip()[-8:]) is not None


def joint(line: str, following: str) -> str:
    """What stood where the line was broken: white space, or nothing within a word or an address."""
    if line[-1] not in "-/_=?&":
        return "\n"
    if (
        line.endswith("://")
        or re.fullmatch(r"[\w:]=", line[-2:])
        or (_ADDRESS.search(line[-200:]) and _REST_OF_ADDRESS.match(following))
    ):
        return ""
    within = line[-1] == "-" and line[-2:-1].isalnum() and following[0].isalnum()
    return "" if within and not _CONJUNCTION.match(following) else "\n"


class Hyphens:
    """Tells the hyphens that a typesetter added from those of the words, by the document's other words."""

    def __init__(self, lines: Sequence[str]) -> None:
        self._words: Counter[str] = Counter()
        broken = False
        for line in lines:
            words = _COMPOUND.findall(line.lower())
            ends_broken = line.endswith(("-", "‐", "\xad"))
            self._words.update(words[broken : len(words) - ends_broken])
            broken = ends_broken
        # A long document in which no known word is broken was set without hyphenation.
        halves = filter(None, starmap(_halves, pairwise(lines)))
        self._is_hyphenated = len(lines) < 100 or any(self._words["".join(pair).lower()] for pair in halves)

    def breaks_word(self, line: str, following: str) -> bool:
        if not (halves := _halves(line, following)):
            return False
        (head, tail), words = halves, self._words
        first, second = head.lower(), tail.lower()
        whole, hyphenated = words[first + second], words[f"{first}-{second}"]
        if whole or hyphenated:
            return whole >= hyphenated
        if not self._is_hyphenated or _CONJUNCTION.match(following) or is_listed(second, AFTER_TRUE_HYPHEN):
            return False
        is_compound = len(first) > 3 and len(second) > 2 and words[first] and words[second]
        return not is_compound and len(first) > 1 and head[-1].isupper() == tail[0].isupper()


def _halves(line: str, following: str) -> tuple[str, str] | None:
    head = _LAST_LETTERS.search(line[-60:]) if line[-1] in "-‐\xad" else None
    tail = _FIRST_LETTERS.match(following)
    return (head[0], tail[0]) if head and tail else None
