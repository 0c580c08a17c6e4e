"""The `[[files]]` tables for the bilingual files of a tree."""

import re
from collections.abc import Sequence
from contextlib import suppress
from pathlib import PurePosixPath

from enface.errors import EnfaceError
from enface.languages import LANGUAGES
from enface.languages.tags import standard
from enface.project.bilingual import declared_languages
from enface.project.kinds import extension_of
from enface.project.layouts.guesses import ANY
from enface.project.layouts.tables import Table, folder_of, shortened
from enface.project.layouts.tree import Tree, is_ours
from enface.project.names import Mark, covers, marks
from enface.project.settings import LANGUAGE

_ENOUGH_SENTENCES = 10


def bilingual_tables(tree: Tree, source_language: str | None, is_alone: bool) -> tuple[str, list[Table]]:
    """With the source language, if none is given.

    Beside other translations, a TMX file is a memory, and an XLIFF file that is not named for a language an export.
    """
    names = [name for name in tree.bilingual if is_alone or extension_of(name).lower() != ".tmx"]
    marked: list[Table] = []
    unmarked: dict[str, list[str]] = {}
    for name in names:
        if found := _mark(tree, name):
            marked += [_table(name, *found)] if is_ours(found[0].before) else []
        elif is_ours(name.partition("/")[0] + "/"):
            unmarked.setdefault(extension_of(name), []).append(name)
    own = [min(table.files) for table in marked] or [name for group in unmarked.values() for name in group]
    source_language = source_language or _source_language(tree, own)
    tables = [table for table in marked if not covers(min(table.languages), source_language)]
    for extension, group in unmarked.items():
        others = [table for table in tables if extension not in table.extensions[0]]
        if len(group) > len(tables) - len(others) and (is_alone or extension == ".po"):
            files = {*group, *(name for table in tables for name in table.files if name.endswith(extension))}
            stem = ANY if is_alone else folder_of(files) + "*"
            tables = [*others, Table(stem, stem, ({extension}, {extension}), set(), files=files)]
    return source_language, shortened(tables)


def _mark(tree: Tree, name: str) -> tuple[Mark, str] | None:
    """The part of its path that is its language, and that language. The file knows that none is in `library/os.po`."""
    found = sorted(marks(PurePosixPath(name)), key=lambda mark: mark.is_doubtful)
    is_plain = len({mark.tag for mark in found}) == 1 and not found[0].is_doubtful
    declared = None if is_plain else declared_languages(tree.root / name)[1]
    if not declared:
        return (found[0], found[0].language) if found else None
    if agreeing := [mark for mark in found if standard(mark.language) == standard(declared)]:
        return agreeing[0], agreeing[0].language
    rare = marks(PurePosixPath(name), is_language=lambda tag: re.sub("[_@]", "-", tag) == declared)
    return (rare[0], declared) if rare else None


def _table(name: str, mark: Mark, language: str) -> Table:
    stem, extension = mark.before + mark.opening + LANGUAGE, extension_of(name)
    if mark.is_folder:
        rest = mark.closing + mark.after
        stem += "/".join(rest.split("/")[: 2 if rest.startswith("/LC_MESSAGES/") else 1]) + "/" + ANY
    return Table(stem, stem, ({extension}, {extension}), {language}, needs_list=not mark.language, files={name})


def _source_language(tree: Tree, names: Sequence[str]) -> str:
    """As the files declare it, or as their sources plainly show."""
    from enface.documents.bilingual import read_bilingual

    for name in names[:: max(1, len(names) // 3)][:3]:
        if declared := declared_languages(tree.root / name)[0]:
            return declared
        with suppress(EnfaceError):
            source = read_bilingual(tree.root / name).source
            if len(source.sentences) >= _ENOUGH_SENTENCES and standard(source.language) in LANGUAGES:
                return source.language
    return "en"
