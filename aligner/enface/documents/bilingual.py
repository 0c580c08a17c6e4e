"""Files that hold both languages."""

import logging
import os
from dataclasses import dataclass

from enface.documents import files, limits
from enface.documents.decoding import decode
from enface.documents.descriptor import BilingualFormat, formats, titles
from enface.documents.entries import Entries, Entry, Side
from enface.documents.faults import MissingLanguage, TooLarge, Unreadable
from enface.documents.model import Document, Sentence, Unit
from enface.documents.sides import TABLE_EXTENSIONS
from enface.errors import EnfaceError
from enface.languages.detection import detect
from enface.languages.tags import normalise

__all__ = ["Bilingual", "Unit", "read_bilingual", "read_memory"]

_log = logging.getLogger("enface")


@dataclass(frozen=True)
class Bilingual:
    """Both documents have the whole file as their text, and a sentence's block is the number of its unit."""

    source: Document
    target: Document
    units: tuple[Unit, ...]


def read_bilingual(
    path: files.FilePath,
    *,
    source_language: str | None = None,
    target_language: str | None = None,
    encoding: str | None = None,
    text: str | None = None,
) -> Bilingual:
    """With `text`, that is read in place of the file: it is what an editor holds."""
    name = os.fspath(path)
    wanted = (
        normalise(source_language) if source_language else "",
        normalise(target_language) if target_language else "",
    )
    with files.naming(name):
        text, found = _entries(name, *wanted, encoding) if text is None else _entries_in(text, name, *wanted)
        entries = [entry for entry in found.entries if entry.source.blocks or entry.target.blocks]
        source, sources = _document(
            name, text, wanted[0] or found.source_language, [entry.source for entry in entries], found.has_lines
        )
        target, targets = _document(
            name, text, wanted[1] or found.target_language, [entry.target for entry in entries], found.has_lines
        )
    sides = zip(entries, sources, targets, strict=True)
    return Bilingual(source, target, tuple(_unit(entry, own, other) for entry, own, other in sides))


def _unit(entry: Entry, source: range, target: range) -> Unit:
    at, written = entry.target.start, (entry.source.written, entry.target.written)
    return Unit(entry.id, source, target, at, at, entry.plural_of, entry.fuzzy, written, entry.details)


def read_memory(path: files.FilePath, source_language: str, target_language: str) -> list[tuple[str, str]]:
    """The translated units of a bilingual file. If it lacks one of the languages, there are none, and a notice."""
    name = os.fspath(path)
    with files.naming(name):
        try:
            wanted = ["" if tag == "und" else tag for tag in (source_language, target_language)]
            _, found = _entries(name, wanted[0], wanted[1], None)
            pairs = [(entry.source.text, entry.target.text) for entry in found.entries if entry.fuzzy is None]
            if found.is_reverse_of(source_language, target_language):
                pairs = [(target, source) for source, target in pairs]
        except MissingLanguage as error:
            _log.warning("%s: not used: it %s", name, error)
            return []
    return [pair for pair in pairs if all(pair)]


def _entries(name: str, source_language: str, target_language: str, encoding: str | None) -> tuple[str, Entries]:
    with files.opened(name) as file:
        if files.extension(name) in TABLE_EXTENSIONS or files.head(file).startswith(files.ZIP):
            from enface.documents.tables import reading

            return reading.entries(reading.load(file, name, encoding), name, source_language, target_language)
        text = decode(files.content(file), encoding)
    return _entries_in(text, name, source_language, target_language)


def _entries_in(text: str, name: str, source_language: str, target_language: str) -> tuple[str, Entries]:
    if len(text) > limits.TEXT_SIZE:
        raise TooLarge(limits.TEXT_SIZE)
    if files.extension(name) in TABLE_EXTENSIONS and text.strip():
        from enface.documents.tables import delimited, reading

        return reading.entries(reading.Book([delimited.table(text)], text), name, source_language, target_language)
    for format in formats(BilingualFormat, name):
        if format.recognises(text):
            return text, format.read(text, source_language, target_language)
    raise Unreadable(f"is not a {titles(BilingualFormat)} file" if text.strip() else "is empty")


def _document(name: str, text: str, declared: str, sides: list[Side], has_lines: bool) -> tuple[Document, list[range]]:
    try:
        language = normalise(declared)
    except EnfaceError:
        language = "und"
    if language == "und":
        language = detect(" ".join(side.text for side in sides))
    sentences: list[Sentence] = []
    ranges = []
    for number, side in enumerate(sides):
        first = len(sentences)
        for block in side.blocks:
            sentences += block.sentences(language, 0, number)
        ranges.append(range(first, len(sentences)))
    return Document(name, text, language, tuple(sentences), has_lines), ranges
