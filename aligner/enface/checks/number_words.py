"""The numbers that a text may be writing as words, month names, Roman or Chinese numerals.

What `spelt_in` finds only ever excuses a number that seems to be missing, so reading too much into a word is harmless.
"""

import re
import unicodedata
from decimal import Decimal
from functools import cache
from os.path import commonprefix

from enface.checks.text import WORD, folded
from enface.languages import language
from enface.languages.descriptor import any_of, is_listed

_VALUES = (*range(21), *range(30, 101, 10), 1000)
_LONGEST_ENDING = 6
_LONGEST_NUMBER = 10

_HAN_DIGITS = dict(zip("〇零○一二两兩三四五六七八九", (0, 0, 0, 1, 2, 2, 2, 3, 4, 5, 6, 7, 8, 9), strict=True))
_HAN_UNITS = {"十": 1, "百": 2, "千": 3, "천": 3, "万": 4, "萬": 4, "만": 4, "亿": 8, "億": 8, "억": 8, "兆": 12}
HAN_NUMERAL = re.compile(f"[{''.join(_HAN_DIGITS)}{''.join(_HAN_UNITS)}]+(?:点[{''.join(_HAN_DIGITS)}]+)?")
_ROMAN = re.compile(r"(?<![^\W\d])([MDCLXVI]{1,15})(?:e|er|re|ème|º|ª)?(?![^\W\d])|\b([xvi]{1,5})e\b")
_RAISED = re.compile("[⁰¹²³⁴-⁹]{1,9}|[₀-₉]{1,9}")
_FRACTION = re.compile("[¼-¾⅛-⅞]")
_ROMAN_VALUES = {"I": 1, "V": 5, "X": 10, "L": 50, "C": 100, "D": 500, "M": 1000}


def spelt_in(text: str, tag: str) -> frozenset[Decimal]:
    values = {Decimal(roman_value((upper or lower).upper())) for upper, lower in _ROMAN.findall(text)}
    for numeral in HAN_NUMERAL.findall(text):
        values |= _han_readings(numeral)
    values |= {Decimal(unicodedata.normalize("NFKC", digits)) for digits in _RAISED.findall(text)}
    values |= {Decimal(str(unicodedata.numeric(fraction))) for fraction in _FRACTION.findall(text)}
    plain = folded(text)
    values |= {Decimal(number) for number, month in _months(tag).items() if month.search(plain)}
    if language(tag).number_stems:
        run: list[int] = []
        for word in WORD.findall(plain):
            if parts := _parts(word, tag):
                run = (run + parts)[-_LONGEST_NUMBER:]
                ends = range(max(len(run) - len(parts), 0) + 1, len(run) + 1)
                values |= {Decimal(value) for end in ends for start in range(end) for value in _totals(run[start:end])}
            elif not is_listed(word, language(tag).number_joiners):
                run = []
    for words, power in ((language(tag).million, 6), (language(tag).billion, 9)):
        if any(len(word) > 2 for word in re.findall(rf"(?i)\b{any_of(words)}", text)):
            values |= {value.scaleb(power) for value in (*values, Decimal(1)) if value < 1000}
    return frozenset(values)


def han_value(numeral: str) -> Decimal:
    """The value of 三千五百, 1万2000 or 1.5亿."""
    total, section, digits = Decimal(0), Decimal(0), ""
    for character in numeral:
        if (power := _HAN_UNITS.get(character)) is None:
            digits += str(_HAN_DIGITS.get(character, "." if character == "点" else character))
            continue
        if power < 4:
            section += Decimal(digits or 1).scaleb(power)
        else:
            total, section = total + (section + Decimal(digits or 0) or Decimal(1)).scaleb(power), Decimal(0)
        digits = ""
    return total + section + Decimal(digits or 0)


def _han_readings(numeral: str) -> set[Decimal]:
    """Of each stretch, since 三四十 is "30 or 40". Also 三成 for 30%, and 一万五 for 15,000."""
    numeral = numeral[: 2 * _LONGEST_NUMBER]
    stretches = {numeral[start:end].strip("点") for end in range(len(numeral) + 1) for start in range(end)} - {""}
    values = {han_value(stretch) for stretch in stretches}
    values |= {10 * value for value in values if value < 10}
    if len(numeral) > 2 and numeral[-1] in _HAN_DIGITS and (power := _HAN_UNITS.get(numeral[-2])):
        values.add(han_value(numeral[:-1]) + Decimal(_HAN_DIGITS[numeral[-1]]).scaleb(power - 1))
    return values


@cache
def _months(tag: str) -> dict[int, re.Pattern[str]]:
    """A name may inflect. An abbreviation counts only beside a number, since many are words too."""
    from enface.languages.cldr import month_names

    found = {}
    for number, both in enumerate(zip(month_names(tag, "wide"), month_names(tag, "abbreviated"), strict=True), 1):
        names, abbreviations = ([folded(name) for name in names] for names in both)
        stem, short = commonprefix(names), "|".join(map(re.escape, abbreviations))  # noqa: RUF071 (of letters)
        suffix = rf"\w{{0,{max(map(len, names)) - len(stem) + 1}}}\b" if len(stem) < 4 else ""
        if stem and not stem[0].isdigit():
            found[number] = re.compile(
                rf"\b{re.escape(stem)}{suffix}|\d\W{{0,3}}(?:{short})\b|\b(?:{short})\w?\W{{0,3}}\d"
            )
    return found


def roman_value(numeral: str) -> int:
    values = [_ROMAN_VALUES[letter] for letter in numeral]
    return sum(-value if value < after else value for value, after in zip(values, [*values[1:], 0], strict=True))


@cache
def lexicon(tag: str) -> tuple[dict[str, int], re.Pattern[str]]:
    own = language(tag)
    entries = zip(own.number_stems.split(), _VALUES, strict=True)
    values = {stem: value for stems, value in entries for stem in stems.split("/")} | dict(own.other_number_stems or {})
    stems = "|".join(sorted(values, key=len, reverse=True))
    return values, re.compile(f"(?:(?<=.){any_of(own.number_joiners)})??({stems})")


def _parts(word: str, tag: str) -> list[int]:
    """The values of the stems that make up a word: 2, 100 and 12 for "zweihundertzwölf"."""
    values, stem = lexicon(tag)
    parts, at = [], 0
    while match := stem.match(word, at):
        parts.append(values[match[1]])
        at = match.end()
    return parts if len(word) - at <= _LONGEST_ENDING else []


def _totals(parts: list[int]) -> set[int]:
    total = section = 0
    for at, part in enumerate(parts):
        if part == 1000:
            total, section = total + 1000 * (section or 1), 0
        elif part == 100:
            section = 100 * (section or 1)
        else:
            section += 76 if part == 20 and parts[at - 1 : at] == [4] else part  # quatre-vingts, with the 4 counted
    as_year = 100 * parts[0] + sum(parts[1:])  # nineteen sixty-three
    return {total + section, sum(parts), *([as_year] if len(parts) > 1 and parts[0] >= 10 else [])}
