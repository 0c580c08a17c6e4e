"""XLIFF 2.0, with confidence in the metadata module and the findings as notes."""

from lxml import etree
from translate.misc.xml_helpers import setXMLspace
from translate.storage.xliff2 import Xliff2File, Xliff2Unit

from enface.exports.bitext import Bitext, file_name
from enface.exports.descriptor import Export
from enface.exports.formats._units import Unit, comment, units

_XLIFF = Xliff2File.namespace
_METADATA = "urn:oasis:names:tc:xliff:metadata:2.0"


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
    built.setid(str(row.number))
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
    return built


def _notes(notes: list[tuple[str, str]]) -> etree._Element:
    element = etree.Element(f"{{{_XLIFF}}}notes")
    for category, text in notes:
        etree.SubElement(element, f"{{{_XLIFF}}}note", category=category).text = text
    return element


EXPORT = Export((".xlf", ".xlf2", ".xliff2"), render, xml=True, with_findings=True, with_languages=True)
