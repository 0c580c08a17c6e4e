"""Words and marks, the keys under which two of them count as the same, and sentences as runs of the keys' numbers.

Nothing here depends on the spaces round punctuation, so tokenised and ordinary text read alike.
"""

import re
import unicodedata
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from enface.alignment.arrays import Ints, Ragged, ints
from enface.alignment.forms import Forms
from enface.languages.scripts import HANGUL, KANA, UNSPACED

_COMBINING = "\u0300-\u036f\u0591-\u05bd\u05c1\u05c2\u064b-\u065f\u0670\u0900-\u0963\u0970-\u0dff\u200c\u200d"
_LETTERS = rf"[^\W\d_{UNSPACED}]"

LONGEST = 300
"""A bound on work: of a sentence with more tokens than this, only the start and the end are matched."""
TOKEN = re.compile(
    rf"{_LETTERS}+(?:[{_COMBINING}]+{_LETTERS}*)*"
    r"|\d+"
    r"|[\u30a1-\u30fa][\u30a1-\u30fa\u30fc]*"  # a word in katakana
    r"|[\u3041-\u3096]{1,2}"
    r"|[\u0e40-\u0e44\u0ec0-\u0ec4]?[\u0e01-\u0e2e\u0e81-\u0eae][\u0e30-\u0e3a\u0e45-\u0e4e\u0eb0-\u0ebc\u0ec8-\u0ecd]*"
    r"|[\u1000-\u102a\u1780-\u17b3][\u102b-\u103e\u1056-\u1059\u105e-\u108f\u17b4-\u17d3]*"  # so in Burmese and Khmer
    r"|፡፡|\.{2,}|…+|-{2,}|—+|\S"
)


class TokenType(IntEnum):
    """What a token is. The first six are also the ways in which a sentence can end."""

    WORD = 0
    COMMA = 1
    COLON = 2
    STOP = 3
    QUESTION = 4
    EXCLAMATION = 5
    QUOTE = 6
    APOSTROPHE = 7
    DASH = 8
    BRACKET = 9
    OTHER = 10
    NUMBER = 11


ENDINGS = 6

_MARKS = {
    character: (kind, key)
    for characters, kind, key in [
        (",，、،၊፣", TokenType.COMMA, ","),
        (";；؛·፤", TokenType.COLON, ";"),
        (":：៖፦", TokenType.COLON, ":"),
        (".。．।॥۔։።။។", TokenType.STOP, "."),
        ("…", TokenType.STOP, "…"),
        ("?？؟፧\u037e", TokenType.QUESTION, "?"),
        ("!！", TokenType.EXCLAMATION, "!"),
        ('"“”„‟«»「」『』＂', TokenType.QUOTE, '"'),
        ("'‘’‚‹›`", TokenType.APOSTROPHE, "'"),
        ("—–―", TokenType.DASH, "—"),
        ("-‐‑", TokenType.OTHER, "-"),
        ("(（[【", TokenType.BRACKET, "("),
        (")）]】", TokenType.BRACKET, ")"),
    ]
    for character in characters
}
_GREEK = "a v g d e z i t i c l m n x o p r s s t i f c ps o"
_CYRILLIC = "a b v g d e j z i i c l m n o p r s t u f h c c s s - i - e u a"
_SOUNDS: dict[int, str] = {
    **dict(zip(range(ord("α"), ord("ω") + 1), _GREEK.split(), strict=True)),
    **dict(zip(range(ord("а"), ord("я") + 1), [sound.strip("-") for sound in _CYRILLIC.split()], strict=True)),
    **dict(zip(map(ord, "kywłøđıіє"), "civlodiie", strict=True)),
    **dict.fromkeys([*range(0x300, 0x370), *range(0x591, 0x5C8), *range(0x64B, 0x660)], ""),
}
_ARABIC_ARTICLE = re.compile("^[وفبك]?(?:ال|لل)(?=...)")
_KANA, _HANGUL = (re.compile(f"[{script}]") for script in (KANA, HANGUL))
_DOUBLED = re.compile(r"(.)(?=\1)|(?<=[tcs])h")


def describe(token: str) -> tuple[TokenType, int, str, str]:
    """A token's kind, its length in Latin letters, its stem, and its cognate key (empty for a short word)."""
    first = token[0]
    if first.isalpha():
        return _describe_word(token)
    if first.isdecimal():
        digits = "".join(str(unicodedata.decimal(digit)) for digit in token[:12])
        return TokenType.NUMBER, len(token) + 1, digits, digits
    kind, key = _MARKS.get({"..": "…", "--": "—", "፡፡": "።"}.get(token[:2], first), (TokenType.OTHER, first))
    return kind, 1, key, "" if key in ",.'-" else key


def _describe_word(token: str) -> tuple[TokenType, int, str, str]:
    first = token[0]
    if first >= KANA[0] and not "\uff21" <= first <= "\uff5a":  # from kana on, all but full-width Latin letters
        width = 2 if _KANA.match(first) or _HANGUL.match(first) else 3
        return TokenType.WORD, width * len(token), token[: 4 if _KANA.match(first) else 2], token if width == 3 else ""
    word = token[:10].casefold()
    if "\u0600" <= first <= "\u06ff":
        word = _ARABIC_ARTICLE.sub("", word)
    sounds = (word if word.isascii() else unicodedata.normalize("NFKD", word)).translate(_SOUNDS)
    named = len(token) > 1 and token.isupper() or len(token) == 3 and first.isupper()  # noqa: RUF021
    cognate = _DOUBLED.sub("", sounds.replace("ph", "f"))[:4] if len(sounds) >= 4 or named else ""
    return TokenType.WORD, len(token) + 1, (sounds if "\u0370" <= first <= "\u06ff" else word)[:5], cognate


class Descriptions(dict[str, tuple[TokenType, int, str, str]]):
    """What `describe` says of each token, remembered for as long as an alignment and its revisions live."""

    def __missing__(self, token: str) -> tuple[TokenType, int, str, str]:
        if len(self) >= 1 << 16:  # a bound on memory
            self.clear()
        found = self[token] = describe(token)
        return found


class Vocabulary:
    """Numbers for the stems, the cognate keys and the encoder's pieces of both sides. Number 0 stands for no key."""

    def __init__(self, base: "Vocabulary | None" = None, described: Descriptions | None = None) -> None:
        self.described: Descriptions = described or (base.described if base else Descriptions())
        self.stems: dict[str, int] = dict(base.stems) if base else {"": 0}
        self.cognates: dict[str, int] = dict(base.cognates) if base else {"": 0}
        self.pieces: dict[int, int] = dict(base.pieces) if base else {}

    def renumbered(self, pieces: Ragged) -> Ragged:
        """A text has few of the encoder's pieces, so its tables go by numbers of their own."""
        distinct, places = np.unique(pieces.items, return_inverse=True)
        numbers = ints([self.pieces.setdefault(piece, len(self.pieces)) for piece in distinct.tolist()])
        return Ragged(numbers[places], pieces.starts)


class Tokens(NamedTuple):
    """The tokens of some sentences. `types` and `widths` run beside the items of the two ragged arrays."""

    stems: Ragged
    cognates: Ragged
    types: Ints
    widths: Ints


def tokenise(forms: Forms, vocabulary: Vocabulary) -> Tokens:
    """Split sentences into tokens, adding what is new to the vocabulary."""
    tokens = Forms.numbering(list(map(TOKEN.findall, forms.distinct)))
    stems, cognates = vocabulary.stems, vocabulary.cognates
    facts = [
        (stems.setdefault(stem, len(stems)), cognates.setdefault(cognate, len(cognates)), int(kind), width)
        for kind, width, stem, cognate in map(vocabulary.described.__getitem__, tokens.distinct)
    ]
    running, starts = forms.expanded(Ragged(tokens.running, tokens.starts))
    stem_ids, cognate_ids, types, widths = ints(facts).reshape(-1, 4).T.take(running, axis=1)
    return Tokens(Ragged(stem_ids, starts), Ragged(cognate_ids, starts), types, widths)
