"""The markup within a paragraph: emphasis, literals, roles, references and escapes."""

import re
from collections.abc import Iterator

from enface.documents.light.passage import LETTER, Passage, names
from enface.documents.light.rst.definitions import Definitions

_ROLE = r"[A-Za-z][A-Za-z0-9_.+-]{0,40}+(?::[A-Za-z0-9_.+-]{1,40}+){0,3}"
_START = re.compile(
    rf"""(?=[\\`*:|\[_])
      (?: (?P<escape>\\.?)
        | (?P<address>://[^\s<>`*\\|\u2e80-\uffff]*+)
        | (?P<literal>``(?=\S))
        | (?P<interpreted>(?::(?P<role>{_ROLE}):|(?<!{LETTER})_?)`(?=[^\s`]))
        | (?<!{LETTER})(?<![*.)\]}}])
          (?: (?P<emphasis>\*\*?+(?=\S))
            | (?P<substitution>\|(?P<name>[^\s|][^|]{{0,80}}+)(?<!\s)\|(?P<linked>_{{0,2}}+))(?!{LETTER}) )
        | (?P<note>\[(?:\d++|\#[\w.-]*+|\*|[\w.-]++)\]_)(?!{LETTER})
        | (?<=[^\W_])(?P<reference>__?+)(?!{LETTER}|[*(]) )""",
    re.VERBOSE | re.DOTALL,
)
_ENDS = {
    "``": re.compile(r"(?<=\S)``(?!`)"),
    "`": re.compile(rf"(?<=\S)(?<![^\\]\\)`(?::(?P<role>{_ROLE}):|(?P<linked>__?+))?"),
    "*": re.compile(rf"(?<=[^\s\\])\*(?!{LETTER}|\*)"),
    "**": re.compile(rf"(?<=[^\s\\])\*\*(?!{LETTER}|\*)"),
}
_QUOTED = frozenset(["''", '""', "()", "[]", "{}", "<>", "“”", "‘’", "«»", "「」", "（）"])
_NAME_BACKWARDS = re.compile(r"[^\W_]++(?:[-._+:][^\W_]++)*+")
_ESCAPE = re.compile(r"\\(?![^\W_])\s?")  # before a letter it is meant, as in a PHP name
_ACCELERATOR = re.compile(r"&(?=\w)|\\")
_IDENTIFIER = re.compile(r"\S*?(?:\w[_./=(]\S|[a-z][A-Z])\S*+")
_CODE_ROLES = names(
    "attr class code command confval const data deco envvar exc file func keyword literal mailheader makevar manpage "
    "math meth mimetype mod obj option program regexp samp token type"
)
_PAGE_ROLES = frozenset({"doc", "download"})
_LABEL_ROLES = frozenset({"any", "eq", "numref", "ref", "term"})


class Inline:
    def __init__(self, passage: Passage, definitions: Definitions, anonymous: Iterator[str]) -> None:
        self._passage, self._text = passage, passage.text
        self._definitions, self._anonymous = definitions, anonymous
        self._done = 0

    def read(self) -> None:
        at = 0
        while found := _START.search(self._text, at):
            at = self._markup(found) or found.end()
        self._skip(len(self._text), len(self._text))

    def _skip(self, first: int, last: int) -> int:
        """Add the text up to some markup, and pass over that."""
        self._passage.copy(self._done, first)
        self._done = last
        return last

    def _markup(self, found: re.Match[str]) -> int | None:
        """Read what starts here, and return where it ends. None if it is text after all."""
        passage, text, (start, inner) = self._passage, self._text, found.span()
        if found["escape"]:
            self._skip(start, inner if found[0][1:].isspace() else start + 1)
        elif found["note"]:
            self._skip(start - (start > self._done and text[start - 1].isspace()), inner)
        elif found["reference"]:
            name = _NAME_BACKWARDS.match(text[max(0, start - 100) : start][::-1])
            if name and not name.string.startswith("_", name.end()):  # __init__ is no reference
                self._skip(start, inner)
                self._link(name[0][::-1], found[0], start - 1)
        elif found["substitution"]:
            self._skip(start, inner)
            self._link(found["name"], found["linked"], start)
            if (sign := self._definitions.signs.get(found["name"])) is not None:
                passage.put(sign, start, inner)
            else:
                passage.copy(*found.span("name"))
        elif not found["address"] and (found["role"] or text[start - 1 : start] + text[inner] not in _QUOTED):
            return self._enclosed(found)
        return None

    def _enclosed(self, found: re.Match[str]) -> int | None:
        passage, first = self._passage, found.end()
        end = passage.search(_ENDS["`" if found["interpreted"] else found[0]], first + 1, len(self._text))
        if not end:
            return None
        self._skip(found.start(), end.end())
        last = end.start()
        if found["literal"]:
            passage.copy(first, last)
            passage.code(first, last)
        elif found["emphasis"]:
            self._unescaped(first, last)
        elif end["linked"]:
            self._reference(first, last, end["linked"])
        else:
            self._role((found["role"] or end["role"] or "").lower(), found.start(), first, last)
        return end.end()

    def _link(self, name: str, underscores: str, index: int) -> None:
        if underscores == "__":
            self._passage.url(self._definitions.resolved(next(self._anonymous)), index)
        elif underscores:
            self._passage.url(self._definitions.named(name), index)

    def _titled(self, first: int, last: int) -> tuple[int, str]:
        """Where the title of `title <target>` ends, and the target, which is empty if there is only a title."""
        bracket = self._text.rfind("<", first, last)
        if bracket < 0 or self._text[last - 1] != ">" or self._text[bracket - 1] == "\\":
            return last, ""
        return first + len(self._text[first:bracket].rstrip()), self._text[bracket + 1 : last - 1]

    def _reference(self, first: int, last: int, underscores: str) -> None:
        title_end, target = self._titled(first, last)
        if target:
            self._passage.url(self._definitions.resolved(target), first)
        else:
            self._link(self._text[first:last], underscores, first)
        self._unescaped(*((first, title_end) if title_end > first else (first + 1, last - 1)))

    def _role(self, role: str, start: int, first: int, last: int) -> None:
        passage, text = self._passage, self._text
        role = role or self._definitions.default_role or ("code" if _IDENTIFIER.fullmatch(text, first, last) else "")
        domain, _, name = role.rpartition(":")
        title_end, target = self._titled(first, last)
        is_reference = name in _PAGE_ROLES or name in _LABEL_ROLES
        if name in _PAGE_ROLES:
            passage.url((target or text[first:last]).removesuffix(".rst"), first)
        if name in ("math", "code", "literal"):
            passage.copy(first, last)
            passage.code(first, last)
        elif target and first < title_end and (is_reference or text[title_end].isspace()) and name != "samp":
            self._unescaped(first, title_end)
        elif name in _CODE_ROLES or (domain and not is_reference):
            if text[first] == "~" and name not in ("file", "samp"):  # only the last part of the name is shown
                first = max(first, text.rfind(".", first, last - 1), text.rfind("\\", first, last - 1)) + 1
            elif text[first] in "!." and name not in ("file", "samp", "command", "regexp"):
                first += 1
            self._unescaped(first, last)
            passage.code(first, last)
        elif name in ("pep", "rfc"):
            passage.put(f"{name.upper()} ", start + 1, first)
            passage.copy(first, first + len(text[first:last].partition("#")[0]))
        elif is_reference and name != "term":
            passage.label(first, last)
        elif not name.startswith("raw"):
            self._unescaped(first, last, _ACCELERATOR if name in ("guilabel", "menuselection") else _ESCAPE)

    def _unescaped(self, first: int, last: int, marks: re.Pattern[str] = _ESCAPE) -> None:
        at = first
        while found := marks.search(self._text, at, last):
            self._passage.copy(first, found.start())
            first = found.end()
            at = first + (found[0] == "\\")
        self._passage.copy(first, last)
