"""English that stands in a listing without being a comment or a string, as in output or a quoted text."""

import re

from enface.checks.listings.tokens import Token
from enface.languages.common import NOT_IN_CODE
from enface.languages.descriptor import any_of

_WORDING = re.compile(r"_?[^\W\d_]+(?:['’-][^\W\d_]+)*_?|[^\x00-\x7f]+|[.,:;!?'()*_]|\.\.\.")
_PHRASE = re.compile(
    rf"(?<![\w$./-])(?:(?<![a-z] )[A-Z][a-z']*(?:,? [A-Za-z][a-z']*)+"
    rf"|(?:[a-z']+,? )*{any_of(NOT_IN_CODE + ' a is this')}"
    r"(?:,? [a-z']+)*)(?![\w=(/-])"
)
"""Words in a row that are no command: they start with a capital, or have a word that commands lack."""
_NOT_PROSE = re.compile(r"`[^`]*`|(?:^|\s)(?:#|//).*|(?<![A-Za-z] )(?:\"[^\"]*\"|(?<!\w)'[^']*')")
_PLAIN = re.compile(r"[(<\"*_]*[A-Za-z][a-z'/-]*[.,:;!?)>\"*_]*")
_TELLING = re.compile(rf"(?<![\w-]){any_of(NOT_IN_CODE)}(?![\w=(-])")
_OPTION = re.compile(r"\S\s+--?[A-Za-z]")
_REACH = 300


def is_wording(token: Token) -> bool:
    """Whether it is a word or punctuation, as opposed to a number, a path or an operator."""
    return bool(_WORDING.fullmatch(token.text))


class Phrases:
    def __init__(self, code: str) -> None:
        self._code = code
        self._lines: dict[int, bool] = {}

    def has(self, token: Token) -> bool:
        found = _PHRASE.finditer(self._code, self._start_of_line(token.start), token.start + _REACH)
        return any(phrase.start() <= token.start <= phrase.end() and " " in phrase[0] for phrase in found)

    def is_on_prose_line(self, token: Token) -> bool:
        """The short last line of a paragraph is judged together with the line before it. A flag is no prose."""
        if re.match(r"--?[A-Za-z]", token.text):
            return False
        if (start := self._start_of_line(token.start)) not in self._lines:
            line = self._code[start : start + 2 * _REACH].partition("\n")[0]
            before = self._code[self._start_of_line(max(start - 1, 0)) : start]
            is_rest = before.rstrip()[-1:].isalpha() and line.endswith(".") and _is_prose(before)
            self._lines[start] = _is_prose(before + line if is_rest else line)
        return self._lines[start]

    def _start_of_line(self, at: int) -> int:
        return max(self._code.rfind("\n", max(at - _REACH, 0), at) + 1, at - _REACH)


def _is_prose(line: str) -> bool:
    """It is nearly all words, and is a sentence or has a word that code lacks."""
    line = _NOT_PROSE.sub(" ", line).strip()
    words = [word for word in line.split() if any(map(str.isalnum, word))]
    plain = sum(bool(_PLAIN.fullmatch(word)) for word in words)
    is_sentence = (line[:1].isupper() and line[-1] in ".:!?") or bool(_TELLING.search(line))
    return plain >= 4 and plain >= 0.7 * len(words) and is_sentence and not _OPTION.search(line)
