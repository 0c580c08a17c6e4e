"""What plain text and PDF share: telling from two lines how the text went on before it was wrapped."""

import re
from collections import Counter
from collections.abc import Iterable

BULLET = re.compile(r"\s*(?:[-*+]\s|[•◦▪‣●○■□])")
NUMBERED = re.compile(r"\s*(?:\(?(?:\d{1,3}|[a-z]|[ivx]{2,4})\)|(?:\d{1,3}|[A-Za-z])(?:\.\d{1,3})*\.)\s")

_CLOSED = re.compile(r"""[.!?…:;。！？：؟।][\s"'”’“»«)\]」』）]*$""")
_ADDRESS = re.compile(r"""(?:://\S*|(?:^|[\s"“«(])[~.]{0,2}/(?:\S*/)?)(?:(?<=/)|(?<=[-_=?&]))$""")
_REST_OF_ADDRESS = re.compile(r"[\w~%-]*(?:/|[._=]\w)")
_COMPOUND = re.compile(r"\w+(?:-\w+)*")
_LAST_LETTERS = re.compile(r"(?<![^\W\d_])[^\W\d_]+(?=[-‐\xad]$)")
_FIRST_LETTERS = re.compile(r"[^\W\d_]+")
# After these a hyphen at the end of a line waits for the second half of another word: "pre- and post-war".
_CONJUNCTION = re.compile(r"(?:and|or|und|oder|bzw|sowie|och|eller|og|és)\b(?!-)")
_PRONOUNS = frozenset({"il", "ils", "elle", "elles", "nous", "vous", "moi", "toi", "même", "mêmes", "là"})


def is_closed(line: str) -> bool:
    """Whether a sentence or clause may end with the line."""
    return _CLOSED.search(line.rstrip()[-8:]) is not None


def joint(line: str, following: str) -> str:
    """What stood where the line was broken: white space, or nothing within a word or an address."""
    if line[-1] not in "-/_=?&":
        return "\n"
    if line.endswith("://") or (_ADDRESS.search(line[-200:]) and _REST_OF_ADDRESS.match(following)):
        return ""
    within = line[-1] == "-" and line[-2:-1].isalnum() and following[0].isalnum()
    return "" if within and not _CONJUNCTION.match(following) else "\n"


class Hyphens:
    """Tells the hyphens that a typesetter added from those of the words, by the document's other words."""

    def __init__(self, lines: Iterable[str]) -> None:
        self._words: Counter[str] = Counter()
        broken = False
        for line in lines:
            words = _COMPOUND.findall(line.lower())
            ends_broken = line.endswith(("-", "‐", "\xad"))
            self._words.update(words[broken : len(words) - ends_broken])
            broken = ends_broken

    def breaks_word(self, line: str, following: str) -> bool:
        head, tail = _LAST_LETTERS.search(line[-60:]), _FIRST_LETTERS.match(following)
        if not head or not tail:
            return False
        first, second, words = head[0].lower(), tail[0].lower(), self._words
        whole, hyphenated = words[first + second], words[f"{first}-{second}"]
        if whole or hyphenated:
            return whole >= hyphenated
        if _CONJUNCTION.match(following) or second in _PRONOUNS or head[0][-1].isupper() != tail[0][0].isupper():
            return False
        return not (len(first) > 3 and len(second) > 2 and words[first] and words[second]) and len(first) > 1
