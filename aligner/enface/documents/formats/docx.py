"""Word documents, read as if all tracked changes were accepted: the body, then the notes."""

import re
from contextlib import suppress

from enface.documents import files
from enface.documents.archive import Archive, resolve
from enface.documents.blocks import Layout
from enface.documents.containers import Container
from enface.documents.descriptor import ContainerFormat
from enface.documents.faults import TooLarge, Unreadable
from enface.documents.formats._docx_styles import Styles
from enface.documents.formats._docx_text import BLOCKS, Reader
from enface.documents.formats._graphics import write_chart, write_diagram
from enface.documents.formats._writer import Writer
from enface.documents.left_out import LeftOut
from enface.documents.xml import Element

_DEEPEST = 3
"""Documents within documents."""
_UNREAD = {"subDoc": "linked documents", "control": "form controls", "altChunk": "embedded documents"}


def recognises(container: Container) -> bool:
    return container.is_archive and bool(main_part(container.archive))


def main_part(archive: Archive) -> str:
    related = archive.relations("").values()
    main = next((resolve("", target) for kind, target in related if kind == "officeDocument"), "word/document.xml")
    return main if main in archive and not main.startswith(("xl/", "ppt/")) else ""


def parts_of(archive: Archive, main: str) -> dict[str, str]:
    """The names of the parts with the styles and the notes, if it has them."""
    named = {kind: f"word/{kind}.xml" for kind in ("styles", "footnotes", "endnotes")}
    named |= {kind: resolve(main, target) for kind, target in archive.relations(main).values() if kind in named}
    return {kind: part for kind, part in named.items() if part in archive}


def layout(container: Container) -> Layout:
    writer = Writer()
    _Document(container.archive, writer, container.left_out, 0).read()
    return writer.finish()


class _Document:
    def __init__(self, archive: Archive, writer: Writer, left_out: LeftOut, depth: int) -> None:
        self._archive, self._writer, self._left_out, self._depth = archive, writer, left_out, depth
        self._part = main_part(archive)
        self._parts = parts = parts_of(archive, self._part)
        archive.check_size([self._part, *parts.values()])
        styles = Styles(archive.elements(parts["styles"], "style", "rPrDefault") if "styles" in parts else ())
        self._reader = Reader(writer, styles, self._embed)

    def read(self) -> None:
        archive, reader, main = self._archive, self._reader, self._part
        reader.relations = relations = archive.relations(main)
        for element in archive.elements(main, *BLOCKS):
            reader.block(element)
        for kind in ("footnote", "endnote"):
            if part := self._parts.get(f"{kind}s"):
                self._part, reader.relations = part, archive.relations(part)
                self._notes(kind, list(archive.elements(part, kind)))
        self._writer.close()
        if reader.has_old_equations:
            self._left_out.add("equations in an old format")
        for kind, target in dict.fromkeys(relations.values()):
            if kind in ("header", "footer", "comments"):
                with suppress(Unreadable):  # the text is whole without them
                    self._margin(kind, resolve(main, target))

    def _notes(self, kind: str, notes: list[Element]) -> None:
        cited = self._reader.cited
        for note in sorted(notes, key=lambda note: cited.get((kind, note.get("id")), len(cited))):
            key = kind, note.get("id")
            if note.get("type") in ("", "normal") and (key in cited or key not in self._reader.unseen):
                for element in note.descendants(*BLOCKS):
                    if all(outer.name != "p" for outer in element.ancestors()):
                        self._reader.block(element)

    def _margin(self, kind: str, part: str) -> None:
        for paragraph in self._archive.elements(part, "p"):
            pieces = paragraph.descendants("t", "tab", "ptab", "br", "p", "textpath")
            text = "".join([one.text() if one.name == "t" else f" {one.get('string')} " for one in pieces])
            if kind == "comments":
                self._left_out.add("comments", text)
            else:
                codes = (one.get("instr") or one.text() for one in paragraph.descendants("fldSimple", "instrText"))
                self._left_out.add_margin(text, any(paragraph.descendants("pgNum")) or "PAGE" in "".join(codes).upper())

    def _embed(self, element: Element) -> None:
        name = element.name
        if name in ("pic", "imagedata"):
            self._left_out.has_pictures = True
            return
        _, target = self._reader.relations.get(element.get("dm" if name == "relIds" else "id"), ("", ""))
        part = resolve(self._part, target)
        self._writer.kind = "paragraph"
        try:
            if name in ("relIds", "chart"):
                (write_chart if name == "chart" else write_diagram)(self._writer, self._archive, part)
                return
            if name == "altChunk" and self._chunk(part):
                return
        except TooLarge:
            raise
        except Unreadable:
            self._left_out.add("embedded parts that are missing or damaged")
            return
        is_equation = re.match("Equation|MathType", element.get("ProgID"))
        self._left_out.add("equations in an old format" if is_equation else _UNREAD.get(name, "embedded objects"))

    def _chunk(self, part: str) -> bool:
        """Whether it could be read."""
        from enface.documents.formats._docx_chunks import chunk_layout

        data = self._archive.data(part)
        if not data.startswith(files.ZIP):
            if found := chunk_layout(data, part):
                self._writer.insert(found, len(data))
            return found is not None
        if self._depth == _DEEPEST or not main_part(inner := self._archive.within(data)):
            return False
        _Document(inner, self._writer, self._left_out, self._depth + 1).read()
        return True


FORMAT = ContainerFormat("DOCX", (".docx",), recognises, layout)
