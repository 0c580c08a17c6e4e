"""The text of SmartArt and charts, which Word and PowerPoint keep in parts of their own."""

from collections.abc import Iterator, Mapping

from enface.documents.archive import Archive
from enface.documents.formats._formulas import omml
from enface.documents.formats._symbols import shown
from enface.documents.formats._writer import Writer
from enface.documents.model import StyleKind
from enface.documents.xml import Element

_SWITCHES: dict[str, StyleKind] = {"b": "bold", "i": "italic", "u": "underline", "strike": "strike"}
_OFF = ("", "0", "false", "none", "noStrike")


def write_diagram(writer: Writer, archive: Archive, part: str) -> None:
    """The boxes of SmartArt in the order of its outline, from the part that `r:dm` of `dgm:relIds` names."""
    points: dict[str, Element] = {}
    children: dict[str, list[tuple[int, str, str]]] = {}
    for element in archive.elements(part, "pt", "cxn"):
        if element.name == "pt":
            points[element.get("modelId")] = element
        elif element.get("type") in ("", "parOf"):
            order = element.get("srcOrd")[:9]
            child = int(order) if order.isdecimal() else 0, element.get("destId"), element.get("sibTransId")
            children.setdefault(element.get("srcId"), []).append(child)
    waiting = sorted(points, key=lambda name: points[name].get("type") != "doc")[::-1]
    while waiting:
        if point := points.pop(name := waiting.pop(), None):
            for paragraph in point.descendants("p"):
                write_paragraph(writer, paragraph)
            waiting += [one for _, box, arrow in sorted(children.get(name, ()), reverse=True) for one in (arrow, box)]


def write_chart(writer: Writer, archive: Archive, part: str) -> None:
    """A chart's titles and labels, and the names of its series and categories, each once. Not its values."""
    seen = set()
    for element in archive.elements(part, "p", "v"):
        if element.name == "p":
            write_paragraph(writer, element)
        elif (name := element.text()) not in seen and any(map(str.isalpha, name)) and _is_name(element):
            seen.add(name)
            writer.write(name)
            writer.close()


def _is_name(value: Element) -> bool:
    outer = {ancestor.name for ancestor in value.ancestors()}
    return "extLst" not in outer and not outer.isdisjoint(("tx", "cat"))


def write_paragraph(writer: Writer, paragraph: Element, relations: Mapping[str, tuple[str, str]] | None = None) -> None:
    """A paragraph of DrawingML, as a block. The `relations` of its part give the targets of its links."""
    linked = ""
    for run in paragraph.descendants("r", "fld", "br", "oMath"):
        if run.name == "oMath":
            writer.write(omml(run))
        elif run.parent is paragraph:
            properties = run.find("rPr") or run
            text = "\n" if run.name == "br" else "".join([part.text() for part in run.elements("t")])
            if font := properties.find("sym"):  # it sets only the private characters
                text = "".join(
                    [shown(one, font.get("typeface")) if "\uf020" <= one <= "\uf0ff" else one for one in text]
                )
            if font := properties.find("latin"):
                text = shown(text, font.get("typeface"))
            link = properties.find("hlinkClick")
            kind, url = (relations or {}).get(link.get("id") if link else "", ("", ""))
            url = url if kind == "hyperlink" else ""
            if url != linked:
                writer.link(linked := url)
            writer.write(text, list(_styles(properties)), url)
    writer.close()


def _styles(properties: Element) -> Iterator[StyleKind]:
    yield from (kind for name, kind in _SWITCHES.items() if properties.get(name) not in _OFF)
    if shift := properties.get("baseline").strip("0.%"):
        yield "subscript" if shift.startswith("-") else "superscript"
