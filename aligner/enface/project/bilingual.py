"""Files that hold both languages, as members of a project."""

import logging
import re
from collections.abc import Collection
from pathlib import Path

from enface.documents import is_bilingual, is_catalogue
from enface.documents.sides import content_of
from enface.errors import EnfaceError
from enface.languages.tags import normalise
from enface.project.folders import absolute, files_below, head
from enface.project.names import is_doubtful, language_of, marks
from enface.project.settings import FilePair

_SOURCE = re.compile(r"""^"X-Source-Language: *([\w-]+)|\s(?:source-language|src[Ll]ang)\s*=\s*["']([\w-]+)""", re.M)
_TARGET = re.compile(r"""^"Language: *([\w@-]+)|\s(?:target-language|trgLang)\s*=\s*["']([\w-]+)""", re.M)
_PASSED = {
    "glossary": "as a glossary (name it to check it)",
    "sources": "with no translations yet",
    "document": "with no table of two languages",
    "unreadable": "as unreadable (name it to learn why)",
    **dict.fromkeys((".rtf", ".doc", ".xls", ".ods"), "until saved as .docx or .xlsx"),
}
_NAMED = 5


def bilingual_files(folder: Path, aids: Collection[Path] = (), paired: Collection[Path] = ()) -> list[FilePair]:
    """Those at any depth of a folder, which needs no enface.toml. A notice names what a user may have meant too.

    `aids` are the glossaries and memories that are in use. A table among them is no part of the job. The `paired`
    files are sides.
    """
    top, pairs, used = absolute(folder), [], set(map(absolute, aids))
    passed: dict[str, list[str]] = {}
    for path in files_below(top):
        if path in paired or (path in used and not is_catalogue(path)):
            continue
        if is_bilingual(path):
            pairs.append(bilingual_pair(path))
        elif reason := _PASSED.get(content_of(path) or path.suffix.lower()):
            passed.setdefault(reason, []).append(str(folder / path.relative_to(top)))
    for reason, names in passed.items():
        more = f" and {len(names) - _NAMED:,} more" * (len(names) > _NAMED)
        logging.getLogger("enface").warning("passed over, %s: %s%s", reason, ", ".join(names[:_NAMED]), more)
    return pairs


def bilingual_pair(path: Path, source_language: str | None = None, language: str | None = None) -> FilePair:
    """The file knows its source language best, and the project what the language of the translation is called."""
    source, target = declared_languages(path)
    if not language and not target and is_catalogue(path):  # a table has its headings
        named = (mark.language for mark in marks(Path(*path.parts[-3:])))
        target = next((tag for tag in named if not is_doubtful(tag)), None)
    return FilePair(path, path, source or source_language, language or target)


def declared_languages(path: Path) -> tuple[str | None, str | None]:
    """What the start of the file says. Reading all of it would make the survey of a project slow."""
    text = head(path) if is_catalogue(path) else ""
    return _tag(_SOURCE.search(text)), _tag(_TARGET.search(text))


def _tag(found: re.Match[str] | None) -> str | None:
    name = (found[1] or found[2]) if found else ""
    try:
        return language_of(name) or normalise(name.replace("@", "-"))
    except EnfaceError:
        return None
