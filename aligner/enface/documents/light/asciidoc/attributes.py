"""The attributes of a document, and the lists in square brackets that blocks and macros have."""

import re
from dataclasses import dataclass, field

_ENTRY = re.compile(r"\n(?:ifn?def::[^\s\[]*+(\[))?:(\w[\w-]*+):[ \t]++(.*+)")
_REFERENCE = re.compile(r"\{([\w-]++)\}")
_ITEM = re.compile(r"""\s*+(?:([\w-]++)\s*+=\s*+)?(?:"((?:[^"\\]|\\.)*+)"|'([^']*+)'(?=\s*(?:,|$))|([^,]*+))\s*+,?""")
_LONGEST_VALUE = 2000
"""Attributes that are made of one another may double in length with each line."""

SIGNS = {
    "amp": "&",
    "apos": "'",
    "asterisk": "*",
    "backslash": "\\",
    "backtick": "`",
    "blank": "",
    "brvbar": "¦",
    "caret": "^",
    "cpp": "C++",
    "cxx": "C++",
    "deg": "°",
    "empty": "",
    "endsb": "]",
    "gt": ">",
    "ldquo": "“",
    "lsquo": "‘",
    "lt": "<",
    "nbsp": "\xa0",
    "plus": "+",
    "pp": "++",
    "quot": '"',
    "rdquo": "”",
    "rsquo": "’",
    "sp": " ",
    "startsb": "[",
    "tilde": "~",
    "two-colons": "::",
    "two-semicolons": ";;",
    "vbar": "|",
    "wj": "",
    "zwsp": "",
}
"""The attributes that every document has."""


@dataclass(unsafe_hash=True)
class Attributes:
    values: dict[str, str] = field(default_factory=dict, hash=False)
    """The first that the file gives to each name."""

    @classmethod
    def of(cls, text: str) -> "Attributes":
        self = cls()
        for bracket, name, value in _ENTRY.findall("\n" + text):
            value = value.rstrip().removesuffix("]" if bracket else "")
            self.values.setdefault(name.lower(), self.expanded(value[:_LONGEST_VALUE])[:_LONGEST_VALUE])
        return self

    def expanded(self, text: str) -> str:
        """An address with the values in place of the names that the file defines."""
        return _REFERENCE.sub(lambda name: self.values.get(name[1].lower(), name[0]), text)


def listed(text: str, first: int, last: int) -> dict[str, tuple[int, int]]:
    """Where each value of an attribute list is, by its name or else by its position, from "1"."""
    places = {}
    for position, item in enumerate(_ITEM.finditer(text, first, last), 1):
        start, end = item.span(item.lastindex or 0)
        if start < end:
            places[item[1] or str(position)] = start, end
    return places
