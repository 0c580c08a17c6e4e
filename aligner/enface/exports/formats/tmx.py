"""TMX 1.4, written unit by unit so that a memory of any size needs no room of its own."""

from collections.abc import Iterable, Iterator
from io import BytesIO
from typing import NamedTuple

from lxml import etree
from translate.storage.tmx import tmxfile, tmxunit

from enface.exports.bitext import Bitext
from enface.exports.descriptor import Export
from enface.exports.inline import Code, Content, add_text

_TYPES = {
    "bold": "bold",
    "italic": "italic",
    "underline": "ulined",
    "link": "link",
    "image": "image",
    "lb": "lb",
    "pb": "pb",
}
"""Those that the standard names."""


class Unit(NamedTuple):
    id: str
    source_language: str
    source: str
    target_language: str
    target: str
    properties: dict[str, str]
    content: tuple[Content, Content] | None = None


def render(bitext: Bitext) -> bytes:
    source, target = bitext.alignment.source.language, bitext.alignment.target.language
    units = (
        Unit(
            row.id, source, row.source, target, row.target, properties(row.confidence, row.link.confirmed), row.content
        )
        for row in bitext.rows
    )
    return b"".join(stream(units, source))


def properties(confidence: str, confirmed: bool) -> dict[str, str]:
    return {"x-confidence": confidence} | ({"x-confirmed": "yes"} if confirmed else {})


def stream(units: Iterable[Unit], source_language: str) -> Iterator[bytes]:
    """The file in pieces. `source_language` is `*all*` where the units differ in theirs."""
    store = tmxfile(sourcelanguage=source_language)
    next(store.document.iter("header")).attrib.update({"o-tmf": "Enface", "datatype": "plaintext"})
    empty = BytesIO()
    store.serialize(empty)
    head, _, tail = empty.getvalue().partition(b"<body/>")
    yield head + b"<body>\n"
    for unit in units:
        yield b"    " + etree.tostring(_element(unit, source_language), encoding="utf-8") + b"\n"
    yield b"  </body>" + tail


def _element(unit: Unit, file_language: str) -> etree._Element:
    built = tmxunit(None)
    element: etree._Element = built.xmlelement
    element.set("tuid", unit.id)
    if unit.source_language != file_language:
        element.set("srclang", unit.source_language)
    for name, value in unit.properties.items():
        etree.SubElement(element, "prop", type=name).text = value
    # Not `settarget`, which overwrites the source when both sides have one language.
    element.append(built.createlanguageNode(unit.source_language, unit.source, "source"))
    element.append(built.createlanguageNode(unit.target_language, unit.target, "target"))
    etree.indent(element, level=2)
    for segment, content in zip(element.findall("tuv/seg"), unit.content or (), strict=False):
        segment.text = None
        for piece in content:
            if isinstance(piece, str):
                add_text(segment, piece)
            else:
                segment.append(_code(piece))
    return element


def _code(code: Code) -> etree._Element:
    """`i` joins the ends of a pair, and `x` the two languages."""
    number = str(code.id)
    if code.kind == "alone":
        element = etree.Element("ph", x=number)
    elif code.is_isolated:
        element = etree.Element("it", pos="begin" if code.kind == "open" else "end", x=number)
    else:
        element = etree.Element("bpt", i=number, x=number) if code.kind == "open" else etree.Element("ept", i=number)
    if code.type and element.tag != "ept":
        element.set("type", _TYPES.get(code.type, f"x-{code.type}"))
    element.text = code.markup or None
    return element


EXPORT = Export((".tmx",), render, xml=True, pairs_only=True, with_languages=True, with_tags=True)
