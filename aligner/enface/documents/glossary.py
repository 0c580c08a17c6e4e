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
    forbidden: tuple[str, ...] = ()
    """What must not translate it. If `source` is empty, what must not stand in any translation."""


def read_glossary(
    path: files.FilePath, source_language: str, target_language: str, *, encoding: str | None = None
) -> list[Term]:
    """The terms that have a translation. If the file lacks one of the languages, there are none, and a notice."""
    from enface.documents.formats import csv

    name = os.fspath(path)
    targets: dict[str, dict[str, bool]] = {}
    with files.naming(name), files.opened(name) as file:
        if files.head(file).startswith((files.ZIP, files.PDF)):
            raise Unreadable("is not a TBX, CSV or TSV file: save the glossary's sheet as CSV (UTF-8)")
        foreign = source_language if primary(target_language) == "en" else target_language  # English fits any code page
        text = decode(files.content(file), encoding, foreign)
        known = (format for format in formats(GlossaryFormat, name) if format.recognises(files.extension(name), text))
        try:
            for source, target, is_forbidden in next(known, csv.FORMAT).read(text, source_language, target_language):
                source, target = _term(source), _term(target)
                if target and (source or is_forbidden):
                    own = targets.setdefault(source, {})
                    own[target] = own.get(target, True) and is_forbidden  # another concept may allow it
        except MissingLanguage as error:
            _log.warning("%s: not used: it %s", name, error)
            return []
    if not targets:
        _log.warning("%s: has no term with a translation", name)
    return [
        Term(source, tuple(one for one in own if not own[one]), tuple(one for one in own if own[one]))
        for source, own in targets.items()
    ]


def _term(cell: str) -> str:
    return " ".join(clean(cell).split())
