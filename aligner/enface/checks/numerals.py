"""Reading numbers written in digits, under every convention that they might follow."""

import re
import unicodedata
from decimal import Decimal
from typing import NamedTuple

from enface.checks.carried import Item
from enface.checks.number_words import han_value
from enface.checks.text import blanked
from enface.languages import Language, language
from enface.languages.descriptor import any_of

_SPACES = " \u00a0\u2009\u202f"
_NUMBER = re.compile(
    rf"(?:\d+(?:\.\d+)?[十百千万萬亿億兆만억천]+)+\d*|\d{{1,3}}(?:[{_SPACES}]\d{{3}})+(?!\d)(?:[.,]\d+)?|\d+(?:[.,'’٫٬．]\d+|，\d{{3}}(?![\d.]))*"
)
_DATE = re.compile(r"\d\d?\.\d\d?\.(?:\d\d|\d{4})|\d{4}\.\d\d?\.\d\d?")
_VERSION = re.compile(r"(?:versi\w+|\bv)\s?$", re.IGNORECASE)
_MISREAD = re.compile(r"(?<![A-Za-z])l(?=\d\d)|(?<=\d)O(?![A-Za-z])")
"""Letters that OCR puts for digits."""
_DAY = re.compile(r"\d\d?\.\d\d?\.")
_THOUSANDS = re.compile(r"[.,'’٬]\d{3}|\s000")
_AMBIGUOUS_SCALES = ((r"lakh [多余餘]?[万萬] 만 w\b", (4, 5)), ("billi?[oó]n trillion crore 亿 億 억", (7, 8, 9, 12)))
"""Words after a number, and the powers of ten that they may stand for."""
_AFTERNOON = re.compile(r"(?::\d\d)?\s?p\.?\s?m\b", re.IGNORECASE)
_LONGEST = 40


class Number(NamedTuple):
    values: frozenset[Decimal]
    """What it may mean: 1,250 is 1250 or 1.25."""
    digits: str
    """Its groups of digits in ASCII, joined by full stops."""
    in_name: bool = False
    """Whether it is attached to letters before it, as in MP3."""
    may_be_several: bool = False
    """Whether its groups may be numbers of their own, as in 10.30 for a time, 24.5. for a day, or 3,4,7."""

    @property
    def parts(self) -> list[Decimal]:
        return [Decimal(part) for part in self.digits.split(".")]


def numbers_in(text: str, code: tuple[str, ...], tag: str) -> tuple[Item[Number], ...]:
    if not _NUMBER.search(text):
        return ()
    written, text = text, _MISREAD.sub(lambda match: "0" if match[0] == "O" else "1", blanked(text, code))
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
    written = "".join(str(unicodedata.decimal(character, character)) for character in text[start:end])
    groups = re.findall("[0-9]+", written)
    if len(written) > _LONGEST:
        values = set()
    elif re.search(r"[^\W\d]", written):
        values = {han_value(written)}
    else:
        values = _readings(groups, re.findall("[^0-9]", written))
        scales = ((own.thousand, (3,)), (own.million, (6,)), (own.billion, (9,)), *_AMBIGUOUS_SCALES)
        after = text[end : end + 20]
        powers = [power for words, powers in scales if re.match(rf"(?i)\s?{any_of(words)}", after) for power in powers]
        values |= {value.scaleb(power) for value in values for power in powers}
        if _AFTERNOON.match(text, end) or text[max(start - 3, 0) : start].strip().endswith(
            tuple(own.afternoon.split())
        ):
            values |= {value + 12 for value in values}
    if len(groups) == 3 and groups[2] == "0" and written.count(".") == 2:  # version 1.4.0 is 1.4
        values.add(Decimal(".".join(groups[:2])))
    before = text[start - 1 : start]
    is_decimal = len(groups) == 2 and len(groups[1]) == 1 and not _DAY.match(text, start)
    is_several = len(groups) > 1 and not is_decimal and not (values and _THOUSANDS.search(written))
    return Number(frozenset(values), ".".join(groups), before.isascii() and before.isalpha(), is_several)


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
