"""Choosing a file's reader, and making a document of what it finds."""

import os
from importlib import import_module
from pathlib import Path
from threading import Lock
from typing import TYPE_CHECKING

from enface.documents import files, limits
from enface.documents.decoding import decode
from enface.documents.faults import TooLarge, Unreadable
from enface.documents.formats import BILINGUAL_ENDINGS, ENDINGS, TEXT_ENDINGS, TEXT_FORMATS
from enface.documents.model import Document, Sentence
from enface.languages.detection import detect
from enface.languages.tags import normalise

if TYPE_CHECKING:
    from enface.documents.blocks import Layout
    from enface.documents.memo import Memo

_REMEMBERED_BUFFERS = 16
_memos: dict[str, "Memo"] = {}
_memos_lock = Lock()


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
        if (start := files.head(file)).startswith((files.ZIP, files.PDF)):
            from enface.documents.formats.containers import extract

            text, layout = extract(file, name, floats_last)
            if not lines:
                return _assemble(name, text, layout, language, has_lines=False, has_links=start.startswith(files.ZIP))
            paragraphs = [block.text for _, block in layout.blocks]
            whole = Document.of(paragraphs, language or detect(" ".join(paragraphs)), name)
            return Document(name, whole.text, whole.language, whole.sentences, has_lines=False)
        data = files.content(file)
        if (ending := files.ending(name)) in ENDINGS - TEXT_ENDINGS:
            raise Unreadable(f"is {'damaged, or is not' if data else 'empty, not'} a {ending[1:].upper()} file")
        if ending in BILINGUAL_ENDINGS and not lines:
            raise Unreadable("holds both languages: give it alone to `enface check`")
        return _document(decode(data, encoding, language), name, language, lines, remember=False)


def have_floats(*paths: files.FilePath) -> bool:
    """Whether these are all PDF files set by TeX, which are in step only when read with `floats_last`."""
    names = [os.fspath(path) for path in paths]
    if not all(files.ending(name) == ".pdf" and Path(name).is_file() for name in names):
        return False
    from enface.documents.formats.pdf_text import is_set_by_tex

    for name in names:
        with files.naming(name), files.opened(name) as file:
            if not is_set_by_tex(file):
                return False
    return True


def parse(text: str, name: str, *, language: str | None = None, lines: bool = False) -> Document:
    """Read an editor's buffer. The blocks that have not changed since the last call with this name are reused."""
    with files.naming(name):
        if len(text) > limits.TEXT_SIZE:
            raise TooLarge(limits.TEXT_SIZE)
        return _document(text, name, normalise(language) if language else None, lines, remember=True)


def forget(name: str) -> None:
    """Free what `parse` keeps of a buffer."""
    with _memos_lock:
        _memos.pop(name, None)


def _memo(name: str | None) -> "Memo":
    from enface.documents.memo import Memo

    if name is None:
        return Memo()
    with _memos_lock:
        memo = _memos.pop(name, Memo())
        _memos[name] = memo
        if len(_memos) > _REMEMBERED_BUFFERS:
            del _memos[next(iter(_memos))]
    return memo


def _assemble(
    name: str, text: str, layout: "Layout", language: str | None, *, has_lines: bool, has_links: bool
) -> Document:
    language = language or detect(" ".join([block.text for _, block in layout.blocks]))
    sentences: list[Sentence] = []
    for number, (origin, block) in enumerate(layout.blocks):
        sentences += block.sentences(language, origin, number)
    return Document(name, text, language, tuple(sentences), has_lines, tuple(layout.listings), has_links)


def _document(text: str, name: str, language: str | None, lines: bool, remember: bool) -> Document:
    if lines:
        from enface.documents.formats.lines import sentences_of

        sentences = sentences_of(text)
        return Document(name, text, language or detect(" ".join([line.text for line in sentences])), sentences)
    form = TEXT_FORMATS.get(files.ending(name), "plain")
    layout = import_module(f"enface.documents.formats.{form}").layout(text, _memo(name if remember else None))
    return _assemble(name, text, layout, language, has_lines=True, has_links=form in ("markdown", "html"))
