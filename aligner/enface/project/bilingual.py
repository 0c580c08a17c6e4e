"""Files that hold both languages, as members of a project."""

import re
from pathlib import Path

from enface.documents import is_bilingual
from enface.errors import EnfaceError
from enface.languages.tags import normalise
from enface.project.folders import absolute, files_below, head
from enface.project.names import is_doubtful, language_of, marks
from enface.project.settings import FilePair

_SOURCE = re.compile(r"""^"X-Source-Language: *([\w-]+)|\s(?:source-language|src[Ll]ang)\s*=\s*["']([\w-]+)""", re.M)
_TARGET = re.compile(r"""^"Language: *([\w@-]+)|\s(?:target-language|trgLang)\s*=\s*["']([\w-]+)""", re.M)


def bilingual_files(folder: Path) -> list[FilePair]:
    """The PO, XLIFF and TMX files at any depth of a folder, which needs no enface.toml."""
    return [bilingual_pair(path) for path in files_below(absolute(folder)) if is_bilingual(path)]


def bilingual_pair(path: Path, source_language: str | None = None, language: str | None = None) -> FilePair:
    """The file knows its source language best, and the project what the language of the translation is called."""
    source, target = declared_languages(path)
    if not language and not target:
        named = (mark.language for mark in marks(Path(*path.parts[-3:])))
        target = next((tag for tag in named if not is_doubtful(tag)), None)
    return FilePair(path, path, source or source_language, language or target)


def declared_languages(path: Path) -> tuple[str | None, str | None]:
    """What the start of the file says. Reading all of it would make the survey of a project slow."""
    text = head(path)
    return _tag(_SOURCE.search(text)), _tag(_TARGET.search(text))


def _tag(found: re.Match[str] | None) -> str | None:
    name = (found[1] or found[2]) if found else ""
    try:
        return language_of(name) or normalise(name.replace("@", "-"))
    except EnfaceError:
        return None
