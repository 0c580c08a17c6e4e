"""Cutting a sentence into the tokens that the encoder's layers take, each with its place in the text."""

import re
import unicodedata
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from enface.alignment.arrays import Ints, ints
from enface.encoder import pieces
from enface.languages.scripts import UNSPACED

_UNIT = re.compile(r"a+|u[u ]*u|[^ ]")
"""On the classes of the characters: a word, a stretch of a script without spaces, or a mark."""
_BINDS = "'-/_("
"""What follows one of these is taken to stand close to it."""
_PLAIN = str.maketrans("’‘‐‑“”„«»", '\'\'--"""""')
_is_unspaced = re.compile(f"[{UNSPACED}]").match


class _Classes(dict[int, str]):
    def __missing__(self, code: int) -> str:
        category = unicodedata.category(chr(code))
        if category[0] in "ZC":
            found = "a" if code in (0xAD, 0x200C, 0x200D) else " "  # a soft hyphen and joiners stand within words
        else:
            found = "." if category[0] in "PS" else "u" if _is_unspaced(chr(code)) else "a"
        self[code] = found
        return found


_CLASSES = _Classes()


class Tokens(NamedTuple):
    rows: Ints
    """In the table of input embeddings."""
    starts: Ints
    ends: Ints
    """In the text."""


def tokens_of(text: str, slots: NDArray[np.void]) -> Tokens:
    """The spaces round punctuation, and between characters of a script without spaces, make no difference."""
    classes = text.translate(_CLASSES)
    units: list[str] = []
    places: list[int] = []
    """Of each character of the units. That of `START` is -1."""
    before = ""
    for match in _UNIT.finditer(classes):
        spelt, origins = _spelt(text, *match.span())
        if not spelt:
            continue
        is_number = spelt[0].isdigit() and before in (".", ",", ":") and len(units) > 1 and units[-2][-1].isdigit()
        if not units or (match[0][0] == "a" and before not in _BINDS and not is_number) or spelt == "(":
            spelt, origins = pieces.START + spelt, [-1, *origins]
        units.append(spelt)
        places += origins
        before = spelt.lstrip(pieces.START)
    numbers, lasts = pieces.cut_as_given(units, slots)
    at, firsts = ints(places), np.append(0, lasts + 1)[:-1]
    kept = at[lasts] >= 0  # `START` alone has no place, and says little
    firsts = firsts + (at[firsts] < 0)
    return Tokens(pieces.rows_of(numbers[kept]), at[firsts[kept]], at[lasts[kept]] + 1)


def _spelt(text: str, start: int, end: int) -> tuple[str, list[int]]:
    """A stretch as the vocabulary spells it, and where each of its characters comes from."""
    given = text[start:end].translate(_PLAIN)
    if given.isascii():
        return given, list(range(start, end))
    places = [at for at, one in enumerate(given, start) if unicodedata.category(one)[0] not in "ZC"]
    spelt = unicodedata.normalize("NFKC", "".join(given[at - start] for at in places)).replace(" ", "")
    if len(spelt) != len(places):
        places = [places[round(at * (len(places) - 1) / max(len(spelt) - 1, 1))] for at in range(len(spelt))]
    return spelt, places
