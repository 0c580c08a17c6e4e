"""The characters that were read in DOCX, ODT, EPUB and PDF files before these were read as they look.

That was without symbols and embedded parts, with some hidden text, and with raised text on the line.
"""

from collections.abc import Iterator

from enface.documents import files
from enface.documents.blocks import Layout
from enface.documents.containers import Container, flattened
from enface.documents.descriptor import ContainerFormat, formats
from enface.documents.formats import docx, odt
from enface.documents.formats._docx_styles import Styles, value
from enface.documents.formats._writer import Writer, is_listing_style
from enface.documents.xml import Element, Text

_UNREAD_DOCX = frozenset({"pPr", "rPr", "sdtPr", "del", "moveFrom", "rt", "Fallback"})
_UNREAD_ODT = frozenset(
    {"tracked-changes", "annotation", "note-citation", "ruby-text", "desc", "binary-data", "number"}
)
_CHARACTERS = {"tab": " ", "ptab": " ", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}


def typed_layout(name: str, floats_last: bool) -> Layout | None:
    """The file is read again. None for a format that those releases did not read."""
    with files.naming(name), files.opened(name) as file:
        container = Container(file, name, files.head(file), floats_last)
        format = next((format for format in formats(ContainerFormat, name) if format.recognises(container)), None)
        if format is None or format.title not in ("DOCX", "ODT", "EPUB", "PDF"):
            return None
        if format.title == "PDF":
            from enface.documents.formats import pdf

            return flattened(pdf.layout(container, as_typed=True))[1]
        if format.title == "EPUB":
            return flattened(format.read(container).reread(None))[1]
        writer = Writer()
        for paragraph in _Word(container).paragraphs() if format.title == "DOCX" else _odt(container):
            writer.write(paragraph)
            writer.close()
        return writer.finish()


class _Word:
    def __init__(self, container: Container) -> None:
        self._archive = archive = container.archive
        self._parts = docx.parts_of(archive, docx.main_part(archive))
        self._styles = Styles(archive.elements(self._parts["styles"], "style") if "styles" in self._parts else ())
        self._fields: list[str] = []
        self._cited: dict[tuple[str, str], int] = {}
        self._joined = ""

    def paragraphs(self) -> Iterator[str]:
        for paragraph in self._archive.elements(docx.main_part(self._archive), "p"):
            yield from self._paragraph(paragraph)
        yield self._joined
        self._joined = ""
        for kind in ("footnote", "endnote"):
            notes = self._archive.elements(self._parts[f"{kind}s"], kind) if f"{kind}s" in self._parts else ()
            for note in sorted(notes, key=lambda note: self._cited.get((note.name, note.get("id")), len(self._cited))):
                for paragraph in note.descendants("p") if note.get("type") in ("", "normal") else ():
                    if all(outer.name != "p" for outer in paragraph.ancestors()):
                        yield from self._paragraph(paragraph)

    def _paragraph(self, paragraph: Element) -> Iterator[str]:
        outer = {ancestor.name for ancestor in paragraph.ancestors()}
        if not outer & _UNREAD_DOCX and not is_listing_style(self._styles.of_paragraph(paragraph).name):
            boxed: list[Element] = []
            self._joined += "".join(self._text(paragraph, boxed))
            if boxed or "tc" in outer or not paragraph.find("pPr", "rPr", "del"):
                yield self._joined
                self._joined = ""
            for inner in boxed:
                yield from self._paragraph(inner)

    def _text(self, element: Element, boxed: list[Element]) -> Iterator[str]:
        for child in element.children:
            if isinstance(child, Text) or (name := child.name) in _UNREAD_DOCX or "PAGEREF" in child.get("instr"):
                continue
            if name == "t" or name in _CHARACTERS:
                yield "" if any("PAGEREF" in field for field in self._fields) else _CHARACTERS.get(name) or child.text()
            elif name == "p":
                boxed.append(child)
            elif name.endswith("noteReference"):
                self._cited.setdefault((name.removesuffix("Reference"), child.get("id")), len(self._cited))
            elif name == "fldChar" and child.get("fldCharType") != "separate":
                self._fields = [*self._fields[-8:], ""] if child.get("fldCharType") == "begin" else self._fields[:-1]
            elif name == "instrText" and self._fields:
                self._fields[-1] += child.text()
            elif not child.find("rPr", "vanish") or value(child, "rPr", "vanish") in ("0", "false", "off"):
                yield from self._text(child, boxed)


def _odt(container: Container) -> Iterator[str]:
    notes: list[Element] = []
    parents: dict[str, str] = {}

    def text(element: Element, framed: list[Element], in_note: bool) -> Iterator[str]:
        for child in element.children:
            if (characters := odt.characters(child)) is not None:
                yield "" if in_note or element.name in ("frame", "text-box", "title") else characters
            elif isinstance(child, Element) and child.name in ("p", "h"):
                (notes if in_note else framed).append(child)
            elif isinstance(child, Element) and child.name not in _UNREAD_ODT:
                yield from text(child, framed, in_note or child.name == "note")

    def paragraphs(paragraph: Element) -> Iterator[str]:
        style = parents.get(name := paragraph.get("style-name")) or name
        is_read = all(outer.name not in _UNREAD_ODT for outer in paragraph.ancestors())
        if is_read and not is_listing_style(style.replace("_20_", " ").lower()):
            framed: list[Element] = []
            yield "".join(text(paragraph, framed, False))
            for inner in framed:
                yield from paragraphs(inner)

    for element in container.archive.elements(odt.CONTENT, "style", "p", "h"):
        if element.name == "style":
            parents[element.get("name")] = element.get("parent-style-name")
        else:
            yield from paragraphs(element)
    for note in notes:
        yield from paragraphs(note)
