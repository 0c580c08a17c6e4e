"""InDesign's IDML, read as if all tracked changes were accepted: the stories in the order of the pages."""

import re
from collections.abc import Iterator
from urllib.parse import unquote

from enface.documents import limits, xml
from enface.documents.archive import resolve
from enface.documents.blocks import Layout
from enface.documents.containers import Container
from enface.documents.descriptor import ContainerFormat
from enface.documents.faults import Unreadable
from enface.documents.formats._idml_frames import in_order
from enface.documents.formats._symbols import shown
from enface.documents.formats._writer import Writer
from enface.documents.model import Kind, StyleKind
from enface.documents.xml import Element

_MAP = "designmap.xml"
_RANGES = ("ParagraphStyleRange", "CharacterStyleRange")
_SKIPPED = frozenset({"Properties", "XMLComment", "XMLInstruction", "XMLAttribute", "PageReference"})
_RIGHT_TAB = re.compile(r"<\?ACE 8\s*\?>")
"""The other instructions of this kind are page numbers, the marks of footnotes, and marks without width."""
_HEADING = re.compile(r"head(?:ing|line)|subhead|titl?r?e|überschrift|título|\bh[1-6]\b", re.IGNORECASE)
_LOOKS: tuple[tuple[str, str, StyleKind], ...] = (
    ("Position", "Superscript", "superscript"),
    ("Position", "Subscript", "subscript"),
    ("FontStyle", "Bold", "bold"),
    ("FontStyle", "Italic", "italic"),
    ("Underline", "true", "underline"),
    ("StrikeThru", "true", "strike"),
)


def layout(container: Container) -> Layout:
    reader = _Reader(container)
    reader.read()
    return reader.writer.finish()


class _Reader:
    def __init__(self, container: Container) -> None:
        self._archive, self._left_out = container.archive, container.left_out
        self.writer = Writer()
        self._parts: dict[str, list[str]] = {"Story": [], "Spread": [], "MasterSpread": [], "Styles": []}
        self._hidden: set[str] = set()
        """The layers and conditions that are not shown."""
        for element in self._archive.elements(_MAP, *self._parts, "Layer", "Condition"):
            if element.name in self._parts:
                self._parts[element.name].append(resolve("", element.get("src")))
            elif element.get("Visible") == "false":
                self._hidden.add(unquote(element.get("Self")))
        self._archive.check_size(self._parts["Story"])
        self._stories = {story.get("Self"): story for part in self._parts["Story"] for story in self._in(part)}
        styles = (self._archive.elements(part, "CharacterStyle", "ParagraphStyle") for part in self._parts["Styles"])
        self._styles = {style.get("Self"): style for some in styles for style in some}
        self._inherited: dict[str, dict[str, str]] = {}
        self._anchored: list[Element] = []
        self._notes: list[Element] = []

    def _in(self, part: str) -> Iterator[Element]:
        text = _RIGHT_TAB.sub("\t", self._archive.text(part))
        try:
            for outer in xml.stream(text, ("Story",)):  # a story is wrapped in an element of the same name
                yield from list(outer.elements("Story")) or [outer]
        except Unreadable as error:
            raise Unreadable(f"in its part {part!r}, {error}") from error

    def read(self) -> None:
        for part in (*self._parts["Spread"], *self._parts["MasterSpread"]):
            for outer in self._archive.elements(part, "Spread", "MasterSpread"):
                for spread in list(outer.elements(outer.name)) or [outer]:
                    self._left_out.has_pictures |= any(spread.descendants("Image"))
                    for frame in in_order(spread):
                        if frame.get("PreviousTextFrame") in ("", "n"):
                            self._frame(frame)
        for name in list(self._stories):
            self._story(name)

    def _frame(self, frame: Element) -> None:
        name = frame.get("ParentStory")
        items = frame, *frame.ancestors()
        if not any(item.get("Visible") == "false" or item.get("ItemLayer") in self._hidden for item in items):
            self._story(name)
        elif (story := self._stories.pop(name, None)) and (text := _text(story)):
            self._left_out.add("hidden layers and frames", text)

    def _story(self, name: str) -> None:
        """Its text, then its footnotes, then the frames that are anchored in it."""
        waiting = [name]
        while waiting:
            if story := self._stories.pop(waiting.pop(), None):
                self._notes = [story]
                for part in self._notes:  # which grows meanwhile
                    self._content(part, {}, "paragraph")
                    self.writer.close()
                waiting += [frame.get("ParentStory") for frame in reversed(self._anchored)]
                self._anchored = []

    def _content(self, element: Element, look: dict[str, str], kind: Kind) -> None:
        for child in element.children:
            if not isinstance(child, Element) or (name := child.name) in _SKIPPED:
                continue
            if name in ("Content", "TextVariableInstance"):
                self._write(child.text() if name == "Content" else child.get("ResultText"), look, kind)
            elif name == "Br":
                self.writer.close()
            elif name == "Footnote":
                self._notes.append(child)
            elif name in ("TextFrame", "TextPath"):
                self._anchored.append(child)
            elif name in ("Note", "HiddenText") or self._is_hidden(child):
                if text := _text(child):
                    self._left_out.add("comments" if name == "Note" else "hidden conditional text", text)
            elif name == "Cell":
                self.writer.close()
                self._content(child, {}, "cell")
                self.writer.close()
            elif name in _RANGES:
                self._range(child, look, kind)
            elif child.get("ChangeType") != "DeletedText":
                self._content(child, look, kind)

    def _is_hidden(self, element: Element) -> bool:
        conditions = element.attributes.get("AppliedConditions", "").split()
        return bool(conditions) and self._hidden.issuperset(map(unquote, conditions))

    def _range(self, element: Element, outer: dict[str, str], kind: Kind) -> None:
        is_paragraph = element.name == _RANGES[0]
        style = element.get("AppliedParagraphStyle" if is_paragraph else "AppliedCharacterStyle")
        own = self._style(style) | _properties(element)
        if is_paragraph:
            is_item = own.get("BulletsAndNumberingListType", "NoList") != "NoList"
            if kind != "cell":
                kind = "heading" if _HEADING.search(style) else "item" if is_item else "paragraph"
            own = {"AppliedFont": own.get("AppliedFont", "")}  # the look of a whole paragraph is no inline formatting
        self._content(element, outer | own, kind)

    def _style(self, name: str) -> dict[str, str]:
        if name not in self._inherited:
            found: dict[str, str] = {}
            style = self._styles.get(name)
            for _ in range(limits.NESTING):  # a style may be based on itself
                if not style:
                    break
                own = _properties(style)
                found, style = own | found, self._styles.get(own.get("BasedOn", ""))
            self._inherited[name] = found
        return self._inherited[name]

    def _write(self, text: str, look: dict[str, str], kind: Kind) -> None:
        styles = [style for name, value, style in _LOOKS if value in look.get(name, "")]
        for number, paragraph in enumerate(text.split("\u2029")):
            if number:
                self.writer.close()
            self.writer.kind = kind
            self.writer.write(shown(paragraph, look.get("AppliedFont", "")), styles)


def _properties(element: Element) -> dict[str, str]:
    listed = element.find("Properties")
    found = {one.name: one.text() for one in listed.elements("AppliedFont", "BasedOn")} if listed else {}
    names = *(name for name, _, _ in _LOOKS), "BulletsAndNumberingListType"
    return found | {name: element.attributes[name] for name in names if name in element.attributes}


def _text(element: Element) -> str:
    return " ".join(content.text() for content in element.descendants("Content")).strip()


FORMAT = ContainerFormat("IDML", (".idml",), lambda container: container.holds(_MAP), layout, has_links=False)
