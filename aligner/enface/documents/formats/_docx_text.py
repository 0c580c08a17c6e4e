"""The paragraphs of one part of a Word document, as its reader sees them with all tracked changes accepted."""

from collections.abc import Callable

from enface.documents import raising
from enface.documents.formats._docx_fields import Field, Fields, character
from enface.documents.formats._docx_styles import Look, Styles, kind_of
from enface.documents.formats._formulas import omml
from enface.documents.formats._symbols import shown
from enface.documents.formats._writer import Writer, is_listing_style
from enface.documents.xml import Element

BLOCKS = ("p", "altChunk", "oMathPara", "trPr", "tcPr")
# Deleted text, phonetic guides, and the second copy of a text box that is kept for old readers.
_SKIPPED = frozenset({"del", "moveFrom", "rt", "Fallback"})
_PROPERTIES = frozenset({"pPr", "rPr", "sdtPr", "sdtEndPr"})
_EMBEDDED = frozenset(
    {"altChunk", "relIds", "chart", "OLEObject", "objectEmbed", "control", "subDoc", "pic", "imagedata"}
)
_CHARACTERS = {"tab": " ", "ptab": " ", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_NOTES = ("footnoteReference", "endnoteReference")


class Reader:
    """`embed` is given what refers to another part, where that part's text belongs."""

    def __init__(self, writer: Writer, styles: Styles, embed: Callable[[Element], None]) -> None:
        self.relations: dict[str, tuple[str, str]] = {}
        self.cited: dict[tuple[str, str], int] = {}
        """The notes by kind and id, in the order of their marks."""
        self.unseen: set[tuple[str, str]] = set()
        """Those that have a mark in deleted or hidden text."""
        self.has_old_equations = False
        self._writer, self._styles, self._embed = writer, styles, embed
        self._fields = Fields()
        self._deleted: set[Element] = set()
        self._boxed: list[Element] = []
        self._listing: list[str] | None = None
        self._story: Element | None = None
        self._is_mark_next = False

    def block(self, element: Element) -> None:
        """Read an element that is one of `BLOCKS`."""
        outer = list(element.ancestors())
        names = {ancestor.name for ancestor in outer}
        if element.name in ("trPr", "tcPr"):
            if element.parent and any(element.elements("del", "cellDel")):
                self._deleted.add(element.parent)
            return
        if names & _SKIPPED or not self._deleted.isdisjoint(outer):
            self._skip(element)
            return
        story = next((one for one in outer if one.name in ("tc", "txbxContent", "footnote", "endnote")), None)
        if story is not self._story or element.name != "p":
            self._writer.close()
        self._story = story
        if element.name in ("p", "oMathPara"):
            self._paragraph(element, "tc" in names)
        elif element.name == "textpath":  # WordArt
            self._writer.write(element.get("string"))
            self._writer.close()
        else:
            self._embed(element)

    def _paragraph(self, paragraph: Element, in_cell: bool) -> None:
        self._style = style = self._styles.of_paragraph(paragraph)
        self._listing = [] if is_listing_style(style.name) else None
        self._writer.kind = kind_of(paragraph, style.name) or style.kind or ("cell" if in_cell else "paragraph")
        self._content(paragraph, Look())
        mark = paragraph.find("pPr", "rPr")
        if self._listing is not None:
            self._writer.write_listing("".join(self._listing))
        elif not mark or not any(mark.elements("del", "moveFrom")):  # without its mark, it is joined to the next
            self._writer.close()
        boxed, self._boxed = self._boxed, []
        for inner in boxed:
            self.block(inner)

    def _content(self, element: Element, look: Look) -> None:
        for child in element.children:
            if not isinstance(child, Element) or (name := child.name) in _PROPERTIES:
                continue
            if name == "r":
                self._content(child, self._styles.look(child, self._style, look.url))
            elif name == "t":
                self._write(shown(child.text(), look.font), look)
            elif name == "fldChar":
                self._field(child, look)
            elif name == "instrText":
                self._fields.instruct(child.text())
            elif name in _SKIPPED or look.is_hidden:
                self._skip(child)
            else:
                self._other(child, look)

    def _other(self, element: Element, look: Look) -> None:
        name = element.name
        if name in ("inline", "object"):
            self._writer.gap()
        if name in _CHARACTERS:
            self._write(_CHARACTERS[name], look)
        elif name in ("sym", "symEx"):
            self._write(character(element.get("char"), element.get("font")), look)
        elif name == "oMath":
            self._write(omml(element) + " " * bool(element.parent and element.parent.name == "oMathPara"), look)
        elif name in _NOTES:
            self.cited.setdefault(_note(element), len(self.cited))
            self._is_mark_next = element.get("customMarkFollows") in ("1", "true", "on")
        elif name in _EMBEDDED or name in ("p", "trPr", "tcPr", "textpath"):
            self._boxed.append(element)
        elif name == "fldSimple":
            self._fields.begin(Field(element.get("instr")))
            self._separate()
            self._content(element, look)
            self._end(look)
        elif name == "hyperlink" and element.get("id") in self.relations:
            anchor = element.get("anchor")
            self._writer.link(url := self.relations[element.get("id")][1] + (f"#{anchor}" if anchor else ""))
            self._content(element, look._replace(url=url))
        else:
            self._content(element, look)

    def _skip(self, element: Element) -> None:
        self.unseen.update(map(_note, [element] if element.name in _NOTES else element.descendants(*_NOTES)))

    def _write(self, text: str, look: Look) -> None:
        url, is_mark = look.url, look.is_mark or self._is_mark_next
        self._is_mark_next = False
        if fields := self._fields.open:
            fields[-1].has_text = True
            if self._fields.is_silent:
                return
            url = url or self._fields.url
            is_mark = is_mark or ("superscript" in look.styles and self._fields.has("NOTEREF"))
        if look.is_hidden or (is_mark and raising.could_be_mark(text.strip())):
            text = " " * (not look.is_hidden and text != text.strip())
        if self._listing is None:
            self._writer.write(text, look.styles, url)
        else:
            self._listing.append(text)

    def _field(self, mark: Element, look: Look) -> None:
        step = mark.get("fldCharType")
        if step == "begin":
            self._fields.begin(Field(form=mark.find("ffData")))
        elif step == "separate":
            self._separate()
        elif step == "end":
            self._end(look)

    def _separate(self) -> None:
        for field in self._fields.open[-1:]:
            field.is_at_result = True
            self._writer.link(field.url)

    def _end(self, look: Look) -> None:
        for field in self._fields.open[-1:]:
            if not field.has_text:
                self._write(field.drawn(), look)
                self.has_old_equations |= field.name == "EQ"
            self._fields.open.pop()


def _note(mark: Element) -> tuple[str, str]:
    return mark.name.removesuffix("Reference"), mark.get("id")
