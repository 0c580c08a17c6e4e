"""What the readers of PowerPoint and Excel files share: the main part, and shapes with their text."""

from collections.abc import Iterable, Iterator

from enface.documents.archive import resolve
from enface.documents.containers import Container
from enface.documents.faults import TooLarge, Unreadable
from enface.documents.formats._graphics import write_chart, write_diagram, write_paragraph
from enface.documents.formats._writer import Writer
from enface.documents.model import Kind
from enface.documents.xml import Element

TRUE = ("1", "true")

_SHAPES = ("sp", "cxnSp", "graphicFrame", "pic")
_TITLES = ("title", "ctrTitle")
_UNSEEN = ("sldNum", "dt", "sldImg")
_BULLETS = ("buChar", "buAutoNum", "buBlip")


def main_part(container: Container, usual: str) -> str:
    """The part that holds the document, if it is in the same folder as `usual`."""
    if not container.is_archive:
        return ""
    related = container.archive.relations("").values()
    main = next((resolve("", target) for kind, target in related if kind == "officeDocument"), usual)
    return main if main in container.archive and main.lower().startswith(usual.partition("/")[0] + "/") else ""


class Drawing:
    """A slide, its notes, or what is drawn on a sheet."""

    def __init__(self, container: Container, part: str, writer: Writer) -> None:
        self._archive, self._left_out, self._part, self._writer = container.archive, container.left_out, part, writer
        self.relations = self._archive.relations(part)

    def shapes(self) -> list[Element]:
        """From back to front, which is also the order in which a screen reader says them."""
        return list(self._archive.elements(self._part, *_SHAPES))

    def write(self, shapes: Iterable[Element]) -> None:
        """The title comes first."""
        for shape in sorted(shapes, key=lambda shape: _placeholder(shape) not in _TITLES):
            if all(outer.name != "Fallback" for outer in shape.ancestors()):
                self._shape(shape)

    def _shape(self, shape: Element) -> None:
        role = _placeholder(shape)
        if role in _UNSEEN:
            return
        if role in ("ftr", "hdr"):
            self._left_out.add_margin(text_of(shape), False)
        elif any(one.get("hidden") in TRUE for one in shape.descendants("cNvPr")):
            if text := text_of(shape):
                self._left_out.add("hidden shapes", text)
        else:
            self._left_out.has_pictures |= shape.name == "pic"
            for paragraph in _paragraphs(shape):
                self._writer.kind = _kind(paragraph, role)
                write_paragraph(self._writer, paragraph, self.relations)
            for element in shape.descendants("relIds", "chart", "oleObj"):
                self._embed(element)

    def _embed(self, element: Element) -> None:
        if element.name == "oleObj":
            self._left_out.add("embedded objects")
            return
        _, target = self.relations.get(element.get("dm" if element.name == "relIds" else "id"), ("", ""))
        self._writer.kind = "paragraph"
        try:
            write = write_chart if element.name == "chart" else write_diagram
            write(self._writer, self._archive, resolve(self._part, target))
        except TooLarge:
            raise
        except Unreadable:
            self._left_out.add("embedded parts that are missing or damaged")


def text_of(shape: Element) -> str:
    return " ".join("".join(run.text() for run in one.descendants("t")) for one in shape.descendants("p")).strip()


def _placeholder(shape: Element) -> str:
    """What the layout of the slide means it for, if anything."""
    found = shape.find("nvSpPr", "nvPr", "ph")
    return found.get("type") or "body" if found else ""


def _paragraphs(shape: Element) -> Iterator[Element]:
    """Not those of a cell that a merged one covers, nor the number of the slide."""
    for paragraph in shape.descendants("p"):
        cell = next((outer for outer in paragraph.ancestors() if outer.name == "tc"), None)
        is_covered = cell and (cell.get("hMerge") in TRUE or cell.get("vMerge") in TRUE)
        is_numbered = any(field.get("type") == "slidenum" for field in paragraph.elements("fld"))
        if not is_covered and not (is_numbered and not any(map(str.isalpha, paragraph.text()))):
            yield paragraph


def _kind(paragraph: Element, role: str) -> Kind:
    if role in _TITLES:
        return "heading"
    outer = {ancestor.name for ancestor in paragraph.ancestors()}
    if "tc" in outer:
        return "cell"
    is_outline = role in ("body", "obj") and "notes" not in outer and not paragraph.find("pPr", "buNone")
    return "item" if is_outline or any(paragraph.find("pPr", bullet) for bullet in _BULLETS) else "paragraph"
