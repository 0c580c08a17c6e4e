"""XLIFF 2.0, with confidence in the metadata module and the findings as notes."""

from lxml import etree
from translate.misc.xml_helpers import setXMLspace
from translate.storage.xliff2 import Xliff2File, Xliff2Unit

from enface.exports.bitext import Bitext, file_name
from enface.exports.descriptor import Export
from enface.exports.formats._units import Unit, comment, units
from enface.exports.inline import Code, Content, add_text

_XLIFF = Xliff2File.namespace
_METADATA = "urn:oasis:names:tc:xliff:metadata:2.0"
_SUBTYPES = {"bold": "xlf:b", "italic": "xlf:i", "underline": "xlf:u", "lb": "xlf:lb", "pb": "xlf:pb"}
"""Those that the standard names."""
_DEEPEST = 20
"""XML parsers refuse elements that nest without limit."""


def render(bitext: Bitext) -> bytes:
    source, target = bitext.alignment.source, bitext.alignment.target
    store = Xliff2File(sourcelanguage=source.language, targetlanguage=target.language)
    file = store.document.getroot()[0]
    file.set("original", file_name(source))
    made, notes = units(bitext)
    if notes:
        file.append(_notes([("addition", note) for note in notes]))
    if not made:  # a file must hold a unit or a group
        etree.SubElement(file, f"{{{_XLIFF}}}group", id="g1")
    for unit in made:
        store.addunit(_unit(unit))
    etree.cleanup_namespaces(store.document, top_nsmap={"mda": _METADATA})
    return bytes(store)


def _unit(unit: Unit) -> Xliff2Unit:
    row = unit.row
    built = Xliff2Unit(row.source)
    built.setid(row.id)
    if row.is_pair:
        built.target = row.target
        built.markapproved(row.link.confirmed)
    else:
        built.markfuzzy()
    # The toolkit puts xml:space and notes on the segment, where the schema allows neither.
    segment, element = built.xmlelement, built.getunitelement()
    etree.strip_attributes(segment, "{http://www.w3.org/XML/1998/namespace}space")
    setXMLspace(element, "preserve")
    segment.addprevious(metadata := etree.Element(f"{{{_METADATA}}}metadata"))
    group = etree.SubElement(metadata, f"{{{_METADATA}}}metaGroup", category="enface")
    etree.SubElement(group, f"{{{_METADATA}}}meta", type="confidence").text = row.confidence
    notes = [("addition", note) for note in unit.notes] + [("finding", comment(finding)) for finding in unit.findings]
    if notes:
        segment.addprevious(_notes(notes))
    if row.content:
        data: dict[str, str] = {}
        for side, content in zip(segment, row.content, strict=False):
            _fill(side, content, data)
        if data:
            segment.addprevious(originals := etree.Element(f"{{{_XLIFF}}}originalData"))
            for markup, name in data.items():
                etree.SubElement(originals, f"{{{_XLIFF}}}data", id=name).text = markup
    return built


def _fill(element: etree._Element, content: Content, data: dict[str, str]) -> None:
    """`data` gets an id for each markup."""
    element.text, nested, parents = "", _nested(content), [element]
    for piece in content:
        if isinstance(piece, str):
            add_text(parents[-1], piece)
            continue
        reference = data.setdefault(piece.markup, f"d{len(data) + 1}") if piece.markup else None
        if piece.id not in nested:
            code, attribute = _code({"open": "sc", "close": "ec", "alone": "ph"}[piece.kind], piece), "dataRef"
            parents[-1].append(code)
        elif piece.kind == "open":
            code, attribute = _code("pc", piece), "dataRefStart"
            parents[-1].append(code)
            parents.append(code)
        else:
            code, attribute = parents.pop(), "dataRefEnd"
        if reference:
            code.set(attribute, reference)


def _nested(content: Content) -> set[int]:
    """The pairs that can be elements: they overlap no other, and have markup at both ends or at neither."""
    nested, opened = set(), list[Code]()
    for code in content:
        if isinstance(code, str) or code.is_isolated or code.kind == "alone":
            continue
        if code.kind == "open":
            opened.append(code)
        elif opened[-1].id != code.id:
            opened = [other for other in opened if other.id != code.id]
        elif bool(opened.pop().markup) == bool(code.markup) and len(opened) < _DEEPEST:
            nested.add(code.id)
    return nested


def _code(name: str, code: Code) -> etree._Element:
    element = etree.Element(f"{{{_XLIFF}}}{name}")
    element.set("startRef" if name == "ec" and not code.is_isolated else "id", str(code.id))
    if code.is_isolated:
        element.set("isolated", "yes")
    if code.type in ("link", "image"):
        element.set("type", code.type)
    elif code.type:
        element.set("type", "fmt")
        element.set("subType", _SUBTYPES.get(code.type, f"enface:{code.type}"))
    return element


def _notes(notes: list[tuple[str, str]]) -> etree._Element:
    element = etree.Element(f"{{{_XLIFF}}}notes")
    for category, text in notes:
        etree.SubElement(element, f"{{{_XLIFF}}}note", category=category).text = text
    return element


EXPORT = Export((".xlf", ".xlf2", ".xliff2"), render, xml=True, with_findings=True, with_languages=True, with_tags=True)
