"""Glossaries: TBX, and tables saved as CSV or TSV."""

import logging
import os
from typing import NamedTuple

from enface.documents import files
from enface.documents.decoding import decode
from enface.documents.descriptor import GlossaryFormat, formats
from enface.documents.faults import MissingLanguage, Unreadable
from enface.documents.prose import clean
from enface.languages.tags import primary

__all__ = ["Term", "read_glossary"]

_log = logging.getLogger("enface")


class Term(NamedTuple):
    source: str
    targets: tuple[str, ...]
    """The translations, any of which will do."""


def read_glossary(
    path: files.FilePath, source_language: str, target_language: str, *, encoding: str | None = None
) -> list[Term]:
    """The terms that have a translation. If the file lacks one of the languages, there are none, and a notice."""
    from enface.documents.formats import csv

    name = os.fspath(path)
    targets: dict[str, dict[str, None]] = {}
    with files.naming(name), files.opened(name) as file:
        if files.head(file).startswith((files.ZIP, files.PDF)):
            raise Unreadable("is not a TBX, CSV or TSV file: save the glossary's sheet as CSV (UTF-8)")
        foreign = source_language if primary(target_language) == "en" else target_language  # English fits any code page
        text = decode(files.content(file), encoding, foreign)
        known = (format for format in formats(GlossaryFormat, name) if format.recognises(files.extension(name), text))
        try:
            for source, target in next(known, csv.FORMAT).read(text, source_language, target_language):
                if (source := _term(source)) and (target := _term(target)):
                    targets.setdefault(source, {})[target] = None
        except MissingLanguage as error:
            _log.warning("%s: not used: it %s", name, error)
            return []
    if not targets:
        _log.warning("%s: has no term with a translation", name)
    return [Term(source, tuple(translations)) for source, translations in targets.items()]


def _term(cell: str) -> str:
    return " ".join(clean(cell).split())
