"""How a run of a Word document looks, by its own properties and by the styles that it inherits."""

from collections.abc import Iterable
from typing import NamedTuple

from enface.documents import limits
from enface.documents.formats._writer import is_code_style, is_heading_style
from enface.documents.model import Kind, StyleKind
from enface.documents.xml import Element

_OFF = frozenset({"0", "false", "off", "none"})
_SWITCHES: dict[str, StyleKind] = {
    "b": "bold",
    "i": "italic",
    "u": "underline",
    "strike": "strike",
    "dstrike": "strike",
}
_SHIFTS: dict[str, StyleKind] = {"superscript": "superscript", "subscript": "subscript"}
_VALUES = frozenset({*_SWITCHES, "vanish", "vertAlign", "rStyle"})


class Look(NamedTuple):
    styles: tuple[StyleKind, ...] = ()
    font: str = ""
    is_hidden: bool = False
    is_mark: bool = False
    """Whether it has the style of the marks of notes."""
    url: str = ""


class Named(NamedTuple):
    """A style. Its id is in the language of the Word that made it, but its name is English."""

    id: str
    name: str
    kind: Kind | None
    properties: dict[str, str]


def value(element: Element, *path: str) -> str:
    found = element.find(*path)
    return found.get("val") if found else ""


def kind_of(styled: Element, style_name: str) -> Kind | None:
    if is_heading_style(style_name) or value(styled, "pPr", "outlineLvl") not in ("", "9"):
        return "heading"
    return "item" if value(styled, "pPr", "numPr", "numId") not in ("", "0") else None


def _properties(properties: Element | None) -> dict[str, str]:
    found = {}
    for child in properties.children if properties else ():
        if isinstance(child, Element):
            if child.name in _VALUES:
                found[child.name] = child.get("val")
            elif child.name == "rFonts" and (
                font := child.get("asciiTheme") or child.get("ascii") or child.get("hAnsi")
            ):
                found["font"] = font
    return found


def _is_on(properties: dict[str, str], name: str) -> bool:
    return properties.get(name, "off") not in _OFF


class Styles:
    def __init__(self, elements: Iterable[Element]) -> None:
        self._elements: dict[str, Element] = {}
        self._defaults: dict[str, str] = {}
        self._normal = ""
        for element in elements:
            if element.name == "rPrDefault":
                self._defaults = _properties(element.find("rPr"))
            else:
                self._elements[element.get("styleId")] = element
                if element.get("type") == "paragraph" and element.get("default") not in ("", *_OFF):
                    self._normal = element.get("styleId")
        self._named: dict[str, Named] = {}
        self._looks: dict[tuple[object, ...], Look] = {}

    def of_paragraph(self, paragraph: Element) -> Named:
        return self._style(value(paragraph, "pPr", "pStyle") or self._normal)

    def look(self, run: Element, paragraph: Named, url: str) -> Look:
        own = _properties(run.find("rPr"))
        if (key := (paragraph.id, *own.items())) not in self._looks:
            self._looks[key] = self._look(own, self._style(own.get("rStyle", "")), paragraph)
        return self._looks[key]._replace(url=url) if url else self._looks[key]

    def _look(self, own: dict[str, str], character: Named, paragraph: Named) -> Look:
        outer = self._defaults | paragraph.properties
        inner = character.properties | own
        if character.name.endswith("hyperlink") and "u" not in own:
            inner.pop("u", None)  # it only shows that this is a link
        styles = {kind for name, kind in _SWITCHES.items() if _is_on(inner, name) and not _is_on(outer, name)}
        if (shift := inner.get("vertAlign", "")) in _SHIFTS and shift != outer.get("vertAlign"):
            styles.add(_SHIFTS[shift])
        if is_code_style(character.name):
            styles.add("code")
        # In a style, this property is a toggle: a hidden style within a hidden one shows its text.
        is_hidden = _is_on(own, "vanish") if "vanish" in own else _is_on(inner, "vanish") != _is_on(outer, "vanish")
        is_mark = character.name.endswith(("note reference", "notereference")) and shift != "baseline"
        return Look(tuple(sorted(styles)), (outer | inner).get("font", ""), is_hidden, is_mark)

    def _style(self, identifier: str) -> Named:
        if identifier not in self._named:
            own = base = self._elements.get(identifier)
            name = value(own, "name").lower() if own else identifier.lower()
            properties: dict[str, str] = {}
            for _ in range(limits.NESTING):  # a style may be based on itself
                if not base:
                    break
                properties = _properties(base.find("rPr")) | properties
                base = self._elements.get(value(base, "basedOn"))
            self._named[identifier] = Named(identifier, name, kind_of(own, name) if own else None, properties)
        return self._named[identifier]
