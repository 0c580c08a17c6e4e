"""OpenDocument text, read as if all tracked changes were accepted: the body, then the notes."""

import re

from enface.documents.blocks import Layout
from enface.documents.containers import Container
from enface.documents.descriptor import ContainerFormat
from enface.documents.faults import Encrypted
from enface.documents.formats._odt_styles import Look, Styles
from enface.documents.formats._symbols import shown
from enface.documents.formats._writer import Writer, is_heading_style, is_listing_style
from enface.documents.model import Kind
from enface.documents.xml import Element, Text

_CONTENT = "content.xml"
_STYLES = "styles.xml"
_MANIFEST = "META-INF/manifest.xml"
# Deleted text, comments, the marks of notes, phonetic guides, and what describes or encodes a picture.
_SKIPPED = frozenset({"tracked-changes", "annotation", "note-citation", "ruby-text", "desc", "binary-data", "number"})
_KINDS: dict[str, Kind] = {"list-item": "item", "table-cell": "cell"}
_WIDEST_SPACE = 200


def recognises(container: Container) -> bool:
    if container.holds(_MANIFEST) and any(container.archive.elements(_MANIFEST, "encryption-data")):
        raise Encrypted  # the names of its parts may be hidden too
    return container.holds(_CONTENT)


def layout(container: Container) -> Layout:
    reader = _Reader()
    for element in container.archive.elements(_STYLES, "style") if container.holds(_STYLES) else ():
        reader.styles.add(element)
    for element in container.archive.elements(_CONTENT, "style", "p", "h"):
        if element.name == "style":
            reader.styles.add(element)
        else:
            reader.paragraph(element)
    for paragraph in reader.notes:
        reader.paragraph(paragraph)
    return reader.writer.finish()


def _characters(node: Element | Text) -> str | None:
    if isinstance(node, Text):
        return node.text.replace("\n", " ")
    if node.name == "s":
        count = re.fullmatch(r"\d{1,9}", node.get("c"))
        return " " * min(int(count[0]) if count else 1, _WIDEST_SPACE)
    return {"tab": "\t", "line-break": "\n"}.get(node.name)


def _verbatim(element: Element | Text) -> str:
    characters = _characters(element)
    if characters is not None or isinstance(element, Text) or element.name in _SKIPPED:
        return characters or ""
    return "".join(map(_verbatim, element.children))


class _Reader:
    def __init__(self) -> None:
        self.writer = Writer()
        self.styles = Styles()
        self.notes: list[Element] = []
        self._framed: list[Element] = []

    def paragraph(self, paragraph: Element) -> None:
        outer = [ancestor.name for ancestor in paragraph.ancestors()]
        if _SKIPPED.intersection(outer):
            return
        style = self.styles.name(paragraph)
        if is_listing_style(style):
            self.writer.write_listing(_verbatim(paragraph))
            return
        if paragraph.name == "h" or is_heading_style(style):
            self.writer.kind = "heading"
        else:
            self.writer.kind = next((_KINDS[name] for name in outer if name in _KINDS), "paragraph")
        self._content(paragraph, self.styles.look(paragraph, Look()), in_note=False)
        self.writer.close()
        framed, self._framed = self._framed, []
        for inner in framed:
            self.paragraph(inner)

    def _content(self, element: Element, look: Look, in_note: bool) -> None:
        for child in element.children:
            if (characters := _characters(child)) is not None:
                if not in_note and element.name not in ("frame", "text-box", "title"):
                    self.writer.write(shown(characters, look.font), look.styles, look.url)
            elif isinstance(child, Text) or child.name in _SKIPPED:
                continue
            elif child.name in ("p", "h"):
                (self.notes if in_note else self._framed).append(child)
            else:
                if child.name == "a":
                    self.writer.link(child.get("href"))
                self._content(child, self.styles.look(child, look), in_note or child.name == "note")


FORMAT = ContainerFormat("ODT", (".odt",), recognises, layout)
