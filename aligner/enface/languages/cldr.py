"""What the Unicode CLDR knows of languages, through Babel. Loading a language takes some milliseconds."""

import re
from collections.abc import Iterator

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


def _locale(tag: str) -> Locale | None:
    try:
        return Locale.parse(tag.partition("-")[0])
    except (UnknownLocaleError, ValueError):
        return None
