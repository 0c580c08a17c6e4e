"""What a file defines for use anywhere in it: the addresses of its links, and its substitutions."""

import re
from dataclasses import dataclass, field
from html import unescape

_DEFINITION = re.compile(
    r"""\n(?P<margin>[ \t]*+)
        (?: (?: \.\.[ ]++_(?P<name>`[^`\n]++`|(?:[^:\\\n]|\\.|:(?=\S))++): | __ )(?=\s|\Z)
            (?P<address>.*+(?:\n(?P=margin)[ \t]++(?!\.\.\s|__\s)\S.*+)*+)
          | \.\.[ ]++\|(?P<substitution>[^|\n]++)\|[ ]++(?P<directive>[\w-]++)::(?P<value>.*+)
          | \.\.[ ]++default-role::[ ]*+(?P<role>\S++) )""",
    re.VERBOSE,
)
_EMBEDDED = re.compile(r"`([^`<]++)<([^`<>]++)>`_(?!_)")
_CODE_POINT = re.compile(r"(?:0x|x|\\x|U\+|u|\\u|&#x)([0-9a-f]{1,6});?|([0-9]{1,7})", re.IGNORECASE)
_MOST_STEPS = 10
"""From one target to the next, which may lead in a circle."""


@dataclass(unsafe_hash=True)
class Definitions:
    targets: dict[str, str] = field(default_factory=dict, hash=False)
    anonymous: list[str] = field(default_factory=list, hash=False)
    signs: dict[str, str] = field(default_factory=dict, hash=False)
    """The substitutions that are not words: the characters that each stands for, or nothing for a picture."""
    default_role: str = ""

    @classmethod
    def of(cls, text: str) -> "Definitions":
        self = cls()
        if ">`_" in text:
            self.targets.update((_key(name), address.strip()) for name, address in _EMBEDDED.findall(text))
        for found in _DEFINITION.finditer("\n" + text):
            if found["role"]:
                self.default_role = self.default_role or found["role"]
            elif found["directive"] == "unicode":
                codes = found["value"].partition(" .. ")[0].split()
                self.signs[found["substitution"]] = "".join(map(_character, codes))
            elif found["directive"] in ("image", "raw"):
                self.signs[found["substitution"]] = " " * (found["directive"] == "raw")
            elif found["name"] and found["name"] != "_":
                self.targets[_key(found["name"])] = found["address"].strip()
            elif not found["substitution"]:
                self.anonymous.append(found["address"].strip())
        return self

    def named(self, name: str) -> str:
        return self.resolved(self.targets.get(_key(name), ""))

    def resolved(self, address: str) -> str:
        """The URL that an address is or leads to. Nothing for a place in the file, or a name from another file."""
        for _ in range(_MOST_STEPS):
            if not address.endswith("_") or address.endswith("\\_") or "://" in address:
                return "".join(address.split()).replace("\\", "")
            address = self.targets.get(_key(address[:-1]), "")
        return ""


def _key(name: str) -> str:
    return " ".join(name.strip("`").replace("\\", "").lower().split())


def _character(word: str) -> str:
    found = _CODE_POINT.fullmatch(word)
    return unescape(f"&#x{found[1]};" if found[1] else f"&#{found[2]};") if found else word
