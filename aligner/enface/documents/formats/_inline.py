"""The inline elements of XLIFF 1, XLIFF 2 and TMX, which share most of their names. Tracked changes are accepted."""

import re
from collections import Counter
from collections.abc import Mapping
from typing import Literal

from enface.documents.details import Tag
from enface.documents.entries import SideBuilder
from enface.documents.xml import Element, Text

Kind = Literal["open", "close", "alone"]
Markup = Mapping[tuple[str, str], str]
"""What the tags stand for that hold no markup themselves: by id, and by kind or else "data"."""

_CODES: dict[str, Kind] = {
    **dict.fromkeys(("bpt", "bx", "sc"), "open"),
    **dict.fromkeys(("ept", "ex", "ec"), "close"),
    **dict.fromkeys(("ph", "x", "it", "ut"), "alone"),
}
_PAIRS = ("g", "pc", "hi")
_POSITIONS: dict[str, Kind] = {"open": "open", "begin": "open", "close": "close", "end": "close"}
_ANSWERS = {"yes": True, "no": False, "firstNo": False}
_PHRASE_ID = r"(\d{1,5}|[biu^_]{1,4})"
PHRASE_PAIRS = re.compile(rf"\{{{_PHRASE_ID}>|<{_PHRASE_ID}\}}")
"""Phrase writes its tags as text. Its pairs are like nothing else, and so are known in the files of other tools."""
PHRASE_TAGS = re.compile(rf"{PHRASE_PAIRS.pattern}|\{{(\d{{1,5}}|j)\}}")
_PHRASE_TYPES = {"b": "bold", "i": "italic", "u": "underlined", "^": "superscript", "_": "subscript"}


class Inline:
    """Reads the segments of one side of a unit, in their order: a pair or a protection may span several."""

    __slots__ = ("_builder", "_counts", "_keys", "_marks", "_markup", "_notation", "is_free")

    def __init__(self, markup: Markup | None = None, notation: re.Pattern[str] | None = None, is_free: bool = True):
        self._markup, self._notation = markup or {}, notation
        self._marks = {"": is_free}
        """Whether each open annotation lets its text be translated. The innermost counts."""
        self._keys: dict[str, str] = {}
        self._counts: Counter[str] | None = None
        self.is_free = True
        """Whether the last segment has any text that may be translated."""

    def read(self, element: Element | None) -> SideBuilder:
        self._builder = SideBuilder()
        self.is_free = False
        if element:
            self._children(element)
        return self._builder

    def _children(self, element: Element) -> None:
        texts: list[Text] = []
        for child in element.children:
            if isinstance(child, Text):
                texts.append(child)
            elif child.name == "cp":
                texts.append(Text(code_point(child.get("hex")), child.start, child.start + 1))
            else:
                self._texts(texts)
                texts = []
                self._element(child)
        self._texts(texts)

    def _texts(self, texts: list[Text]) -> None:
        if not texts:
            return
        whole = texts[0].text if len(texts) == 1 else "".join([piece.text for piece in texts])
        if not next(reversed(self._marks.values())):
            self._builder.code(texts[0].start, texts[-1].end)
        elif not whole.isspace():
            self.is_free = True
        found = list(self._notation.finditer(whole))[::-1] if self._notation and ("{" in whole or "}" in whole) else []
        at = done = 0
        for text, start, end in texts:
            while found and found[-1].start() < at + len(text):
                tag = found.pop()
                self._builder.text(whole[done : tag.start()], start + done - at, start + tag.start() - at)
                self._phrase_tag(tag, start + tag.start() - at)
                done = tag.end()
            self._builder.text(text[done - at :], start + done - at, end)
            at += len(text)
            done = max(done, at)

    def _phrase_tag(self, found: re.Match[str], start: int) -> None:
        kind: Kind = "open" if found[1] else "close" if found[2] else "alone"
        key = found[found.lastindex or 0]
        if key == "j":  # where two segments were joined
            self._builder.text(" ", start, start + len(found[0]))
            return
        markup = "" if kind == "close" else self._markup.get((key, "data"), "")
        purpose = " ".join(_PHRASE_TYPES[letter] for letter in key if letter in _PHRASE_TYPES)
        self._builder.tag(Tag(kind, key, markup, 0, start, found[0], purpose))

    def _element(self, element: Element) -> None:
        name = element.name
        if name in _CODES:
            kind = _POSITIONS.get(element.get("pos"), _CODES[name])
            self._builder.tag(self._tag(element, kind, self._key(element, kind)))
        elif name in _PAIRS:
            key = self._key(element, "open")
            self._builder.tag(self._tag(element, "open", key))
            self._children(element)
            self._builder.tag(self._tag(element, "close", key))
        elif name == "em":
            self._end_mark(element.get("startRef") or "?", element)
        elif not is_deleted(element):
            key = element.get("id") or element.get("mid") or "?"
            flag = "no" if element.get("mtype") == "protected" else element.get("translate")
            is_mark = flag in _ANSWERS and key not in self._marks
            if is_mark:
                self._marks[key] = _ANSWERS[flag]
                self._protection("open", key, element)
            self._children(element)
            if is_mark and name != "sm":
                self._end_mark(key, element)

    def _end_mark(self, key: str, element: Element) -> None:
        if key in self._marks:
            self._protection("close", key, element)
            del self._marks[key]

    def _protection(self, kind: Kind, key: str, element: Element) -> None:
        if not self._marks[key]:
            self._builder.tag(Tag(kind, f"mrk{key}", "", 0, element.start, f"<{element.name}>", is_protection=True))

    def _key(self, element: Element, kind: Kind) -> str:
        """A pair is joined by `rid`, `i` or `startRef`, and the two sides by `id` or `x`."""
        get = element.get
        pair = get("rid") or get("i") or get("startRef") or get("id")
        if kind == "close" and pair in self._keys:
            return self._keys[pair]
        key = get("copyOf") or get("x") or get("id") or pair
        if not key:
            self._counts = self._counts or Counter()
            self._counts[element.name + kind] += 1
            key = f"{element.name}{self._counts[element.name + kind]}"
        if kind == "open":
            self._keys[pair] = key
        return key

    def _tag(self, element: Element, kind: Kind, key: str) -> Tag:
        get, name = element.get, element.name
        end = ("Start" if kind == "open" else "End") if name in _PAIRS else ""
        markup = (
            ("" if end else element.text())
            or self._markup.get((get(f"dataRef{end}"), "data"))
            or self._markup.get((key, kind))
            or get(f"disp{end}")
            or get(f"equiv{end}")
            or ("" if end == "End" else get("equiv-text"))
        )
        label = next((f' {one}="{get(one)}"' for one in ("id", "startRef", "i", "x") if get(one)), "")
        written = f"</{name}>" if end == "End" else f"<{name}{label}{'' if end or element.children else '/'}>"
        purpose = get("ctype") or get("subType") or get("type")
        can = (_ANSWERS.get(answer) for answer in (get("canDelete"), get("canCopy") or get("clone"), get("canReorder")))
        # memoQ fills the tags of its own formatting with a pair of braces.
        return Tag(
            kind,
            key,
            "" if markup == "{}" and kind != "alone" else markup,
            0,
            element.start,
            written,
            purpose,
            False,
            False,
            *can,
        )


def is_deleted(element: Element) -> bool:
    """Whether it is a tracked deletion of Trados or memoQ."""
    return element.get("mtype") == "x-sdl-deleted" or element.get("tctype") == "del"


def code_point(digits: str) -> str:
    code = int(digits, 16) if re.fullmatch(r"[0-9a-fA-F]{1,6}", digits) else -1
    return chr(code) if 0 <= code < 0xD800 or 0xE000 <= code < 0x110000 else "\ufffd"
