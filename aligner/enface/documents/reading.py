"""Choosing a file's reader, and making a document of what it finds."""

from __future__ import annotations

import os
from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO

from enface.documents import files, limits
from enface.documents.decoding import decode
from enface.documents.descriptor import ContainerFormat, format_of, formats, text_format_of, titles
from enface.documents.faults import TooLarge, Unreadable
from enface.documents.model import Document
from enface.documents.sides import is_catalogue
from enface.languages.detection import detect
from enface.languages.tags import normalise

if TYPE_CHECKING:
    from enface.documents.rereading import Rereader


def read(
    path: files.FilePath,
    *,
    language: str | None = None,
    encoding: str | None = None,
    lines: bool = False,
    floats_last: bool = False,
) -> Document:
    """Read one side of a translation. With `lines`, each line is one sentence, whatever it holds.

    With `floats_last`, the tables of a PDF that have captions come after its text.
    """
    name = os.fspath(path)
    language = normalise(language) if language else None
    with files.naming(name), files.opened(name) as file:
        if files.head(file).startswith((files.ZIP, files.PDF)):
            return _unpacked(file, name, language, lines, floats_last)
        data = files.content(file)
        format = None if lines and data else format_of(name)  # any text has lines, and its reader need not be loaded
        if isinstance(format, ContainerFormat):
            raise Unreadable(f"is {'damaged, or is not' if data else 'empty, not'} a {format.title} file")
        if not lines and is_catalogue(name):
            raise Unreadable("holds both languages: give it alone to `enface check`")
        return _document(decode(data, encoding, language), name, language, lines, None)


def have_floats(*paths: files.FilePath) -> bool:
    """Whether these are all PDF files set by TeX, which are in step only when read with `floats_last`."""
    names = [os.fspath(path) for path in paths]
    if not all(files.extension(name) == ".pdf" and Path(name).is_file() for name in names):
        return False
    from enface.documents.formats._pdf_text import is_set_by_tex

    for name in names:
        with files.naming(name), files.opened(name) as file:
            if not is_set_by_tex(file):
                return False
    return True


def parse(
    text: str, name: str, *, language: str | None = None, lines: bool = False, rereader: Rereader | None = None
) -> Document:
    """Read an editor's buffer. The blocks that have not changed since the last call with this `rereader` are reused."""
    with files.naming(name):
        if len(text) > limits.TEXT_SIZE:
            raise TooLarge(limits.TEXT_SIZE)
        return _document(text, name, normalise(language) if language else None, lines, rereader)


def _unpacked(file: BinaryIO, name: str, language: str | None, lines: bool, floats_last: bool) -> Document:
    from enface.documents.containers import Container, flattened

    container = Container(file, name, files.head(file), floats_last)
    format = next((format for format in formats(ContainerFormat, name) if format.recognises(container)), None)
    if format is None:
        raise Unreadable(f"is a binary archive, but not {titles(ContainerFormat)}: save its text as one of these")
    text, layout = flattened(format.read(container))
    if not text:
        raise container.left_out.no_text()
    container.left_out.add_symbols(text)
    container.left_out.tell(name)
    language = language or detect(layout.prose())
    if lines:
        whole = Document.of([block.text for _, block in layout.blocks], language)
        return Document(name, whole.text, language, whole.sentences, has_lines=False)
    return Document(name, text, language, layout.sentences(language), False, tuple(layout.listings), format.has_links)


def _document(text: str, name: str, language: str | None, lines: bool, rereader: Rereader | None) -> Document:
    memo = rereader.memo if rereader else None
    if lines:
        from enface.documents.lines import sentences_of

        sentences = sentences_of(text)
        return Document(name, text, language or detect(" ".join([line.text for line in sentences]), memo), sentences)
    from enface.documents.lookalikes import Plain, tell
    from enface.documents.rereading import Rereader

    format = text_format_of(name)
    rereader = rereader or Rereader()
    layout = format.read(text, rereader)
    if isinstance(layout, Plain):
        tell(text, name, memo)
    language = language or detect(layout.prose(), memo)
    sentences, listings = rereader.sentences(layout, language), tuple(layout.listings)
    return Document(name, text, language, sentences, True, listings, format.has_links, layout.messages, layout.clock)
