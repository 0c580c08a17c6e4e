"""The characters that would act, or break a file, where text is written."""

import re
import unicodedata
from functools import cache

NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_BREAKS = re.compile("\r\n|[\t-\r\x1c-\x1e\x85\u2028\u2029]")
_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff]")
_DIRECTION_CHANGES = re.compile("[\u202a-\u202e\u2066-\u2069]")
_MAYBE_NOT_NARROW = re.compile("[^ -~\xa0-\xac\xae-\u02ff\u0370-\u0482\u048a-\u052f\u1e00-\u1fff\u2010-\u2027\u202f]")


def for_xml(text: str) -> str:
    """Drop what XML 1.0 forbids. A form feed and its like become a space, so that words stay apart."""
    return NOT_XML.sub(lambda match: " " if match[0].isspace() else "", text)


def for_terminal(text: str) -> str:
    """One line that can neither command a terminal nor reorder what stands beside it."""
    if text.isprintable():
        return text
    return _DIRECTION_CHANGES.sub("", _CONTROLS.sub("\ufffd", _BREAKS.sub(" ", text)))


def for_page(text: str) -> str:
    """The same for a cell of a report, which can show line breaks."""
    return text if text.isprintable() else for_xml("\n".join(map(for_terminal, re.split(r"\r\n?|\n", text))))


def display_width(text: str) -> int:
    """The columns that a text takes on a terminal."""
    return len(text) if is_narrow(text) else sum(map(_cells, text))


def is_narrow(text: str) -> bool:
    """Whether it is plain at a glance that each character takes one column, as in Latin, Greek and Cyrillic."""
    return text.isascii() or not _MAYBE_NOT_NARROW.search(text)


@cache
def _cells(character: str) -> int:
    if unicodedata.category(character) in ("Mn", "Me", "Cf"):
        return 0
    return 2 if unicodedata.east_asian_width(character) in "WF" else 1
