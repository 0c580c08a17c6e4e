"""The markup within a paragraph: formatting, passthroughs, macros and references."""

import re
from html import unescape
from typing import NamedTuple

from enface.documents import limits
from enface.documents.faults import TooDeep
from enface.documents.light.asciidoc.attributes import SIGNS, Attributes, listed
from enface.documents.light.passage import LETTER, Passage

_ROLES = r"(?:\[[\w.#%][\w.#% -]{0,80}+\])?"
_NAME = r"footnote|pass|(?<![A-Za-z0-9])[a-z][a-z0-9]{1,20}+(?<!footnote)(?<!pass)"  # two may follow a word at once
_START = re.compile(
    rf"""(?P<escape>\\{{1,2}}+(?:\*\*?|__?|``?|\#\#?|\+{{1,3}}|<<|\(\(+|[{{\[\]^~|&]|(?=[a-z]{{3,12}}:\S)[a-z]))
       | (?P<macro>(?:(?P<name>{_NAME}):(?!:)|(?=\{{[\w-]++\}}))
           (?P<target>(?<=menu:)[^\[\n]{{1,80}}+|(?<=image:)[^\s\[][^\[\n]{{0,200}}+|[^\s\[\]`]{{0,600}}+)\[)
       | (?P<address>://[^\s\[\]<>`*\u2e80-\uffff]*(?<![_#]))
       | (?P<attribute>\{{(?:(?P<key>[\w-]++)|(?:set|counter2?):[^{{}}]{{1,80}}+)\}})
       | (?P<entity>&(?:[a-zA-Z]{{2,8}}+\d?|\#\d{{2,6}}+|\#x[\da-fA-F]{{2,5}}+);)
       | (?P<hidden>\[\[\[?[\w:][\w:.-]*+(?:,[^\[\]]*+)?\]\]\]?|(?<!\S)\+(?=\n|\Z))
       | (?P<reference><<(?=[\w\#/.:{{]))
       | (?P<term>\(\(\(?+)
       | (?P<apostrophe>(?<=\w)`'|(?<=\w)\\'(?=\w))
       | {_ROLES}(?P<free>\+\+\+|\+\+|\$\$|\*\*|``|__|\#\#|[~^](?=[^\s~^]{{1,40}}+[~^]))
       | (?:(?<!{LETTER})|(?<=_))(?<![;:}}]){_ROLES}(?P<bound>["']`|`\+(?!`)|[*`+\#]|(?<!_)_)(?=\S)""",
    re.VERBOSE,
)
_ENDS = {
    **{mark: re.compile(re.escape(mark)) for mark in ("+++", "$$", "**", "__", "##", "~", "^", ">>")},
    **{mark: re.compile(rf"(?<=\S){re.escape(mark)}(?![^\W_\u2e80-\U0003ffff])") for mark in "*+#"},
    "_": re.compile(rf"(?<=\S)_(?!{LETTER})"),
    "`": re.compile(r"(?<=\S)`(?![^\W_\u2e80-\U0003ffff])"),
    "++": re.compile(r"\+\+(?!\+)"),
    "``": re.compile("``|''"),  # the second ends a quotation in older files
    "`+": re.compile(r"(?<=\S)\+`"),
    '"`': re.compile(r'(?<=\S)`"'),
    "'`": re.compile(rf"(?<=\S)`'(?!{LETTER})"),
    "((": re.compile(r"\)\)(?!\))"),
    "(((": re.compile(r"\)\)\)(?!\))"),
    "[": re.compile(r"(?<!\\)\]"),
}
_QUOTES = {'`"': ("“", "”"), "`'": ("‘", "’"), "''": ("“", "”")}
_NOTE = re.compile(r"(?:[^\[\]]++|\[[^\[\]]*+\])*+\]")  # it may hold links
_TAG = re.compile(r"</?[a-zA-Z!][^<>]*+>")
_IN_QUOTES = re.compile(r'"[^"`][^"]*+"')
_HAS_NAMES = re.compile(r"(?:^|,)\s*+[a-z-]++=")
_SCHEMES = frozenset({"file", "ftp", "http", "https", "irc", "mailto"})


class _Open(NamedTuple):
    """Markup whose content is being read."""

    first: int
    last: int
    end: int
    is_code: bool = False
    closing: str = ""


class Inline:
    """Markup within markup ends where the outer does at the latest, so that no stray mark reaches far."""

    def __init__(self, passage: Passage, attributes: Attributes) -> None:
        self._passage, self._text, self._attributes = passage, passage.text, attributes
        self._open = [_Open(0, len(self._text), len(self._text))]
        self._done = 0

    def read(self) -> None:
        at = 0
        while self._open:
            inner, found = self._open[-1], self._passage.search(_START, at, len(self._text))
            if not found or found.start() >= inner.last:
                at = self._skip(inner.last, inner.end)
                self._passage.put(inner.closing, inner.last, inner.end)
                if self._open.pop().is_code:
                    self._passage.code(inner.first, inner.last)
            elif found.end() > inner.last:
                at = found.start() + 1
            else:
                at = self._markup(found) or found.end()

    def _skip(self, first: int, last: int) -> int:
        """Add the text up to some markup, and pass over that."""
        self._passage.copy(self._done, first)
        self._done = last
        return last

    def _enter(self, start: int, inner: _Open, opening: str = "") -> int:
        self._skip(start, inner.first)
        self._passage.put(opening, start, inner.first)
        self._open.append(inner)
        if len(self._open) > limits.NESTING:
            raise TooDeep
        return inner.first

    def _end(self, mark: str, start: int) -> re.Match[str] | None:
        return self._passage.search(_ENDS[mark], start, self._open[-1].last)

    def _markup(self, found: re.Match[str]) -> int | None:
        """Read what starts here, and return where to go on. None if that is the end of the match."""
        start, end = found.span()
        if found["escape"]:
            self._skip(start, end - len(found[0].lstrip("\\")))
        elif found["macro"]:
            return self._macro(found)
        elif found["key"] and found["key"] not in SIGNS:
            # The name stays, as a placeholder that the translation must keep.
            if "://" in (value := self._attributes.expanded(found[0])):
                self._passage.url(value, start)
        elif found["attribute"] or found["entity"] or found["hidden"] or found["apostrophe"]:
            self._skip(start, end)
            sign = unescape(found[0]) if found["entity"] else SIGNS.get(found["key"], "")
            self._passage.put("’" if found["apostrophe"] else sign, start, end)
        elif found["reference"] and (closer := self._end(">>", end)):
            comma = self._text.find(",", end, closer.start())
            if comma < 0 or not self._text[comma + 1 : closer.start()].strip():
                return self._reference(start, (end, closer.start() if comma < 0 else comma), None, closer.end())
            return self._reference(start, (end, comma), (comma + 1, closer.start()), closer.end())
        elif mark := found["term"] or found["free"] or found["bound"]:
            return self._enclosed(mark, start, end)
        return None

    def _enclosed(self, mark: str, start: int, first: int) -> int | None:
        closer = self._end(mark, first + 1)
        if mark == "`+" and (not closer or self._text[first] == "+"):
            mark, first, closer = "`", first - 1, self._end("`", first)
        if not closer:
            return None
        last, end = closer.span()
        if mark == "(((":
            return self._skip(start, end)
        if mark in ("+", "++", "`+", "+++", "$$"):
            return self._verbatim(start, first, last, end, is_code=mark not in ("+++", "$$"))
        opening, closing = _QUOTES.get(closer[0], ("", ""))
        return self._enter(start, _Open(first, last, end, closer[0] in ("`", "``"), closing), opening)

    def _verbatim(self, start: int, first: int, last: int, end: int, is_code: bool) -> int:
        """What is not code goes to the page as it is, so it may hold HTML."""
        self._skip(start, end)
        is_within_code = any(outer.is_code for outer in self._open[-2:])
        if is_code and not is_within_code:
            self._passage.code(first, last)
        elif not is_within_code:
            for tag in _TAG.finditer(self._text, first, last):
                self._passage.copy(first, tag.start())
                first = tag.end()
        self._passage.copy(first, last)
        return end

    def _macro(self, found: re.Match[str]) -> int:
        passage, start, first = self._passage, found.start(), found.end()
        name, target = found["name"] or "link", found["target"].strip("+")
        note = name.startswith("footnote") and _NOTE.match(self._text, first, self._open[-1].last)
        if not (closer := note or self._end("[", first)):
            return first
        last, end = closer.end() - 1, closer.end()
        if name in ("anchor", "icon", "indexterm"):
            return self._skip(start, end)
        if name == "pass" or name == "stem" or name.endswith("math"):
            return self._verbatim(start, first, last, end, is_code=name != "pass")
        if name.startswith("footnote"):
            first = (self._text.find(",", first, last) + 1 or last) if name == "footnoteref" else first
            return self._enter(start, _Open(first, last, end, closing=" " * (first < last)), " " * (first < last))
        if name == "menu":
            self._skip(start, found.start("target"))
            self._skip(found.end("target"), first)
            passage.put(" > " * (first < last), first - 1, first)
            return self._enter(first, _Open(first, last, end))
        title = self._title(first, last, name == "image")
        if name == "xref":
            return self._reference(start, found.span("target"), title, end)
        if name in _SCHEMES or name in ("link", "image"):
            passage.url(self._attributes.expanded(f"{name}:{target}" if name in _SCHEMES else target), start)
            if title or name == "image":
                return self._enter(start, _Open(*(title or (last, last)), end))
            shown = found.start("target") if name in ("link", "mailto") else start
            return self._verbatim(start, shown, first - 1, end, is_code=False)
        if title and (not target or any(map(str.isalpha, self._text[title[0] : title[1]]))):
            return self._enter(start, _Open(*title, end))
        # A project's own macro, such as man:ls[1], stands for the thing that it names.
        return self._verbatim(start, *found.span("target"), end, is_code=True) if target else first

    def _title(self, first: int, last: int, is_list: bool) -> tuple[int, int] | None:
        """The text that a macro shows, without the attributes that may follow it."""
        if is_list or _HAS_NAMES.search(self._text[first:last]):
            places = listed(self._text, first, last)
            first, last = places.get("alt") or places.get("1") or (last, last)
        last -= first < last and self._text[last - 1] == "^"
        return (first, last) if first < last else None

    def _reference(self, start: int, target: tuple[int, int], title: tuple[int, int] | None, end: int) -> int:
        if ".adoc" in (page := self._text[target[0] : target[1]]):
            self._passage.url(self._attributes.expanded(page), start)
        if not title:
            self._skip(start, end)
            self._passage.label(*target)
            return end
        first, last = title
        first = last - len(self._text[first:last].lstrip())
        is_quoted = _IN_QUOTES.fullmatch(self._text, first, last) is not None
        return self._enter(start, _Open(first + is_quoted, last - is_quoted, end))
