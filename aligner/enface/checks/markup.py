"""The tags of one side of a unit, whether its file has elements for them or they are written in its text."""

import re
from collections.abc import Collection, Iterable
from typing import NamedTuple

from enface.documents.details import Tag, Written

_WRITTEN = re.compile(r"`[^`]*+`|<(/?)([A-Za-z][\w:.-]{0,40}+|\d{1,2})(\s[^<>]{0,2000}?)?(/?)>")
_ATTRIBUTE = re.compile(r"""([\w:-]++)\s*+=\s*+(?:\\?"([^"]*)"|\\?'([^']*)'|([^\s"']++))""")
_SURE = re.compile(r"<(?:br\b|(?:a|img|span|font|p|div)\s++[\w-]++=|.*/>$)", re.IGNORECASE)
_VOID = frozenset({"br", "hr", "img", "wbr", "meta", "input"})
_SYNONYMS = {"strong": "b", "em": "i", "tt": "code"}
_KEPT_VALUES = frozenset({"weight", "size", "font_weight", "underline", "foreground", "background", "variant"})
_FREE = frozenset(
    {"alt", "title", "style", "class", "lang", "xml:lang", "hreflang", "dir", "align", "target", "rel", "width"}
)
"""Attributes that a translator may add or leave out."""


class Element(NamedTuple):
    """A tag that stands alone, a pair, or one end of a pair."""

    first: Tag
    last: Tag | None = None
    """The closing tag of a whole pair."""

    @property
    def is_half(self) -> bool:
        return self.last is None and self.first.kind != "alone"


def elements(tags: Iterable[Tag]) -> list[Element]:
    found: list[Element] = []
    opened: dict[str, list[int]] = {}
    for tag in tags:
        if tag.kind == "close" and opened.get(tag.key):
            at = opened[tag.key].pop()
            found[at] = Element(found[at].first, tag)
            continue
        if tag.kind == "open":
            opened.setdefault(tag.key, []).append(len(found))
        found.append(Element(tag))
    return found


def crossing(found: Iterable[Element]) -> tuple[Tag, Tag] | None:
    """Two pairs of which each holds one end of the other."""
    outer: list[tuple[Tag, Tag]] = []
    for first, last in found:
        if last is None or first.start == last.start:  # one element of XML
            continue
        while outer and outer[-1][1].start < first.start:
            outer.pop()
        if outer and outer[-1][1].start < last.start:
            return outer[-1][0], first
        outer.append((first, last))
    return None


def written_tags(side: Written) -> list[Tag]:
    """All that looks like a tag of HTML, XML or Pango. Its key is its name."""
    tags = []
    for found in _WRITTEN.finditer(side.text) if "<" in side.text else ():
        if found[2]:
            name, at = found[2].lower(), found.start()
            is_alone = found[4] or name in _VOID
            key = _SYNONYMS.get(name, name)
            tags.append(
                Tag("alone" if is_alone else "close" if found[1] else "open", key, found[0], at, side.offset(at))
            )
    return tags


def sure_names(tags: Iterable[Tag]) -> set[str]:
    """Those that are markup beyond doubt, unlike the `<file>` of a usage line or the `<key id="x">` of a complaint."""
    return {tag.key for tag in tags if tag.kind == "close" or _SURE.match(tag.markup)}


def among(tags: Iterable[Tag], names: Collection[str]) -> list[Tag]:
    return [tag for tag in tags if tag.key in names]


def essence(markup: str) -> tuple[object, ...]:
    """What of a tag must stay as it is. The values of most attributes are for readers, or for other checks."""
    found = _WRITTEN.fullmatch(markup.strip())
    if not (found and found[2]):
        return (markup.strip(),)
    attributes = {one[1].lower(): one[2] or one[3] or one[4] or "" for one in _ATTRIBUTE.finditer(found[3] or "")}
    is_own = ":" in found[2]  # such as memoQ's <mq:rxt val="…">, which holds the real markup
    kept = {name: value * (is_own or name in _KEPT_VALUES) for name, value in attributes.items() if name not in _FREE}
    is_broken = (found[3] or "").count('"') % 2 or re.search("=[“”„«»‘’]", found[3] or "")
    return _SYNONYMS.get(found[2].lower(), found[2].lower()), bool(is_broken), *sorted(kept.items())
