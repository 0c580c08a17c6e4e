"""What stands round a number: its sign, and its unit or currency."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from enface.checks.carried import Item
from enface.checks.numerals import Number, scale_at
from enface.languages import language
from enface.languages.descriptor import any_of
from enface.languages.measures import Measure, measures, unit_at

_BEFORE = re.compile(r"(?:(?<![A-Za-z])(?:[A-Z]{0,2}[$£€¥￥₩₹₽₺＄￡]|[A-Z]{3}(?= ))|(?<!\d)(?<!\d\s)[%‰])\s?[-−]?$")
_GAP = re.compile(r"[\s-]?")
_PREPOSITION = re.compile(r"\s(?:d['’]|[^\W\d]{2}\s)")
_DOUBTFUL = re.compile(
    r"\s(?:(?:in|a|A|am|t|st|j|o|ha|s|с|mi|mil)\s|[a-z]['’])[^\W\d]|(?<=\d0)s\b|(?<=1)st\b|(?<=兆)|\s?m\b(?<=\dm)"
)
"""Symbols that are also small words, "the 1990s", "1st", 兆 for mega, and "5m" for five million."""
_SIGN = re.compile(r"(±|\+/?[-−–]|[-−–－‑])(\s?)[$£€¥]?$")
_OPEN = re.compile(r"(?:^|[\s(\[=:<>≤≥~≈\"“«„'‘（：，、]|[^\x00-\u2fff])$")
_RANGE = re.compile(r"\d\s?[^\s\d,;]{0,2}\s?$")
_OPTION = re.compile(r"(?<![\w-])--?[A-Za-z]|\boption|\bflag\b|\bswitch\b")
_ONWARDS = re.compile(r"\s?[^\s\d.]{1,5}\s?[-−]?")
"""What stands between the two numbers of a range."""
_LIMIT = re.compile(r"\b(?:or|o|ou|oder|of|eller|или|або|au|al|lo)\s+(?:en\s+|au-)?\w+", re.IGNORECASE)
"""As in "or less" and "au moins", which set a limit and give no sign."""
_ROUGH, _COARSE, _COARSEST = 0.08, 0.15, 0.25
"""How far a conversion may be off through the rounding of the number itself, of a round result, and of any."""


class Quantity(NamedTuple):
    item: Item[Number]
    start: int
    end: int
    """With its sign and unit."""
    sign: str
    """A sure "-" or "±"; "?" for a dash or brackets that may be one."""
    units: frozenset[str]
    is_exact: bool
    """Whether the unit is its own, and is spelt as it is listed."""
    is_symbol: bool

    @property
    def dimensions(self) -> set[str]:
        return {measures()[unit].dimension for unit in self.units}


def quantities_in(text: str, items: tuple[Item[Number], ...], tag: str) -> tuple[Quantity, ...]:
    found: list[Quantity] = []
    for item in reversed(items):
        one = _quantity(text, item, tag)
        if found and not one.is_exact and found[-1].units and _ONWARDS.fullmatch(text, item.end, found[-1].item.start):
            one = one._replace(units=one.units | found[-1].units)
        found.append(one)
    return tuple(reversed(found))


def _quantity(text: str, item: Item[Number], tag: str) -> Quantity:
    start, end, named = item.start, item.end, None
    if not item.value.in_name:
        if (before := _BEFORE.search(text, max(start - 6, 0), start)) and (named := unit_at(before[0], tag)):
            start = before.start()
        else:
            places = [gap.end() for gap in [_GAP.match(text, end)] if gap]
            if (scaled := scale_at(text, end, language(tag))[1]) > end:
                is_word = text[end:scaled].strip().rstrip(".") != "m"  # or it may be metres, and the next word no unit
                gaps = _GAP.match(text, scaled), is_word and _PREPOSITION.match(text, scaled)
                places = [gap.end() for gap in gaps if gap] + places
            for at in places:
                if named := unit_at(text[at : at + 40], tag):
                    end = at + named.length
                    break
    sign, at = _sign(text, item, bool(named))
    if not named:
        return Quantity(item, at, end, sign, frozenset(), False, False)
    is_symbol = start < item.start or (named.length <= 3 and text[end - 1] < "\u3000")
    is_doubtful = start == item.start and _DOUBTFUL.match(text, item.end)
    return Quantity(item, min(at, start), end, sign, named.units, named.is_exact and not is_doubtful, is_symbol)


def _sign(text: str, item: Item[Number], has_unit: bool) -> tuple[str, int]:
    """The sign, and where it starts."""
    start = item.start
    if not (mark := _SIGN.search(text, max(start - 5, 0), start)):
        is_marked = text[item.end : item.end + 1] in ("-", "−") or text[start - 1 : item.end + 1] == f"({item.text})"
        return "?" * is_marked, start
    if mark[1][0] in "±+":
        return "±", mark.start()
    before = text[max(mark.start() - 8, 0) : mark.start()]
    if not _OPEN.search(before) or _RANGE.search(before):
        return "?", start
    if mark[1] != "−" and (mark[2] or (not has_unit and (not before or before[-1] > "\u2fff" or _OPTION.search(text)))):
        return "?", start
    return "-", mark.start()


def minus_words(text: str, tag: str) -> int:
    """How many words of the text may do the work of a minus sign."""
    return len(re.findall(rf"(?i)(?<![a-zа-я]){any_of(language(tag).minus)}", _LIMIT.sub("", text)))


def is_conversion(old: Quantity, new: Quantity) -> bool:
    """Whether they are the same amount in different units, within the rounding that they show."""
    for value, converted, size, target in _converted(old, new):
        for theirs in map(float, new.item.value.values):
            theirs = -theirs if new.sign == "-" else theirs
            if "temperature" in old.dimensions and "-" not in (old.sign, new.sign):  # "below zero" is in words
                converted = abs(converted)
            last, round_ = _steps(theirs)
            amount = abs(converted)
            slack = max(min(last, _COARSEST * amount), min(round_, _COARSE * amount))
            if target.dimension == "temperature":
                slack = max(slack, 2 * last)
            elif f"{size:e}"[:8] != "1.000000":
                slack = max(slack, min(_steps(value)[1] * size, _ROUGH * amount))
            if abs(theirs - converted) <= slack * 1.001:
                return True
    return False


def right_conversion(old: Quantity, new: Quantity) -> float | None:
    """What the new number should be, if that is clear."""
    is_clear = old.is_exact and new.is_exact and len(old.item.value.values) == 1 and old.units.isdisjoint(new.units)
    return next((converted for _, converted, _, _ in _converted(old, new)), None) if is_clear else None


def _converted(old: Quantity, new: Quantity) -> Iterator[tuple[float, float, float, Measure]]:
    """Each reading of the old number, with what it is in a unit of the new one, the factor, and that unit."""
    for ours, theirs in ((one, other) for one in sorted(old.units) for other in sorted(new.units) if one != other):
        source, target = measures()[ours], measures()[theirs]
        if source.dimension == target.dimension:
            for size in (one / other for one in source.sizes for other in target.sizes):
                for value in map(float, sorted(old.item.value.values)):
                    value = -value if old.sign == "-" else value
                    yield value, (value - source.zero) * size + target.zero, size, target
                    if source.zero != target.zero and old.units != new.units:  # a difference of temperature
                        yield value, value * size, size, target


def _steps(value: float) -> tuple[float, float]:
    """Half a unit of its last digit, and of its last digit that is not zero."""
    digits, _, exponent = f"{abs(value):.11e}".partition("e")
    step = 10.0 ** (int(exponent) - len(digits.rstrip("0")) + 2)
    return min(step, 1) / 2, step / 2
