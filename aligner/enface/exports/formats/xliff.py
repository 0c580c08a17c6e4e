"""XLIFF 1.2, with the findings as ITS 2.0 localization quality issues."""

from lxml import etree
from translate.storage.xliff import Xliff1File, Xliff1Unit

from enface.checks import its_type
from enface.exports.bitext import Bitext, file_name
from enface.exports.descriptor import Export
from enface.exports.formats._units import Unit, comment, units
from enface.exports.inline import Code, Content, add_text

_XLIFF = "urn:oasis:names:tc:xliff:document:1.2"
_ITS = "http://www.w3.org/2005/11/its"
_XML_ID = "{http://www.w3.org/XML/1998/namespace}id"

_SEVERITIES = {"error": "100", "warning": "70", "info": "30", "hint": "10"}
_PAIRED_TYPES = {"bold": "bold", "italic": "italic", "underline": "underlined", "link": "link"}
_LONE_TYPES = {"image": "image", "lb": "lb", "pb": "pb"}
"""Those that the standard names."""


class _Unit(Xliff1Unit):
    namespace = _XLIFF


class _File(Xliff1File):  # type: ignore[type-arg]  # not generic in the release for Windows on ARM
    UnitClass = _Unit
    namespace = _XLIFF
    XMLskeleton = f'<xliff version="1.2" xmlns="{_XLIFF}"><file datatype="plaintext"><body/></file></xliff>'


def render(bitext: Bitext) -> bytes:
    source, target = bitext.alignment.source, bitext.alignment.target
    store = _File(sourcelanguage=source.language, targetlanguage=target.language)
    root = store.document.getroot()
    root[0].set("original", file_name(source))
    made, notes = units(bitext)
    if notes:
        root[0].insert(0, header := etree.Element(f"{{{_XLIFF}}}header"))
        for note in notes:
            etree.SubElement(header, f"{{{_XLIFF}}}note", {"from": "enface"}).text = note
    for unit in made:
        store.addunit(_trans_unit(unit))
    # The strict schema admits no foreign name that it has no schema for, so ITS appears only where it is needed.
    if any(unit.findings for unit in made):
        etree.cleanup_namespaces(root, top_nsmap={"its": _ITS})
        root.set(f"{{{_ITS}}}version", "2.0")
    return bytes(store)


def _trans_unit(unit: Unit) -> _Unit:
    row = unit.row
    built = _Unit(row.source)
    built.setid(row.id)
    target = built.createlanguageNode(None, row.target, "target")  # type: ignore[no-untyped-call]
    built.set_target_dom(target)
    for element, content in zip((built.source_dom, target), row.content or (), strict=False):
        _fill(element, content)
    approved = row.is_pair and row.link.confirmed
    built.xmlelement.set("approved", "yes" if approved else "no")
    target.set(
        "state", "signed-off" if approved else "needs-review-translation" if row.is_pair else "needs-translation"
    )
    built.createcontextgroup(f"enface-{row.number}", [("x-confidence", row.confidence)], purpose="information")
    for note in [*unit.notes, *map(comment, unit.findings)]:
        built.addnote(note, origin="enface")
    if unit.findings:
        name = f"lqi{row.number}"
        (target if row.is_pair else built.source_dom).set(f"{{{_ITS}}}locQualityIssuesRef", f"#{name}")
        issues = etree.SubElement(built.xmlelement, f"{{{_ITS}}}locQualityIssues", {_XML_ID: name})
        for finding in unit.findings:
            etree.SubElement(
                issues,
                f"{{{_ITS}}}locQualityIssue",
                locQualityIssueType=its_type(finding.code),
                locQualityIssueComment=comment(finding),
                locQualityIssueSeverity=_SEVERITIES[finding.severity],
            )
    return built


def _fill(element: etree._Element, content: Content) -> None:
    element.text = ""
    for piece in content:
        if isinstance(piece, str):
            add_text(element, piece)
        else:
            element.append(_code(piece))


def _code(code: Code) -> etree._Element:
    """Unlike `g`, `bpt` and `ept` hold their markup and may overlap."""
    name = "ph" if code.kind == "alone" else "it" if code.is_isolated else "bpt" if code.kind == "open" else "ept"
    element = etree.Element(f"{{{_XLIFF}}}{name}", id=str(code.id))
    if name == "it":
        element.set("pos", code.kind)
    if code.type and name != "ept":
        element.set("ctype", (_LONE_TYPES if name == "ph" else _PAIRED_TYPES).get(code.type, f"x-{code.type}"))
    element.text = code.markup or None
    return element


EXPORT = Export((".xlf", ".xliff"), render, xml=True, with_findings=True, with_languages=True, with_tags=True)
