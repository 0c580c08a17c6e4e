"""Guessing the encoding of text that is not UTF-8."""

import chardet

from enface.documents.decoding import BINARY
from enface.documents.faults import Unreadable


def guess(data: bytes, language: str | None) -> str:
    encoding = chardet.detect(data, prefer_superset=True)["encoding"]
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeError as error:
        raise Unreadable(BINARY) from error
