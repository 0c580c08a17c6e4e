"""The formatting that inline elements give their text, by their names and by CSS."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from typing import TYPE_CHECKING

from enface.documents.blocks import Builder
from enface.documents.model import StyleKind

if TYPE_CHECKING:
    from enface.documents.formats.html import Tag

Classes = dict[str, list[StyleKind]]

_ELEMENTS: dict[str, StyleKind] = {
    **dict.fromkeys(("b", "strong"), "bold"),
    **dict.fromkeys(("i", "em", "cite", "dfn", "var"), "italic"),
    **dict.fromkeys(("s", "strike", "del"), "strike"),
    **dict.fromkeys(("u", "ins"), "underline"),
    "sup": "superscript",
    "sub": "subscript",
}
_DECLARATIONS: dict[StyleKind, str] = {
    "bold": r"font-weight\s*:\s*(?:bold|[6-9]00)",
    "italic": r"font-style\s*:\s*(?:italic|oblique)",
    "underline": r"text-decoration(?:-line)?\s*:\s*underline",
    "strike": r"text-decoration(?:-line)?\s*:\s*line-through",
    "superscript": r"vertical-align\s*:\s*super",
    "subscript": r"vertical-align\s*:\s*sub",
}


def _declared(css: str) -> list[StyleKind]:
    return [kind for kind, pattern in _DECLARATIONS.items() if re.search(rf"(?<![\w-]){pattern}", css, re.IGNORECASE)]


def classes_of(sheets: Iterable[str]) -> Classes:
    """From the rules whose selector is just a class, which is how word processors and InDesign write formatting."""
    found: Classes = {}
    for sheet in sheets:
        for rule in sheet.split("}"):
            selectors, _, css = rule.rpartition("{")
            for selector in selectors.rpartition("*/")[2].split(",") if (kinds := _declared(css)) else ():
                if plain := re.fullmatch(r"(?:span)?\.([\w-]+)", selector.strip()):
                    found[plain[1]] = list({*found.get(plain[1], ()), *kinds})
    return found


class Styles:
    """An end tag ends the last element of its name, whatever has been opened since, as in a browser."""

    def __init__(self, builder: Builder, classes: Classes) -> None:
        self._builder, self._classes = builder, classes
        self._open: dict[str, list[list[StyleKind]]] = defaultdict(list)
        self._depths: Counter[StyleKind] = Counter()

    def open(self, tag: Tag, start: int, url: str = "") -> None:
        kinds: list[StyleKind] = ["link"] if url else [_ELEMENTS[tag.name]] if tag.name in _ELEMENTS else []
        if ":" in tag.attributes and "style" in tag.attributes.lower() and (css := tag.get("style")):
            kinds += _declared(css)
            if re.search(r"display\s*:\s*(?:block|flex|table)", css):
                self._builder.gap()
        if self._classes and tag.attributes:
            kinds += [kind for name in (tag.get("class") or "").split() for kind in self._classes.get(name, ())]
        self._open[tag.name].append(kinds)
        for kind in kinds:
            self._depths[kind] += 1
            self._builder.begin(kind, start, url if kind == "link" else "")

    def close(self, name: str, end: int) -> None:
        for kind in opened.pop() if (opened := self._open.get(name)) else ():
            self._depths[kind] -= 1
            if not self._depths[kind]:
                self._builder.end(kind, end)

    def clear(self, end: int) -> None:
        for kind in self._depths:
            self._builder.end(kind, end)
        self._open.clear()
        self._depths.clear()
