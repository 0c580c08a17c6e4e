"""What the Unicode CLDR knows of languages, through Babel. Loading a language takes some milliseconds."""

import re
from collections.abc import Collection, Iterator

from babel import Locale, UnknownLocaleError


def language_names(tag: str) -> Iterator[tuple[str, str]]:
    """What one language calls the others, each name with its tag."""
    locale = _locale(tag)
    return ((name, other) for other, name in (locale.languages.items() if locale else ()) if "_" not in other)


def month_names(tag: str, width: str) -> list[set[str]]:
    """For each month, its "wide" or "abbreviated" names, alone and in a date. Empty if the language is unknown."""
    locale = _locale(tag)
    uses = [locale.months[use][width] for use in ("format", "stand-alone")] if locale else []
    # The last word, since some languages put a preposition before it.
    return (
        [{re.split("[ ’]", names[number])[-1].strip(".") for names in uses} for number in range(1, 13)] if uses else []
    )


def unit_names(tag: str, units: Collection[str]) -> Iterator[tuple[str, str]]:
    """The symbols and names that follow a number, each with its unit. The narrow ones are too easily something else."""
    locale = _locale(tag)
    patterns = locale._data["unit_patterns"] if locale else {}  # Babel's functions give only one form at a time
    for key in patterns:
        if (unit := key.partition("-")[2]) in units:
            forms = {form for width in ("long", "short") for form in patterns[key].get(width, {}).items()}
            names = {form.partition("{0}")[2].strip() for count, form in forms if count != "per"}
            yield from ((name, unit) for name in names if name)


def currency_names(tag: str, codes: Collection[str]) -> Iterator[tuple[str, str]]:
    """Symbols and names, each with its code. The first or last word of a name may stand for it, as "dollars" does."""
    if not (locale := _locale(tag)):
        return
    for code in codes:
        names = {locale.currencies.get(code, code), *locale._data["currency_names_plural"].get(code, {}).values()}
        words = {word for name in names for at in (0, -1) if len(word := re.split(r"[\s-]", name)[at]) > 2}
        yield from ((name, code) for name in {*names, *words, locale.currency_symbols.get(code, code)})


def _locale(tag: str) -> Locale | None:
    try:
        return Locale.parse(tag.partition("-")[0])
    except (UnknownLocaleError, ValueError):
        return None
