"""From bytes to text. Nothing is replaced or dropped: what cannot be decoded is refused."""

import codecs
import os
import re

from enface.documents import files
from enface.documents.faults import Binary, Unreadable

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),  # before UTF-16, whose mark it starts with
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    ("\ufeff".encode("gb18030"), "gb18030"),
)
_DECLARATION = re.compile(
    rb"""(?:\A\s*<\?xml[^>]{0,200}?encoding|<meta\s[^>]{0,200}?charset)"""
    rb"""\s*=\s*["']?([\w.:-]+)""",
    re.IGNORECASE,
)
_PO_HEADER = re.compile(rb'^[ \t]*+msgid\s*+""\s*+msgstr(?:\s*+"[^\r\n]*+)++', re.MULTILINE)
# Files that claim one of these are, in practice, written in its larger relative.
_SUPERSETS = {"iso8859-1": "cp1252", "shift_jis": "cp932", "gb2312": "gb18030", "gbk": "gb18030", "euc_kr": "cp949"}
_CONTROLS = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_SAMPLE = 65536


def read_text(path: files.FilePath, encoding: str | None = None) -> str:
    name = os.fspath(path)
    with files.naming(name), files.opened(name) as file:
        return decode(files.content(file), encoding)


def decode(data: bytes, encoding: str | None = None, language: str | None = None) -> str:
    """The text of a file, without its byte-order mark.

    A mark, or valid UTF-8, outranks `encoding`: one option serves both sides, and often only one needs it.
    """
    text = _decoded(data, _codec(encoding) if encoding else None, language)
    sample = text[:_SAMPLE]
    if "\0" in sample.rstrip("\0") or len(_CONTROLS.findall(sample)) > 8 + len(sample) // 20:
        raise Binary
    return text.removeprefix("\ufeff").removesuffix("\x1a")  # DOS programs end a file with Ctrl-Z


def _decoded(data: bytes, chosen: str | None, language: str | None) -> str:
    for mark, marked in _MARKS:
        if data.startswith(mark):
            return _strictly(data, marked)
    if b"\0" in data[:_SAMPLE]:
        _refuse_stray_nul(data)
        return _wide(data, chosen)
    if b"\x1b$" in data and data.isascii():
        return _attempt(data, chosen if chosen and "2022" in chosen else "iso2022_jp") or data.decode()
    if (text := _attempt(data, "utf-8")) is not None and not (chosen and _is_wide(chosen) and _CONTROLS.search(text)):
        return text
    if chosen:
        return _strictly(data, chosen)
    if text := _catalogue(data):
        return text
    if _mostly_utf8(data):
        return _strictly(data, "utf-8")
    if (declared := _declared(data)) and (text := _attempt(data, declared)):
        return text
    from enface.documents.code_pages import guess

    return guess(data, language)


def _codec(name: str) -> str:
    try:
        "a".encode(name)
        codec = codecs.lookup(name).name
    except (LookupError, ValueError) as error:
        raise Unreadable(f"--encoding {name} is not a known encoding: try utf-8, windows-1252 or shift-jis") from error
    return codec


def _is_wide(codec: str) -> bool:
    return codec.startswith(("utf-16", "utf-32"))


def _catalogue(data: bytes) -> str | None:
    """Gettext goes by its header, however long the comments above it are, and minds no stray byte in a comment."""
    header = _PO_HEADER.search(data, 0, 16 * _SAMPLE)
    found = header and re.search(rb"charset=([\w.:-]+)", re.sub(rb'"\s*"', b"", header[0]))
    if not (found and (codec := charset(found[1].decode()))):
        return None
    lines = [
        line.decode(codec, "replace") if line.startswith(b"#") else _attempt(line, codec)
        for line in data.splitlines(True)
    ]
    return None if None in lines else "".join(filter(None, lines))


def _declared(data: bytes) -> str | None:
    found = _DECLARATION.search(data, 0, 4096)
    return charset(found[1].decode()) if found else None


def charset(name: str) -> str | None:
    """The codec for the charset that a file of single bytes declares, if there is one."""
    try:
        codec = _codec(name.strip())
    except Unreadable:
        return None
    return None if _is_wide(codec) else _SUPERSETS.get(codec, codec)


def _attempt(data: bytes, codec: str) -> str | None:
    try:
        return data.decode(codec)
    except UnicodeError:
        return None


def _strictly(data: bytes, codec: str) -> str:
    if codec in _SUPERSETS and (text := _attempt(data, _SUPERSETS[codec])):
        return text
    try:
        return data.decode(codec)
    except UnicodeDecodeError as error:
        line = len(re.findall(r"\r\n?|\n", data[: error.start].decode(codec, "replace"))) + 1
        raise Unreadable(
            f"line {line} is not valid {codec.upper()} (byte 0x{data[error.start]:02X}): "
            "mend the file, or name its encoding with --encoding"
        ) from error
    except UnicodeError as error:
        raise Unreadable(f"is not valid {codec}: name its encoding with --encoding") from error


def _mostly_utf8(data: bytes) -> bool:
    """Whether this is damaged UTF-8, which any code page would turn into nonsense without complaint."""
    text = data.decode("utf-8", "ignore")
    valid = len(text.encode())
    continuing, broken = valid - len(text), len(data) - valid
    return continuing >= 2 * broken


def _refuse_stray_nul(data: bytes) -> None:
    if data.count(b"\0") <= 2 and len(data) > 20 and (text := _attempt(data, "utf-8")):
        line = len(re.findall(r"\r\n?|\n", text.partition("\0")[0])) + 1
        raise Unreadable(f"line {line} holds a NUL byte, as binary files do: remove it if this is text")


def _wide(data: bytes, chosen: str | None) -> str:
    """UTF-16 or UTF-32 without a mark: spaces and line ends show which way round it is."""
    if chosen and _is_wide(chosen) and chosen.endswith(("le", "be")):
        return _strictly(data, chosen)
    readings = filter(None, (_attempt(data, codec) for codec in ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")))
    text = max(readings, key=lambda text: len(re.findall(r"[\t\n\r -~。、]", text[:_SAMPLE])), default="")
    sample = "".join(text[:_SAMPLE].split())
    if not text or sum(not character.isprintable() for character in sample) > 2 + len(sample) // 25:
        raise Binary
    return text
