"""The `[[files]]` tables for the bilingual files of a tree."""

from collections.abc import Sequence
from contextlib import suppress
from pathlib import PurePosixPath

from enface.errors import EnfaceError
from enface.languages import LANGUAGES
from enface.languages.tags import standard
from enface.project.bilingual import declared_languages
from enface.project.guesses import ANY
from enface.project.kinds import extension_of
from enface.project.names import Mark, covers, marks
from enface.project.settings import LANGUAGE
from enface.project.tables import Table, folder_of, shortened
from enface.project.tree import Tree, is_ours

_ENOUGH_SENTENCES = 10


def bilingual_tables(tree: Tree, source_language: str | None, is_alone: bool) -> tuple[str, list[Table]]:
    """With the source language, if none is given.

    Beside other translations, a TMX file is a memory, and an XLIFF file that is not named for a language an export.
    """
    names = [name for name in tree.bilingual if is_alone or extension_of(name).lower() != ".tmx"]
    marked: list[tuple[str, Mark]] = []
    unmarked: dict[str, list[str]] = {}
    for name in names:
        if mark := _mark(tree, name):
            marked += [(name, mark)] if is_ours(mark.before) else []
        elif is_ours(name.partition("/")[0] + "/"):
            unmarked.setdefault(extension_of(name), []).append(name)
    own = [name for name, _ in marked] or [name for group in unmarked.values() for name in group]
    source_language = source_language or _source_language(tree, own)
    tables = [_table(name, mark) for name, mark in marked if not covers(mark.language, source_language)]
    for extension, group in unmarked.items():
        if not any(extension in table.extensions[0] for table in tables) and (is_alone or extension == ".po"):
            stem = ANY if is_alone else folder_of(group) + "*"
            tables.append(Table(stem, stem, ({extension}, {extension}), set(), files=set(group)))
    return source_language, shortened(tables)


def _mark(tree: Tree, name: str) -> Mark | None:
    """The part of its path that is its language. In `library/os.po`, the file itself says that none is."""
    found = sorted(marks(PurePosixPath(name)), key=lambda mark: mark.is_doubtful)
    if not found or (not found[0].is_doubtful and len({mark.tag for mark in found}) == 1):
        return next(iter(found), None)
    declared = declared_languages(tree.root / name)[1]
    if declared:
        return next((mark for mark in found if standard(mark.language) == standard(declared)), None)
    return found[0]


def _table(name: str, mark: Mark) -> Table:
    stem = mark.before + mark.opening + LANGUAGE
    if mark.is_folder:
        rest = mark.closing + mark.after
        depth = 2 if "/LC_MESSAGES/" in rest[: len("/LC_MESSAGES/")] else 1
        stem += "/".join(rest.split("/")[:depth]) + "/" + ANY
    return Table(stem, stem, ({extension_of(name)}, {extension_of(name)}), {mark.language}, files={name})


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
