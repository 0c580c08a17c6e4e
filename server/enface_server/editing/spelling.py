"""How each format writes text.

Enface's readers forgive more than the programs for which the files are made. So no spelling is listed that such a
program would refuse and Enface would read.
"""

import html
import json
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from unicodedata import east_asian_width

from enface.documents.model import Sentence
from enface_server.editing import settings
from enface_server.editing.reading import Reading
from enface_server.editing.splices import Splice
from enface_server.insertion.sheet import RULE

Spell = Callable[[str], str]


@dataclass(frozen=True)
class Quoting:
    """A value that is put in double quotes, since what is typed cannot stand in it as it is."""

    start: int
    end: int
    keep: Spell
    """For what stays of it."""
    trimmed: int = 0
    """How many characters go at each end."""


@dataclass(frozen=True)
class Spelling:
    prose: Spell
    code: Spell | None = None
    """For inline code, if that differs."""
    quoting: Quoting | None = None
    mend: Callable[[str, int], str] | None = None
    """Given the new file and the offset of the first change."""

    def written(self, text: str, splices: Sequence[Splice]) -> str:
        """The whole file."""
        value = self.quoting or Quoting(0, len(text), str)
        pieces, done = [], value.start + value.trimmed
        for start, end, typed, is_code in splices:
            pieces += [value.keep(text[done:start]), (self.code if is_code and self.code else self.prose)(typed)]
            done = end
        new = "".join([*pieces, value.keep(text[done : value.end - value.trimmed])])
        if self.quoting:
            return f'{text[: value.start]}"{new}"{text[value.end :]}'
        return self.mend(new, splices[0].start) if self.mend and splices else new


def spellings(reading: Reading, sentence: Sentence) -> list[Spelling]:
    """Those worth trying, the plainest first. Where a line break can have no place, it is a space."""
    text, syntax = reading.document.text, reading.syntax
    if (block := settings.block_of(reading)) and block.holds(sentence.start):
        ways = _in_settings(reading, block, sentence)
        return ways if syntax == "YAML" else list(map(_on_one_line, ways))
    breaks: Spell = lambda typed: typed.replace("\n", reading.line_end)  # noqa: E731
    lines: Spell = lambda typed: re.sub(r"\s*\n\s*", reading.line_end, typed)  # noqa: E731
    match syntax:
        case "JSON" | "PO" | "Apple strings":
            return [Spelling(_c)]
        case "Java properties":
            return [Spelling(_properties(reading, sentence))]
        case "Android resources":
            return [Spelling(_then(_android, _xml)), Spelling(_android)]  # the second is for CDATA
        case "XLIFF" | "TMX" | "Qt":
            return [Spelling(_then(_xml, breaks)), Spelling(breaks)]
        case "table":
            return _in_cell(reading, sentence)
        case "HTML":
            element = Spelling(lambda typed: _xml(typed).replace("\n", "<br/>"))
            return [element, _on_one_line(element), _on_one_line(Spelling(html.escape))]
        case "subtitles" if text.lstrip("\ufeff").startswith("WEBVTT"):
            return [Spelling(_then(_xml, lines))]
        case "subtitles" | "SBV":
            return [Spelling(lines), _on_one_line(Spelling(str))]
        case "ASS":
            return [Spelling(lambda typed: typed.replace("\n", "\\N"))]
        case "Jupyter notebook":
            return [_on_one_line(Spelling(_then(spell, _c), _c)) for spell in _LIGHT["Markdown"]]
    mend = _fit_rules if syntax == "reStructuredText" else None
    return [_on_one_line(Spelling(spell, str, mend=mend)) for spell in _LIGHT.get(syntax, [str])]


def _in_settings(reading: Reading, block: settings.Block, sentence: Sentence) -> list[Spelling]:
    if block.is_toml:
        return [Spelling(_c), Spelling(str)]
    if not (scalar := block.scalar_at(sentence.start)):
        return [Spelling(lambda typed: re.sub(r"""["'\\:#\n]""", "", typed))]  # which fails the trial if it had any
    style, start, end = scalar
    if style == '"':
        return [Spelling(_c)]
    if style in ("|", ">"):
        text = reading.document.text
        line = text[text.rfind("\n", 0, sentence.start) + 1 : sentence.start]
        gap = reading.line_end * (2 if style == ">" else 1) + line[: len(line) - len(line.lstrip(" "))]
        return [Spelling(lambda typed: typed.replace("\n", gap))]
    bare = _backslashed(r'["\\]')
    if style == "'":
        quoting = Quoting(start, end, lambda kept: bare(kept.replace("''", "'")), trimmed=1)
        return [
            Spelling(lambda typed: _c(typed) if "\n" in typed else typed.replace("'", "''")),
            Spelling(_c, None, quoting),
        ]
    return [Spelling(lambda typed: typed.replace("\n", "\\n")), Spelling(_c, None, Quoting(start, end, bare))]


def _in_cell(reading: Reading, sentence: Sentence) -> list[Spelling]:
    text, unit = reading.document.text, reading.units[sentence.block]
    doubled: Spell = lambda typed: typed.replace('"', '""')  # noqa: E731
    start = unit.target_offset
    if text[:start].rstrip(" \r\n").endswith('"') or not unit.written:
        return [Spelling(doubled)]
    quoting = Quoting(start, start + len(unit.written[1].text), doubled)
    return [Spelling(doubled), Spelling(doubled, None, quoting)]


def _then(first: Spell, second: Spell) -> Spell:
    return lambda typed: second(first(typed))


def _on_one_line(spelling: Spelling) -> Spelling:
    def flat(typed: str) -> str:
        return re.sub(r"\s*\n\s*", " ", typed)

    return replace(spelling, prose=_then(flat, spelling.prose), code=spelling.code and _then(flat, spelling.code))


def _backslashed(pattern: str) -> Spell:
    return lambda typed: re.sub(pattern, r"\\\g<0>", typed)


def _c(typed: str) -> str:
    return json.dumps(typed, ensure_ascii=False)[1:-1]


def _xml(typed: str) -> str:
    return html.escape(typed, quote=False)


def _android(typed: str) -> str:
    """An at sign or a question mark at the start of a value would make it a reference."""
    return _backslashed(r"'|\A@|\A\?(?=\w)")(_c(typed))


def _properties(reading: Reading, sentence: Sentence) -> Spell:
    """A file in ASCII stays so, since Java may read it as Latin-1. `MessageFormat` wants apostrophes doubled."""
    text, message = reading.document.text, reading.message_at(sentence.start)
    is_pattern = message and re.search(r"\{\d|''", text[message.start : message.end])

    def spell(typed: str) -> str:
        written = json.dumps(typed, ensure_ascii=text.isascii())[1:-1].replace('\\"', '"')
        return written.replace("'", "''") if is_pattern or re.search(r"\{\d", typed) else written

    return spell


def _entities(typed: str) -> str:
    return re.sub(r"""[&<>"'*_`#^~+{}\[\]|\\]""", lambda found: f"&#{ord(found[0])};", typed)


def _fit_rules(text: str, at: int) -> str:
    """The lines above and below a heading must be as long as it is."""
    lines = text.split("\n")
    number = text.count("\n", 0, at)
    width = sum(1 + (east_asian_width(character) in "WF") for character in lines[number].rstrip())
    rules = [
        near for near in (number + 1, number - 1) if 0 <= near < len(lines) and RULE.fullmatch(lines[near].rstrip())
    ]
    for near in rules if number + 1 in rules else ():
        rule = lines[near].rstrip()
        lines[near] = rule.ljust(width, rule[0]) + lines[near][len(rule) :]
    return "\n".join(lines)


_ANY_MARK = r"[\\`*_\[\]<>~|${}]|&(?=#?\w+;)|\A[-+#=]|(?<=\d)[.)](?= |\Z)"
_LIGHT: dict[str, list[Spell]] = {
    "Markdown": [_backslashed(r"<(?=\S)|\{(?=[{%])"), _backslashed(_ANY_MARK), _entities],
    "MDX": [_backslashed(r"[<{}]"), _backslashed(_ANY_MARK), _entities],
    "reStructuredText": [_backslashed(r"[\\*`|]|_(?!\w)"), _backslashed(r"[^\w\s]|_")],
    "AsciiDoc": [str, _entities],
}
