"""Reading numbers written in digits, under every convention that they might follow."""

import re
import unicodedata
from decimal import Decimal
from functools import cache
from typing import NamedTuple

from enface.checks.carried import Item
from enface.checks.number_words import han_value
from enface.checks.text import PART_NUMBER, blanked
from enface.languages import Language, language
from enface.languages.descriptor import any_of
from enface.languages.scripts import UNSPACED

_SPACES = " \u00a0\u2009\u202f"
_POWER = re.compile(
    r"(?:(\d{1,9}(?:[.,]\d{1,9})?)\s?[×x·⋅*]\s?)?(10|2)(?:\^\(?([-−]?\d\d?)\)?(?!\d)|\*\*(\d\d?)|(⁻?[⁰¹²³⁴-⁹]{1,2}))"
    r"|(\d(?:[.,]\d{1,9})?)[eE]([-+]?\d\d?)(?!\w)"
)
"""After another base, a raised number is more likely the mark of a footnote."""
_NUMBER = re.compile(
    rf"(?=\d)(?:{_POWER.pattern}|\d+&\d\d+|\d+_\d(?![\w.])|"
    rf"(?:\d+(?:\.\d+)?[十百千万萬亿億兆만억천]+)+\d*|\d{{1,3}}(?:[{_SPACES}]\d{{3}})+(?!\d)(?:[.,]\d+)?|\d+(?:[.,'’٫٬．]\d+|，\d{{3}}(?![\d.]))*)"
)
_DIGIT = re.compile(r"[\d₀-₉]")
_NO_NUMBER = re.compile(
    r"\([&_]\d\)|&#x?\w+;|\bstyle=\"[^\"]*\"|%(?:\d\$)?[-+#]?(?:\d*\.\d+[a-z]|\d+[sd]\b)|(?<![\d.,])0[01]*(?:[,>万億]0[01]+)+(?:\.[01]+)?"
    r"|(?<=[\u1000-\u103f\u1060-\u108f])[\u1090-\u1099]+|(?<!\d)၀(?=[\u1000-\u103f])"
)
"""An access key, an entity, a style, a width or precision of printf, a picture of how to group digits, and the digits
that Burmese is typed with in place of letters and marks."""
_LOWERED = re.compile(r"(?<=[A-Za-z)])[₀-₉]+")
_FRACTION = re.compile(r"\s?([¼-¾⅐-⅞])")
_BOUND = re.compile(r"\s?\w{0,2}?\s?(?:以上|以下|未満|이상)")
"""These include the number itself, so that "more than 1" is 2以上."""
_BASE = re.compile(r"\s?[進进진]")
_DATE = re.compile(r"\d\d?\.\d\d?\.(?:\d\d|\d{4})|\d{4}\.\d\d?\.\d\d?")
_VERSION = re.compile(r"(?:versi\w+|\bv)\s?$", re.IGNORECASE)
_MISREAD = re.compile(r"(?<![A-Za-z])l(?=\d\d(?![a-z]))|(?<=\d)O(?![A-Za-z])")
"""Letters that OCR puts for digits."""
_DAY = re.compile(r"\d\d?\.\d\d?\.")
_THOUSANDS = re.compile(r"[.,'’٬]\d{3}|\s000")
_AMBIGUOUS_SCALES = ((r"lakh [多余餘]?[万萬] 만 w\b", (4, 5)), ("billi?[oó]n trillion crore 亿 億 억", (7, 8, 9, 12)))
"""Words after a number, and the powers of ten that they may stand for."""
_AFTERNOON = re.compile(r"(?::\d\d)?\s?p\.?\s?m\b", re.IGNORECASE)
_LONGEST = 40
_LARGEST_COUNT = 10


class Number(NamedTuple):
    values: frozenset[Decimal]
    """What it may mean: 1,250 is 1250 or 1.25."""
    digits: str
    """Its groups of digits in ASCII, joined by full stops."""
    in_name: bool = False
    """Whether it is attached to letters before it, as in MP3."""
    may_be_several: bool = False
    """Whether its groups may be numbers of their own, as in 10.30 for a time, 24.5. for a day, or 3,4,7."""
    base: int = 0
    """If it is a power, as 10⁶ is. Its `digits` are then those of its value."""

    @property
    def parts(self) -> list[Decimal]:
        return [Decimal(part) for part in self.digits.split(".")]


def numbers_in(text: str, code: tuple[str, ...], tag: str) -> tuple[Item[Number], ...]:
    if not _DIGIT.search(text):
        return ()
    written, text = text, _MISREAD.sub(lambda match: "0" if match[0] == "O" else "1", blanked(text, code))
    text = _NO_NUMBER.sub(lambda match: " " * len(match[0]), text)
    if not text.isascii():
        text = _LOWERED.sub(lambda match: unicodedata.normalize("NFKC", match[0]), text)
    items = []
    for match in _NUMBER.finditer(text):
        spans = [match.span()]
        if _DATE.fullmatch(match[0]) and not _is_section_or_version(text, match.start(), tag):
            spans = [
                (match.start() + part.start(), match.start() + part.end()) for part in re.finditer(r"\d+", match[0])
            ]
        items += [
            Item(written[start:end], start, end, _number(text, start, end, language(tag))) for start, end in spans
        ]
    return tuple(items)


def is_cross_reference(text: str, start: int, tag: str) -> bool:
    """Whether the number that starts there is that of a section, figure or table."""
    return re.search(rf"(?i){any_of(language(tag).cross_references)}\s?$", text[max(start - 20, 0) : start]) is not None


def _is_section_or_version(text: str, start: int, tag: str) -> bool:
    return is_cross_reference(text, start, tag) or _VERSION.search(text, max(start - 12, 0), start) is not None


def _number(text: str, start: int, end: int, own: Language) -> Number:
    written = re.sub("[&_]", "", text[start:end])  # the mark of an access key
    if not written.isascii():
        written = "".join(str(unicodedata.decimal(character, character)) for character in written)
    if power := _POWER.fullmatch(written):
        return _power(power)
    groups = re.findall("[0-9]+", written)
    if len(written) > _LONGEST:
        values = set()
    elif re.search(r"[^\W\d]", written):
        values = {han_value(written)}
    else:
        values = _readings(groups, re.findall("[^0-9]", written))
        if fraction := _FRACTION.match(text, end):
            values |= {value + Decimal(str(round(unicodedata.numeric(fraction[1]), 3))) for value in values}
        if _BOUND.match(text, end):
            values |= {value + step for value in values for step in (-1, 1) if value < _LARGEST_COUNT}
        values |= {value.scaleb(power) for value in values for power in scale_at(text, end, own)[0]}
        if _AFTERNOON.match(text, end) or text[max(start - 3, 0) : start].strip().endswith(
            tuple(own.afternoon.split())
        ):
            values |= {value + 12 for value in values}
        if text[max(start - 8, 0) : start].lower().rstrip().endswith(tuple(own.hours_from_dawn.split())):
            values |= {value + shift for value in values for shift in (-6, 6, 18) if value < 13}
    if len(groups) == 3 and groups[2] == "0" and written.count(".") == 2:  # version 1.4.0 is 1.4
        values.add(Decimal(".".join(groups[:2])))
    before = text[start - 1 : start]
    is_decimal = len(groups) == 2 and len(groups[1]) == 1 and not _DAY.match(text, start)
    is_several = len(groups) > 1 and not is_decimal and not (values and _THOUSANDS.search(written))
    in_name = (before.isascii() and before.isalpha()) or bool(_BASE.match(text, end))
    if before == "-" and text[start - 2 : start - 1].isupper():
        in_name = any(
            part.start() < start < part.end() for part in PART_NUMBER.finditer(text, max(start - 20, 0), end + 20)
        )
    return Number(frozenset(values), ".".join(groups), in_name, is_several)


def scale_at(text: str, at: int, own: Language) -> tuple[list[int], int]:
    """The powers of ten for which a word such as "million" may stand there, and where that word ends."""
    anyone, scales = _scales(own.thousand, own.million, own.billion)
    if not (word := anyone.match(text, at)):
        return [], at
    return [power for pattern, powers in scales if pattern.match(text, at) for power in powers], word.end()


@cache
def _scales(*own: str) -> tuple[re.Pattern[str], list[tuple[re.Pattern[str], tuple[int, ...]]]]:
    scales = [*zip(own, ((3,), (6,), (9,)), strict=True), *_AMBIGUOUS_SCALES]
    anyone = re.compile(rf"(?i)\s?{any_of(' '.join(words for words, _ in scales))}[^\W\d{UNSPACED}]*\.?")
    return anyone, [(re.compile(rf"(?i)\s?{any_of(words)}"), powers) for words, powers in scales]


def _power(match: re.Match[str]) -> Number:
    exponent = unicodedata.normalize("NFKC", match[3] or match[4] or match[5] or match[7]).replace("−", "-")
    base = int(match[2] or 10)
    value = Decimal((match[1] or match[6] or "1").replace(",", ".")) * Decimal(base) ** int(exponent)
    return Number(frozenset({value}), f"{value.normalize():f}", base=base)


def _readings(groups: list[str], marks: list[str]) -> set[Decimal]:
    """As a whole number, and with its last mark for the decimal point."""
    values = set()
    if _is_grouped(groups, marks):
        values.add(Decimal("".join(groups)))
    if marks and marks[-1] in ".,٫．" and marks[-1] not in marks[:-1] and _is_grouped(groups[:-1], marks[:-1]):
        values.add(Decimal(f"{''.join(groups[:-1])}.{groups[-1]}"))
    return values


def _is_grouped(groups: list[str], marks: list[str]) -> bool:
    """By thousands, or by lakhs as in 12,50,000."""
    if not marks:
        return True
    one_kind = len({" " if mark in _SPACES else mark for mark in marks}) == 1 and marks[0] != "٫"
    leads = len(groups[0]) <= 3 and groups[0][0] != "0"
    return one_kind and leads and len(groups[-1]) == 3 and all(len(group) in (2, 3) for group in groups[1:])
