"""How long the target of an XLIFF unit may be."""

import re
from typing import NamedTuple

from enface.documents.xml import Element

_ENCODINGS = {"xliff:utf8": "utf-8", "xliff:utf16": "utf-16-le", "xliff:utf32": "utf-32-le"}
_FLAG = re.compile(r"\bmax-length:\s*(\d+)")


class Limit(NamedTuple):
    most: int
    encoding: str = ""
    """Empty if it counts characters."""

    def size(self, text: str) -> int:
        return len(text.encode(self.encoding, "replace") if self.encoding else text)


def positive(digits: str) -> int | None:
    """Tools write 0, -1 or nothing for no limit."""
    return (int(digits) or None) if digits.strip().isdecimal() and len(digits) < 10 else None


def flagged(flags: str) -> int | None:
    """The limit among Weblate's flags."""
    return positive(found[1]) if (found := _FLAG.search(flags)) else None


def of_version_1(unit: Element, of_group: str | None) -> list[Limit]:
    """A width without its unit is meant in characters. Were it in pixels, as the standard has it, fewer would fit."""
    counts = positive(unit.get("maxlengthchars")), positive(of_group or ""), flagged(unit.get("weblate-flags"))
    limits = [Limit(most) for most in counts if most]
    if most := positive(_inherited(unit, "maxwidth")):
        encoding = {"": "", "char": "", "glyph": "", "byte": "utf-8"}.get(_inherited(unit, "size-unit"))
        limits += [] if encoding is None else [Limit(most, encoding)]
    if most := positive(_inherited(unit, "maxbytes")):
        limits.append(Limit(most, "utf-8"))
    return limits


def _inherited(unit: Element, name: str) -> str:
    outer: Element | None = unit
    while outer and name not in outer.attributes:
        outer = outer.parent
    return outer.attributes[name] if outer else ""


def of_version_2(unit: Element, profiles: Element | None) -> list[Limit]:
    general, storage = (profiles.get(name) if profiles else "" for name in ("generalProfile", "storageProfile"))
    size, stored = (positive(unit.get(name).rpartition(",")[2]) for name in ("sizeRestriction", "storageRestriction"))
    limits = [Limit(size)] if size and general in ("", "xliff:codepoints") else []
    return limits + ([Limit(stored, _ENCODINGS[storage])] if stored and storage in _ENCODINGS else [])
