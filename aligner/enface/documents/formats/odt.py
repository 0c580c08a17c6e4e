"""OpenDocument text, read as if all tracked changes were accepted: the body, then the notes."""

import re
from contextlib import suppress

from enface.documents.archive import resolve
from enface.documents.blocks import Layout
from enface.documents.containers import Container
from enface.documents.descriptor import ContainerFormat
from enface.documents.faults import Encrypted, TooLarge, Unreadable
from enface.documents.formats._formulas import mathml
from enface.documents.formats._odt_styles import Look, Styles
from enface.documents.formats._symbols import shown
from enface.documents.formats._writer import Writer, is_heading_style, is_listing_style
from enface.documents.model import Kind
from enface.documents.xml import Element, Text

CONTENT = "content.xml"
_STYLES = "styles.xml"
_MANIFEST = "META-INF/manifest.xml"
# Deleted text, the marks of notes, phonetic guides, merged cells, scripts, and what describes or encodes a picture.
_SKIPPED = frozenset(
    {"tracked-changes", "note-citation", "ruby-text", "desc", "binary-data", "number", "covered-table-cell", "script"}
)
_EMBEDDED = ("annotation", "object", "object-ole", "image", "control")
_INLINE = ("p", "h", "span", "a", "meta", "meta-field", "ruby-base")
_KINDS: dict[str, Kind] = {"list-item": "item", "table-cell": "cell"}
_WIDEST_SPACE = 200


def recognises(container: Container) -> bool:
    if container.holds(_MANIFEST) and any(container.archive.elements(_MANIFEST, "encryption-data")):
        raise Encrypted  # the names of its parts may be hidden too
    return container.holds(CONTENT)


def layout(container: Container) -> Layout:
    reader = _Reader(container)
    with suppress(Unreadable):  # the text is whole without it
        for element in container.archive.elements(_STYLES, "style", "master-page"):
            if element.name == "style":
                reader.styles.add(element)
            else:
                _margins(element, container)
    for element in container.archive.elements(CONTENT, "style", "p", "h", *_EMBEDDED):
        if element.name == "style":
            reader.styles.add(element)
        else:
            reader.block(element)
    for element in reader.notes:
        reader.block(element)
    return reader.writer.finish()


def _margins(page: Element, container: Container) -> None:
    for paragraph in page.descendants("p", "h"):
        if all(outer.get("display") != "false" for outer in paragraph.ancestors()):
            container.left_out.add_margin(verbatim(paragraph), any(paragraph.descendants("page-number")))


def characters(node: Element | Text) -> str | None:
    if isinstance(node, Text):
        return node.text.replace("\n", " ")
    if node.name == "s":
        count = re.fullmatch(r"\d{1,9}", node.get("c"))
        return " " * min(int(count[0]) if count else 1, _WIDEST_SPACE)
    return {"tab": "\t", "line-break": "\n"}.get(node.name)


def verbatim(element: Element | Text) -> str:
    text = characters(element)
    if text is not None or isinstance(element, Text) or _is_unseen(element) or element.name in _EMBEDDED:
        return text or ""
    return "".join(map(verbatim, element.children))


def _is_unseen(element: Element) -> bool:
    if element.name == "title":  # of a picture, unless it is the field that shows the document's
        return element.parent is not None and element.parent.name not in _INLINE
    return element.name in _SKIPPED or any(
        (name.endswith(":display") and value == "none")
        or (name.endswith(":is-hidden") and value == "true")
        or (name.endswith(":visibility") and value == "collapse")
        for name, value in element.attributes.items()
    )


class _Reader:
    def __init__(self, container: Container) -> None:
        self.writer = Writer()
        self.styles = Styles()
        self.notes: list[Element] = []
        self._archive, self._left_out = container.archive, container.left_out
        self._framed: list[Element] = []

    def block(self, element: Element) -> None:
        outer = list(element.ancestors())
        if any(_is_unseen(one) or one.name == "forms" for one in outer):
            return
        if element.name in _EMBEDDED:
            self._embed(element)
        elif not any(field.get("is-hidden") == "true" for field in element.descendants("hidden-paragraph")):
            self._paragraph(element, next((_KINDS[one.name] for one in outer if one.name in _KINDS), "paragraph"))
        self.writer.close()
        framed, self._framed = self._framed, []
        for inner in framed:
            self.block(inner)

    def _paragraph(self, paragraph: Element, kind: Kind) -> None:
        style, look = self.styles.name(paragraph), self.styles.look(paragraph, Look())
        if is_listing_style(style) and not look.is_hidden:
            self.writer.write_listing(verbatim(paragraph))
        else:
            self.writer.kind = "heading" if paragraph.name == "h" or is_heading_style(style) else kind
            self._content(paragraph, look, in_note=False)

    def _content(self, element: Element, look: Look, in_note: bool) -> None:
        for child in element.children:
            if (text := characters(child)) is not None:
                if not in_note and not look.is_hidden and element.name not in ("frame", "text-box"):
                    self.writer.write(shown(text, look.font), look.styles, look.url)
            elif isinstance(child, Text) or _is_unseen(child) or (look.is_hidden and child.name not in _INLINE):
                continue
            elif child.name in ("p", "h"):
                (self.notes if in_note else self._framed).append(child)
            elif child.name in _EMBEDDED:
                self._embed(child)
            elif child.name == "hidden-text" and not child.children:
                self.writer.write(child.get("string-value") * (child.get("is-hidden") == "false"), look.styles)
            elif child.name != "note-ref" or "superscript" not in look.styles:
                if child.get("anchor-type") == "as-char":
                    self.writer.gap()
                if child.name == "a":
                    self.writer.link(child.get("href"))
                self._content(child, self.styles.look(child, look), in_note or child.name == "note")

    def _embed(self, element: Element) -> None:
        if element.name == "annotation":
            self._left_out.add("comments", " ".join(map(verbatim, element.descendants("p"))))
        elif element.name == "image":
            self._left_out.has_pictures = True
            self._framed += element.elements("p", "h")
        elif element.name == "control":
            self._left_out.add("form controls")
        else:
            try:
                self._object(element)
            except TooLarge:
                raise
            except Unreadable:
                self._left_out.add("embedded objects")

    def _object(self, element: Element) -> None:
        """A formula is part of its line. A chart gives its titles, and the names of its series and categories."""
        part = resolve("", f"{element.get('href') or 'none'}/{CONTENT}")
        found = element.find("math") or next(self._archive.elements(part, "math", "chart"), None)
        if found is None:
            self._left_out.add("embedded objects")
        elif found.name == "math":
            self.writer.write(mathml(found))
        else:
            labels = {verbatim(paragraph): paragraph for paragraph in found.descendants("p")}
            self._framed += [one for text, one in labels.items() if text != "NaN" and any(map(str.isalpha, text))]


FORMAT = ContainerFormat("ODT", (".odt",), recognises, layout)
