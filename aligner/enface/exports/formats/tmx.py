"""TMX 1.4, written unit by unit so that a memory of any size needs no room of its own."""

from collections.abc import Iterable, Iterator
from io import BytesIO
from typing import NamedTuple

from lxml import etree
from translate.storage.tmx import tmxfile, tmxunit

from enface.exports.bitext import Bitext
from enface.exports.descriptor import Export


class Unit(NamedTuple):
    id: int
    source_language: str
    source: str
    target_language: str
    target: str
    properties: dict[str, str]


def render(bitext: Bitext) -> bytes:
    source, target = bitext.alignment.source.language, bitext.alignment.target.language
    units = (
        Unit(row.number, source, row.source, target, row.target, properties(row.confidence, row.link.confirmed))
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
    element.set("tuid", str(unit.id))
    if unit.source_language != file_language:
        element.set("srclang", unit.source_language)
    for name, value in unit.properties.items():
        etree.SubElement(element, "prop", type=name).text = value
    # Not `settarget`, which overwrites the source when both sides have one language.
    element.append(built.createlanguageNode(unit.source_language, unit.source, "source"))
    element.append(built.createlanguageNode(unit.target_language, unit.target, "target"))
    etree.indent(element, level=2)
    return element


EXPORT = Export((".tmx",), render, xml=True, pairs_only=True, with_languages=True)
