"""Units and currencies: their sizes, and what each language calls them."""

import re
import unicodedata
from functools import cache
from typing import NamedTuple

from enface.languages import language
from enface.languages.scripts import HANGUL, UNSPACED

_SIZES = {
    "length": "nanometer=1e-9 micrometer=1e-6 millimeter=.001 centimeter=.01 decimeter=.1 meter=1 kilometer=1000 "
    "inch=.0254 foot=.3048 yard=.9144 mile=1609.344 nautical-mile=1852 mile-scandinavian=10000",
    "area": "square-millimeter=1e-6 square-centimeter=1e-4 square-meter=1 hectare=1e4 square-kilometer=1e6 "
    "square-inch=6.4516e-4 square-foot=.092903 square-yard=.836127 acre=4046.856 square-mile=2589988",
    "volume": "microliter=1e-6 milliliter=.001 cubic-centimeter=.001 centiliter=.01 deciliter=.1 liter=1 "
    "hectoliter=100 cubic-meter=1000 cubic-inch=.016387 cubic-foot=28.3168 teaspoon=.005 tablespoon=.015 "
    "fluid-ounce=.029574,.028413 cup=.2366,.25 pint=.473176,.568261 quart=.946353,1.13652 gallon=3.78541,4.54609",
    "mass": "nanogram=1e-9 microgram=1e-6 milligram=.001 gram=1 kilogram=1000 tonne=1e6 ounce=28.3495 "
    "pound=453.592 stone=6350.29 ton=907185,1016047,1e6",
    "duration": "nanosecond=1e-9 microsecond=1e-6 millisecond=.001 second=1 minute=60 hour=3600 day=86400 "
    "week=604800 month=2629800 year=31557600",
    "speed": "kilometer-per-hour=1 meter-per-second=3.6 mile-per-hour=1.609344 knot=1.852",
    "temperature": "celsius=1 fahrenheit=.5555556 kelvin=1",
    "power": "milliwatt=.001 watt=1 kilowatt=1000 megawatt=1e6 gigawatt=1e9 horsepower=745.7,735.5",
    "energy": "joule=1 kilojoule=1000 calorie=4.184,4184 kilocalorie=4184 watt-hour=3600 kilowatt-hour=3.6e6 "
    "megawatt-hour=3.6e9",
    "pressure": "pascal=1 hectopascal=100 millibar=100 kilopascal=1000 bar=1e5 megapascal=1e6 atmosphere=101325 "
    "pound-force-per-square-inch=6894.76 millimeter-ofhg=133.322",
    "frequency": "hertz=1 kilohertz=1e3 megahertz=1e6 gigahertz=1e9",
    "voltage": "millivolt=.001 volt=1 kilovolt=1000",
    "current": "microampere=1e-6 milliampere=.001 ampere=1",
    "charge": "milliampere-hour=.001 ampere-hour=1",
    "resistance": "ohm=1 kiloohm=1e3 megaohm=1e6",
    "force": "newton=1 kilonewton=1000 pound-force=4.44822",
    "torque": "newton-meter=1 pound-force-foot=1.35582",
    "digital": "bit=.125 kilobit=125,128 megabit=125e3 gigabit=125e6 byte=1 kilobyte=1e3,1024 megabyte=1e6,1048576 "
    "gigabyte=1e9,1073741824 terabyte=1e12,1099511627776",
    "share": "percent=.01 permille=.001",
}
"""By the names of CLDR, in the unit of size 1. Some have several sizes, as the gallon has."""
_ZEROS = {"fahrenheit": 32.0, "kelvin": 273.15}
_CURRENCIES = (
    "USD CAD AUD NZD HKD SGD TWD MXN ARS CLP COP BRL EUR GBP CHF JPY CNY KRW INR IDR RUB UAH PLN CZK HUF RON BGN SEK "
    "NOK DKK ISK TRY ILS ZAR THB VND EGP SAR AED"
)
_GROUPS = {
    "dollar": "USD CAD AUD NZD HKD SGD TWD MXN ARS CLP COP BRL",
    "crown": "SEK NOK DKK ISK CZK",
    "degree": "celsius fahrenheit",
}
"""What one word or sign may stand for."""
_WORD = re.compile(rf"[^\W\d_{UNSPACED}{HANGUL}]")
_LONGEST_NAME = 36
_LONGEST_ENDING = 5
_SHORTEST_STEM = 4


class Measure(NamedTuple):
    dimension: str
    sizes: tuple[float, ...] = ()
    """None for a currency."""
    zero: float = 0.0


class Named(NamedTuple):
    units: frozenset[str]
    """All that it may mean: a pound is a weight or money."""
    length: int
    is_exact: bool
    """False if it only looks like an inflected name."""


@cache
def measures() -> dict[str, Measure]:
    units = {
        name: Measure(dimension, tuple(map(float, sizes.split(","))), _ZEROS.get(name, 0.0))
        for dimension, entries in _SIZES.items()
        for name, sizes in (entry.split("=") for entry in entries.split())
    }
    return units | dict.fromkeys(_CURRENCIES.split(), Measure("money"))


def unit_at(text: str, tag: str) -> Named | None:
    """The unit or currency whose symbol or name starts a text."""
    text = " ".join(text[:_LONGEST_NAME].split())
    symbols, names, starts = _vocabulary(tag)
    lower = text.lower()
    if lower[:1] not in starts and lower[:2] not in starts:
        return None
    for length in range(len(text), 0, -1):
        units = symbols.get(text[:length]) or names.get(lower[:length])
        if units and not _goes_on(text, length):
            return Named(frozenset(units), length, True)
    word = re.split(r"[\s,.;:)]", lower)[0]
    for length in range(len(word), max(len(word) - _LONGEST_ENDING, _SHORTEST_STEM) - 1, -1):
        if units := names.get(word[:length]) or names.get(f"{word[:length]}-"):
            return Named(frozenset(units), len(word), False)
    return None


def _goes_on(text: str, at: int) -> bool:
    """Whether a word does, with a letter, a digit or a mark such as the vowel signs of Indian scripts and Thai."""
    following = text[at : at + 1]
    is_mark = bool(following) and unicodedata.category(following)[0] == "M"
    return is_mark or bool(_WORD.match(text, at - 1) and (_WORD.match(following) or following.isdigit()))


@cache
def _vocabulary(tag: str) -> tuple[dict[str, set[str]], dict[str, set[str]], set[str]]:
    """Symbols, whose case counts; names in lower case, and their stems with a hyphen; and how any of them starts."""
    from enface.languages.cldr import currency_names, unit_names

    entries = [
        (spelling.replace("_", " "), unit)
        for entry in language(tag).units.split()
        for spellings, meanings in [entry.split("=")]
        for spelling in spellings.split(",")
        for meaning in meanings.split(",")
        for unit in _GROUPS.get(meaning, meaning).split()
    ]
    entries += [(code, code) for code in _CURRENCIES.split()]
    entries += [*unit_names(tag, measures()), *currency_names(tag, _CURRENCIES.split())]
    symbols: dict[str, set[str]] = {}
    names: dict[str, set[str]] = {}
    for spelling, unit in entries:
        spelling = " ".join(spelling.split()).rstrip(".")
        # "Miles per hour" may be worded so that only the miles are recognised.
        units = {unit, unit.partition("-per-")[0]} if measures()[unit].dimension == "speed" else {unit}
        if len(spelling) < _SHORTEST_STEM or spelling[1:] != spelling[1:].lower():
            symbols.setdefault(spelling, set()).update(units)
        if len(spelling) >= _SHORTEST_STEM:
            names.setdefault(spelling.lower(), set()).update(units)
            names.setdefault(f"{spelling.lower()[:-1]}-", set()).update(units)
    return symbols, names, {spelling.lower()[:2] for spelling in (*symbols, *names)}
