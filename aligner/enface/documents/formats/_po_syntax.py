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
        if kind == "string" and strings is not None:
            strings.append((start, written))
        elif kind == "comment":
            comments.append((start, written))
            if written.startswith("#~"):
                comments = []  # they were of an obsolete message
        else:
            is_common = written in _COMMON
            keyword = written if is_common else re.sub(r"[\s\\]|(?<=\[)0+(?=\d)", "", written)
            if kind != "keyword" or strings == [] or not (is_common or _KEYWORD.fullmatch(keyword)):
                raise invalid(text, start, "PO", "expected msgid, msgstr or a string in quotes")
            if keyword in ("msgctxt", "msgid", "domain") and field.startswith(("msgstr", "domain")):
                if field != "domain":
                    yield message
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


def pieces(strings: Strings, charset: str) -> list[Piece]:
    """The text of a field. An escape with a number is a byte in the file's charset."""
    found: list[Piece] = []
    bytes_at: set[int] = set()
    for start, string in strings:
        done = 0
        for escape in _ESCAPE.finditer(string) if "\\" in string else ():
            first, last = escape.span()
            if done < first:
                found.append((string[done:first], start + done, start + first))
            octal, digits, other = escape.groups("")
            if octal or digits:
                bytes_at.add(len(found))
                other = chr(int(octal, 8) & 0xFF if octal else int(digits[-2:], 16))
            elif not (other := _ESCAPED.get(other, other)):
                done = last
                continue
            found.append((other, start + first, start + last))
            done = last
        if done < len(string):
            found.append((string[done:], start + done, start + len(string)))
    return [piece for piece in _with_bytes(found, bytes_at, charset) if piece[0]] if bytes_at else found


def _with_bytes(found: list[Piece], bytes_at: set[int], charset: str) -> Iterator[Piece]:
    data, first, last = bytearray(), 0, 0
    for at, (written, start, end) in enumerate(found):
        if at in bytes_at:
            first, last = first if data else start, end
            data.append(ord(written))
            continue
        if data:
            if written[0].isascii() and _is_cut_short(data, charset):  # its last byte is written as a letter
                data.append(ord(written[0]))
                written, start, last = written[1:], min(start + 1, end), min(start + 1, end)
            yield _decoded(data, charset), first, last
            data = bytearray()
        yield written, start, end
    if data:
        yield _decoded(data, charset), first, last


def _is_cut_short(data: bytearray, charset: str) -> bool:
    decoder = codecs.getincrementaldecoder(charset)("ignore")
    decoder.decode(data)
    return charset != "utf-8" and bool(decoder.getstate()[0])


def _decoded(data: bytearray, charset: str) -> str:
    try:
        return data.decode(charset)
    except UnicodeError:
        return data.decode("latin-1")
