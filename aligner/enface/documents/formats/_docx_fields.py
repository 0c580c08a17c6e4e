"""Word's fields: an instruction, which a reader does not see, and then its result."""

import re
from dataclasses import dataclass

from enface.documents.formats._docx_styles import value
from enface.documents.formats._symbols import shown
from enface.documents.xml import Element

_DEEPEST = 20
_LONGEST = 4000
_HYPERLINK = re.compile(r'\s*HYPERLINK\s+"([^"]+)"')
_SYMBOL = re.compile(r'\s*SYMBOL\s+(0x[\da-f]{1,4}|\d{1,4})\b(?:.*?\\f\s*(?:"([^"]*)"|(\w+)))?', re.IGNORECASE)
_BUTTON = re.compile(r"\s*(?:MACRO|GOTO)BUTTON\s+\S+\s(.*)", re.IGNORECASE | re.DOTALL)


@dataclass
class Field:
    instruction: str = ""
    form: Element | None = None
    is_at_result: bool = False
    has_text: bool = False

    @property
    def name(self) -> str:
        return "".join(self.instruction.split(maxsplit=1)[:1]).upper()

    @property
    def url(self) -> str:
        return link[1] if (link := _HYPERLINK.match(self.instruction)) else ""

    def drawn(self) -> str:
        """What Word shows of a field that stores no result."""
        if self.form and (box := self.form.find("checkBox")):
            state = box.find("checked") or box.find("default")
            return "☒" if state and state.get("val") not in ("0", "false", "off") else "☐"
        if self.form and (menu := self.form.find("ddList")):
            entries = {str(number): entry.get("val") for number, entry in enumerate(menu.elements("listEntry"))}
            return entries.get(value(menu, "result") or value(menu, "default") or "0", "")
        if symbol := _SYMBOL.match(self.instruction):
            return character(symbol[1], symbol[2] or symbol[3] or "", 16 if "x" in symbol[1].lower() else 10)
        return button[1] if (button := _BUTTON.match(self.instruction)) else ""


def character(code: str, font: str, base: int = 16) -> str:
    try:
        return shown(chr(int(code, base)).encode().decode(), font)
    except (ValueError, OverflowError):
        return ""


class Fields:
    """Those that are open at a point of the text."""

    def __init__(self) -> None:
        self.open: list[Field] = []

    def begin(self, field: Field) -> None:
        self.open = [*self.open[-_DEEPEST:], field]

    def instruct(self, text: str) -> None:
        if self.open and len(self.open[-1].instruction) < _LONGEST:
            self.open[-1].instruction += text[:_LONGEST]

    @property
    def is_silent(self) -> bool:
        """Within the instruction of an outer field, or at the number of a page, which differs between the sides."""
        return any(not field.is_at_result for field in self.open[:-1]) or self.has("PAGEREF")

    @property
    def url(self) -> str:
        return next(filter(None, (field.url for field in self.open)), "")

    def has(self, name: str) -> bool:
        return any(field.name == name for field in self.open)
