"""What the readers of message files share: values with their places, and the layout that is made of them."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

from enface.documents.blocks import Block, Layout
from enface.documents.faults import Unreadable
from enface.documents.model import Message
from enface.documents.prose import Trace
from enface.memo import Memo

Piece = tuple[str, int, int]
"""Text, and the stretch of the file that it stands for."""

UNICODE_ESCAPE = (
    r"\\[uU][dD][89abAB][0-9a-fA-F]{2}\\[uU][dD][c-fC-F][0-9a-fA-F]{2}|\\[uU][0-9a-fA-F]{4}"  # of UTF-16 code units
)
BACKSLASH = re.compile(rf"{UNICODE_ESCAPE}|\\(?:\r\n|.)", re.DOTALL)
_ESCAPED = {"n": "\n", "r": "\n", "t": " ", "f": " ", "b": "", "0": ""}
_BLANK_LINE = re.compile(r"\n[^\S\n]*+\n")
_HTML_BREAK = re.compile(r"</?(?:p|div|[uo]l|li|h[1-6])>|(<br ?/?>)")
_SETTING = re.compile(
    r"""[-+]?\d[\d.,:-]*+(?:px|r?em|pt|dp|sp|v[hw]|%|p\d*)? | true | false
      | \#[0-9a-fA-F]{3,8} | (?:rgb|hsl)a?\([\d\s.,%/]*\)
      | (?:\.{0,2}/[\w.-]*+/|\.{1,2}/|/(?=[\w-]{5})|[@?][\w:]++/)[\w./\#?=&-]*+     # a path, an Android reference
      | [\w/@-]++(?:\.[\w/@-]++)*\.(?:png|jpe?g|gif|svg|webp|ico|css|js|html?|mdx?|pdf|json|ya?ml|mp[34])
      | [A-Za-z\d]++(?:_[A-Za-z\d]++)++ | [a-z\d]{2,}+(?:\.[A-Za-z\d]{2,}+){2,}      # an identifier
      | (?=.*\d)[A-Z\d]++(?:-[A-Z\d]++)++ | (?=.*\d)[\da-f-]{12,}
      | (?=.*%[-_0]?[YymBbAaHIM])(?:%[-_0^]?[A-Za-z]|[^%\w]|[a-z]{1,2}\b)++          # strftime
      | (?=.*\b(?:yy|YY|MM|dd|DD|HH|mm|EEE))(?:([yYMLdDEHhmsaAz])\1*+(?![a-ce-z])|[^\w%{]|Do\b)++  # a date pattern
    """,
    re.VERBOSE | re.ASCII,
)
_LONGEST_SETTING = 200
LONGEST_PATH = 1000
"""Of a key that has others below it, each of which repeats it."""


@dataclass(slots=True)
class Value:
    start: int
    end: int
    pieces: list[Piece] = field(default_factory=list)
    is_setting: bool = False

    @property
    def text(self) -> str:
        return "".join([piece[0] for piece in self.pieces])


def unescaped(escape: str) -> str:
    """What a backslash and the characters after it stand for, in the languages that follow C."""
    if escape[1] in "uU" and len(escape) > 2:
        return bytes.fromhex(escape[2:6] + escape[8:]).decode("utf-16-be", "replace")
    return _ESCAPED.get(escape[1], escape[1])


def value_at(
    text: str, start: int, end: int, escapes: re.Pattern[str] = BACKSLASH, meaning: Callable[[str], str] = unescaped
) -> Value:
    """The string that is written between two offsets."""
    pieces, done = [], start
    for escape in escapes.finditer(text, start, end):
        pieces += [(text[done : escape.start()], done, escape.start()), (meaning(escape[0]), *escape.span())]
        done = escape.end()
    return Value(start, end, [*pieces, (text[done:end], done, end)])


def path(key: str) -> str:
    """A key that others are to be put below."""
    if len(key) > LONGEST_PATH:
        raise Unreadable(f"the key {key[:40]!r}… is longer than the limit of {LONGEST_PATH:,} characters")
    return key


def invalid(text: str, offset: int, format: str, cause: str) -> Unreadable:
    line = len(re.findall(r"\r\n?|\n", text[:offset])) + 1
    return Unreadable(f"line {line} is not valid {format}: {cause}")


def layout_of(entries: Iterable[tuple[str, Value]], memo: Memo) -> Layout:
    """Of two entries with one key, the later counts, as it does for the programs that load these files."""
    blocks: list[tuple[int, Block]] = []
    messages, blocks_of = [], memo.of(_blocks)
    for key, value in sorted(dict(entries).items(), key=lambda entry: entry[1].start):
        first, origin = len(blocks), value.start
        pieces = tuple([(text, start - origin, end - origin) for text, start, end in value.pieces])
        found = None if value.is_setting else blocks_of(pieces)
        blocks += [(origin, block) for block in found or ()]
        messages.append(Message(key, origin, value.end, range(first, len(blocks)), found is None))
    return Layout(blocks, messages=tuple(messages))


def _blocks(pieces: tuple[Piece, ...]) -> list[Block] | None:
    """The paragraphs of a value, or None if it is a setting."""
    whole = "".join([piece[0] for piece in pieces])
    if len(whole) <= _LONGEST_SETTING and _SETTING.fullmatch(whole.strip()):
        return None
    whole = _HTML_BREAK.sub(lambda tag: ("" if tag[1] else "\n\n").ljust(len(tag[0])), whole)
    traces, at = [Trace()], 0
    breaks = [blank.end() for blank in _BLANK_LINE.finditer(whole)][::-1]
    for written, start, end in pieces:
        text, done = whole[at : at + len(written)], 0
        while breaks and breaks[-1] < at + len(text):
            cut = breaks.pop() - at
            traces[-1].add(text[done:cut], start + done, start + cut)
            traces.append(Trace())
            done = cut
        traces[-1].add(text[done:], start + done, end)
        at += len(text)
    return [block for trace in traces if (block := Block(trace, "paragraph")).text]
