"""The grammar of gettext's catalogues, which is one of tokens: only a comment cares where a line ends."""

import codecs
import re
from collections.abc import Iterator
from typing import NamedTuple

from enface.documents.messages import Piece, invalid

_JOINT = r"\\\r?\n"
_TOKEN = re.compile(
    rf"""(?:\s|{_JOINT})*+
    (?: "(?P<string>(?:[^"\\\r\n]++|{_JOINT}|\\.)*+)"
      | (?P<keyword>[a-z](?:[a-z_]++|{_JOINT})*+(?:(?:\s|{_JOINT})*+\[(?:[\s\d]|{_JOINT})++\])?)
      | (?P<comment>\#(?:[^\\\r\n]++|\\\n|\\)*+)
      | (?P<junk>.) | \Z
    )""",
    re.VERBOSE,
)
_KEYWORD = re.compile(r"msgctxt|msgid|msgid_plural|msgstr|msgstr\[\d{1,4}\]|domain")
_COMMON = ("msgid", "msgstr")
_ESCAPE = re.compile(rf"{_JOINT}|\\(?:([0-7]{{1,3}})|x([0-9a-fA-F]+)|(.))")
_ESCAPED = {"n": "\n", "t": "\t", "r": "\r", "f": "\f", "v": "\v", "a": "", "b": ""}

Strings = list[tuple[int, str]]
"""The quoted parts of one field, each with its offset."""
Fields = dict[str, Strings]


class Message(NamedTuple):
    fields: Fields
    comments: list[tuple[int, str]]
    """Those above it, each with its offset."""


def messages(text: str) -> Iterator[Message]:
    """All but the obsolete ones."""
    message, comments, field, strings = Message({}, []), [], "", None
    for token in _TOKEN.finditer(text):
        kind = token.lastgroup
        if kind is None:
            break
        start, written = token.start(kind), token[kind]
        if kind == "comment":
            comments.append((start, written))
            if written.startswith("#~"):
                comments = []  # they were of an obsolete message
        elif kind == "string" and strings is not None:
            strings.append((start, written))
        else:
            keyword = written if written in _COMMON else re.sub(r"[\s\\]|(?<=\[)0+(?=\d)", "", written)
            if kind != "keyword" or strings == [] or not _KEYWORD.fullmatch(keyword):
                raise invalid(text, start, "PO", "expected msgid, msgstr or a string in quotes")
            if keyword in ("msgctxt", "msgid", "domain") and field.startswith(("msgstr", "domain")):
                yield from [message] * (field != "domain")
                message = Message({}, [])
            if keyword in message.fields or (
                keyword.startswith(("msgstr", "msgid_")) and "msgid" not in message.fields
            ):
                raise invalid(text, start, "PO", f"{keyword} is out of place")
            if not message.fields:
                message.comments.extend(comments)
            field, comments = keyword, []
            strings = message.fields[field] = []
    if strings == [] or (field and not field.startswith(("msgstr", "domain"))):
        raise invalid(text, len(text.rstrip()), "PO", "the last message has no msgstr")
    if field.startswith("msgstr"):
        yield message


def previous(message: Message) -> Fields:
    """The fields that a fuzzy message had when it was translated."""
    fields: Fields = {}
    field = ""
    for start, comment in message.comments:
        for token in _TOKEN.finditer(comment, 2) if comment.startswith("#|") else ():
            field = token["keyword"] or field
            if token["string"] is not None:
                fields.setdefault(field, []).append((start + token.start("string"), token["string"]))
    return fields


def pieces(strings: Strings, charset: str) -> Iterator[Piece]:
    """The text of a field. An escape with a number is a byte in the file's charset."""
    data, first, last = bytearray(), 0, 0
    for written, start, end in _escaped(strings):
        if isinstance(written, int):
            first, last = first if data else start, end
            data.append(written)
            continue
        if data and written:
            if written[0].isascii() and _is_cut_short(data, charset):  # its last byte is written as a letter
                data.append(ord(written[0]))
                written, start, last = written[1:], min(start + 1, end), min(start + 1, end)
            yield _decoded(data, charset), first, last
            data = bytearray()
        yield written, start, end
    if data:
        yield _decoded(data, charset), first, last


def _escaped(strings: Strings) -> Iterator[tuple[str | int, int, int]]:
    for start, string in strings:
        done = 0
        for escape in _ESCAPE.finditer(string) if "\\" in string else ():
            yield string[done : escape.start()], start + done, start + escape.start()
            octal, digits, other = escape.groups("")
            byte = int(octal, 8) & 0xFF if octal else int(digits[-2:], 16) if digits else None
            yield _ESCAPED.get(other, other) if byte is None else byte, start + escape.start(), start + escape.end()
            done = escape.end()
        yield string[done:], start + done, start + len(string)


def _is_cut_short(data: bytearray, charset: str) -> bool:
    decoder = codecs.getincrementaldecoder(charset)("ignore")
    decoder.decode(data)
    return charset != "utf-8" and bool(decoder.getstate()[0])


def _decoded(data: bytearray, charset: str) -> str:
    try:
        return data.decode(charset)
    except UnicodeError:
        return data.decode("latin-1")
