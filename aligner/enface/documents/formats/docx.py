"""Word documents, read as if all tracked changes were accepted: the body, then the notes."""

import re

from enface.documents.archive import Archive, resolve
from enface.documents.blocks import Layout
from enface.documents.containers import Container
from enface.documents.descriptor import ContainerFormat
from enface.documents.formats._docx_styles import Look, Styles, kind_of
from enface.documents.formats._symbols import shown
from enface.documents.formats._writer import Writer, is_listing_style
from enface.documents.xml import Element

# Properties, deleted text, phonetic guides, and the second copy of a text box that is kept for old readers.
_SKIPPED = frozenset({"pPr", "rPr", "sdtPr", "del", "moveFrom", "rt", "Fallback"})
_CHARACTERS = {"tab": " ", "ptab": " ", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_HYPERLINK = re.compile(r'\s*HYPERLINK\s+"([^"]+)"')


def recognises(container: Container) -> bool:
    return container.is_archive and bool(_main_part(container.archive))


def _main_part(archive: Archive) -> str:
    related = _relations(archive, "").values()
    main = next((resolve("", target) for kind, target in related if kind == "officeDocument"), "word/document.xml")
    return main if main in archive and not main.startswith(("xl/", "ppt/")) else ""


def layout(container: Container) -> Layout:
    archive, main = container.archive, _main_part(container.archive)
    named = {kind: f"word/{kind}.xml" for kind in ("styles", "footnotes", "endnotes")}
    named |= {kind: resolve(main, target) for kind, target in _relations(archive, main).values() if kind in named}
    parts = {kind: part for kind, part in named.items() if part in archive}
    archive.check_size([main, *parts.values()])
    reader = _Reader(Styles(archive.elements(parts["styles"], "style", "rPrDefault") if "styles" in parts else ()))
    reader.relations = _relations(archive, main)
    for paragraph in archive.elements(main, "p"):
        reader.paragraph(paragraph)
    for kind in ("footnote", "endnote"):
        if part := parts.get(f"{kind}s"):
            reader.relations = _relations(archive, part)
            reader.notes(kind, list(archive.elements(part, kind)))
    return reader.writer.finish()


def _relations(archive: Archive, part: str) -> dict[str, tuple[str, str]]:
    folder, _, name = part.rpartition("/")
    listing = f"{folder}/_rels/{name}.rels".lstrip("/")
    relations = archive.elements(listing, "Relationship") if listing in archive else ()
    return {found.get("Id"): (found.get("Type").rpartition("/")[2], found.get("Target")) for found in relations}


class _Reader:
    def __init__(self, styles: Styles) -> None:
        self.writer = Writer()
        self.relations: dict[str, tuple[str, str]] = {}
        self._styles = styles
        self._cited: dict[tuple[str, str], int] = {}
        self._deleted_notes: set[tuple[str, str]] = set()
        self._fields: list[str] = []
        self._boxed: list[Element] = []

    def notes(self, kind: str, notes: list[Element]) -> None:
        self.writer.close()
        for note in sorted(notes, key=lambda note: self._cited.get((kind, note.get("id")), len(self._cited))):
            key = kind, note.get("id")
            if note.get("type") in ("", "normal") and (key in self._cited or key not in self._deleted_notes):
                for paragraph in note.descendants("p"):
                    if all(outer.name != "p" for outer in paragraph.ancestors()):
                        self.paragraph(paragraph)

    def paragraph(self, paragraph: Element) -> None:
        outer = {ancestor.name for ancestor in paragraph.ancestors()}
        if outer & _SKIPPED:
            return
        style = self._paragraph = self._styles.of_paragraph(paragraph)
        if is_listing_style(style.name):
            parts = paragraph.descendants("t", *_CHARACTERS)
            self.writer.write_listing("".join(_CHARACTERS.get(part.name) or part.text() for part in parts))
            return
        self.writer.kind = kind_of(paragraph, style.name) or style.kind or ("cell" if "tc" in outer else "paragraph")
        self._content(paragraph, Look(), "")
        # Deleting a paragraph's mark joins it to the next.
        if "tc" in outer or not paragraph.find("pPr", "rPr", "del"):
            self.writer.close()
        boxed, self._boxed = self._boxed, []
        for inner in boxed:
            self.writer.close()
            self.paragraph(inner)

    def _content(self, element: Element, look: Look, url: str) -> None:
        for child in element.children:
            if not isinstance(child, Element):
                continue
            name = child.name
            if name in _SKIPPED:
                cited = child.descendants("footnoteReference", "endnoteReference")
                self._deleted_notes.update((note.name.removesuffix("Reference"), note.get("id")) for note in cited)
            elif name == "t" or name in _CHARACTERS:
                if not any("PAGEREF" in field for field in self._fields):  # page numbers differ between the sides
                    target = url or next((link[1] for field in self._fields if (link := _HYPERLINK.match(field))), "")
                    self.writer.write(_CHARACTERS.get(name) or shown(child.text(), look.font), look.styles, target)
            elif name == "r":
                if not (own := self._styles.look(child, self._paragraph)).is_hidden:
                    self._content(child, own, url)
            elif name == "p":
                self._boxed.append(child)
            elif name in ("footnoteReference", "endnoteReference"):
                self._cited.setdefault((name.removesuffix("Reference"), child.get("id")), len(self._cited))
            elif name in ("fldChar", "instrText"):
                self._field(child)
            elif "PAGEREF" not in (instruction := child.get("instr")):
                target = link[1] if (link := _HYPERLINK.match(instruction)) else url
                if name == "hyperlink" and child.get("id") in self.relations:
                    anchor = child.get("anchor")
                    self.writer.link(target := self.relations[child.get("id")][1] + (f"#{anchor}" if anchor else ""))
                self._link_field(instruction)
                self._content(child, look, target)

    def _field(self, mark: Element) -> None:
        step = mark.get("fldCharType")
        if step == "begin":
            self._fields = [*self._fields[-8:], ""]
        elif self._fields and step == "separate":
            self._link_field(self._fields[-1])
        elif self._fields and step == "end":
            self._fields.pop()
        elif self._fields:
            self._fields[-1] += mark.text()

    def _link_field(self, instruction: str) -> None:
        if link := _HYPERLINK.match(instruction):
            self.writer.link(link[1])


FORMAT = ContainerFormat("DOCX", (".docx",), recognises, layout)
