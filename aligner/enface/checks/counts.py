"""Small numbers that are written as words on one side or both, where "three days" has become "deux jours".

Many words only look like numbers, so two are compared only if the encoder has paired them.
"""

import re
from collections.abc import Iterable
from decimal import Decimal
from functools import cache
from typing import NamedTuple

from enface.alignment.verdicts import Stretch, Texts, Verdict
from enface.checks.number_words import HAN_NUMERAL, han_value, lexicon, roman_value, spelt_in
from enface.checks.numerals import numbers_in
from enface.checks.text import blanked, folded
from enface.languages import language
from enface.languages.measures import unit_at

_COMPARED = range(2, 100)
"""One is also an article, and a hundred may only mean many."""
_MOST = 8
"""A text with more is a table or a list, in which the encoder may pair any two."""
_LONGEST_ENDING = 3
_JOINED = 4
"""With at most so many characters between them, two are one number or a range: "soixante et douze", "two or three"."""
_FIGURES = re.compile(
    r"(?=[\dX])(?<![A-Za-z\d.,:/-])(?<!\d\s)(?:(\d\d?)(?![\d/:]|[\s.,]\d)[a-zèº]{0,3}|(X[IVX]{1,4})(?:e|ème)?\b)"
)
_is_small_han = re.compile(".?十.?|.").fullmatch
_ROUGHLY = ("几", "幾", "多", "来", "余", "数")


class _Count(NamedTuple):
    stretch: Stretch
    """With its unit, which may be in the same token."""
    values: set[int]
    """There may be two: sixth starts like six, and like sixty."""
    is_figure: bool = False
    units: frozenset[str] = frozenset()


def rivals(texts: Texts, tags: tuple[str, str]) -> list[tuple[Stretch, Stretch]]:
    """Each two of which neither is anywhere on the other side. Their units must agree: two weeks are 15 days."""
    ours = _counts(texts[0], tags[0])
    return [
        (one.stretch, other.stretch)
        for other in (_counts(texts[1], tags[1]) if ours else ())
        for one in ours
        if one.values.isdisjoint(other.values)
        and not (one.is_figure and other.is_figure)
        and (one.units & other.units or not one.units | other.units)
        and one.values.isdisjoint(_values(texts[1], tags[1]))
        and other.values.isdisjoint(_values(texts[0], tags[0]))
    ]


def are_paired(stretches: tuple[Stretch, Stretch], verdict: Verdict) -> bool:
    return any(all(map(_overlap, stretches, words)) for words in verdict.word_pairs())


def _counts(text: str, tag: str) -> list[_Count]:
    text = blanked(text)
    found = [
        _Count(one.span(), {int(one[1]) if one[1] else roman_value(one[2])}, is_figure=bool(one[1]))
        for one in _FIGURES.finditer(text)
    ]
    if language(tag).han_numerals:
        numerals = (one for one in HAN_NUMERAL.finditer(text) if not text.startswith(_ROUGHLY, one.end()))
        found += [_Count(one.span(), {int(han_value(one[0]))}) for one in numerals if _is_small_han(one[0])]
    if language(tag).number_stems:
        stems = lexicon(tag)[0].items()
        for one in _words(tag).finditer(folded(text)):
            found.append(_Count(one.span(), {value for stem, value in stems if one[0].startswith(stem)}))
    if len(found) > _MOST:
        return []
    return [
        _with_unit(one, text, tag)
        for one in found
        if all(value in _COMPARED for value in one.values)
        and sum(_overlap(one.stretch, other.stretch, _JOINED + 1) for other in found) == 1
    ]


@cache
def _words(tag: str) -> re.Pattern[str]:
    """The first stem of each number is the plain one. The others are such as "couple" and "dozen"."""
    plain = (stems.partition("/")[0] for stems in language(tag).number_stems.split())
    stems = "|".join(stem for stem in plain if lexicon(tag)[0][stem] in _COMPARED)
    return re.compile(rf"\b(?:{stems})\w{{0,{_LONGEST_ENDING}}}\b")


def _overlap(one: Stretch, other: Stretch, margin: int = 0) -> bool:
    return one[0] < other[1] + margin and other[0] < one[1] + margin


def _with_unit(count: _Count, text: str, tag: str) -> _Count:
    start, end = count.stretch
    end += text[end : end + 1] in (" ", "\u00a0", "-")
    named = unit_at(text[end:], tag)
    return count._replace(stretch=(start, end + named.length), units=named.units) if named else count


def _values(text: str, tag: str) -> Iterable[Decimal | int]:
    yield from spelt_in(text, tag)
    yield from (value for one in _counts(text, tag) for value in one.values)
    yield from (value for one in numbers_in(text, (), tag) for value in (*one.value.values, *one.value.parts))
