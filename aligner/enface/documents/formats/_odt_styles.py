"""How a span of OpenDocument text looks, by its styles and those that they inherit."""

import re
from typing import NamedTuple

from enface.documents import limits
from enface.documents.formats._writer import is_code_style
from enface.documents.model import StyleKind
from enface.documents.xml import Element

_SWITCHES: tuple[tuple[StyleKind, str, str], ...] = (
    ("bold", "font-weight", r"bold|[6-9]00"),
    ("italic", "font-style", r"italic|oblique"),
    ("underline", "text-underline-style", r"(?!none)"),
    ("strike", "text-line-through-style", r"(?!none)"),
    ("superscript", "text-position", r"super|0*[1-9]"),
    ("subscript", "text-position", r"sub|-0*[1-9]"),
)


class Look(NamedTuple):
    styles: frozenset[StyleKind] = frozenset()
    font: str = ""
    is_hidden: bool = False
    url: str = ""
    outer: frozenset[StyleKind] = frozenset()
    """What the whole paragraph has from its named style."""


class _Style(NamedTuple):
    parent: str
    is_automatic: bool
    properties: dict[str, str]


class Styles:
    def __init__(self) -> None:
        self._styles: dict[tuple[str, str], _Style] = {}
        self._looks: dict[tuple[str, str, Look], Look] = {}

    def add(self, style: Element) -> None:
        found = style.find("text-properties")
        properties = {name.rpartition(":")[2]: value for name, value in found.attributes.items()} if found else {}
        is_automatic = style.parent is None or style.parent.name != "styles"
        key = style.get("family") or "paragraph", style.get("name")
        self._styles[key] = _Style(style.get("parent-style-name"), is_automatic, properties)
        self._looks.clear()

    def name(self, element: Element) -> str:
        """The named style, on which direct formatting bases a style of its own."""
        return self._named(_family(element), element.get("style-name")).replace("_20_", " ").lower()

    def look(self, element: Element, outer: Look) -> Look:
        if element.name == "a":
            return outer._replace(url=element.get("href"))
        if element.name not in ("p", "h", "span"):
            return outer
        family, name, _ = key = _family(element), element.get("style-name"), outer
        if key not in self._looks:
            look = self._applied(outer, family, name)
            if family == "paragraph":
                whole = self._applied(outer, family, self._named(family, name)).styles
                look = look._replace(styles=look.styles - whole, outer=whole)
            elif is_code_style(self.name(element)):
                look = look._replace(styles=look.styles | {"code"})
            elif self.name(element).endswith("internet link"):  # its line only shows that this is a link
                look = look._replace(styles=look.styles - {"underline"})
            self._looks[key] = look
        return self._looks[key]

    def _named(self, family: str, name: str) -> str:
        style = self._styles.get((family, name))
        return style.parent if style and style.is_automatic and style.parent else name

    def _applied(self, look: Look, family: str, name: str) -> Look:
        properties: dict[str, str] = {}
        for _ in range(limits.NESTING):  # a style may be its own parent
            if not (style := self._styles.get((family, name))):
                break
            properties, name = style.properties | properties, style.parent
        styles = set(look.styles)
        for kind, attribute, pattern in _SWITCHES:
            if attribute in properties:
                (styles.add if re.match(pattern, properties[attribute]) else styles.discard)(kind)
        font = properties.get("font-name") or properties.get("font-family") or look.font
        is_hidden = properties["display"] == "none" if "display" in properties else look.is_hidden
        return look._replace(styles=frozenset(styles - look.outer), font=font.strip("'"), is_hidden=is_hidden)


def _family(element: Element) -> str:
    return "paragraph" if element.name in ("p", "h") else "text"
