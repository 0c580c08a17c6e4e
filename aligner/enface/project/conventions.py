"""Pairing files by their names, where no enface.toml says how."""

from collections.abc import Iterator
from pathlib import Path

from enface.documents import is_document
from enface.project.names import absolute, covers, entries, is_file, language_of, tagged
from enface.project.settings import FilePair

_SHELVES = ("i18n", "l10n", "lang", "languages", "locale", "locales", "translations")
"""Folders that hold a folder for each translation, beside the source: `guide.md` and `i18n/fr/guide.md`."""


def source_of(target: Path, source_language: str) -> FilePair | None:
    """The source of a translation. One of the same format is preferred."""
    target = absolute(target)
    guesses = list(_guesses(target, source_language))
    for source, language in guesses:
        if is_file(source):
            return FilePair(source, target, source_language, language)
    for source, language in guesses:
        for name in entries(source.parent):
            other = source.parent / name
            if other.stem == source.stem and is_document(other) and is_file(other):
                return FilePair(other, target, source_language, language)
    return None


def translations_of(source: Path, source_language: str) -> list[FilePair]:
    source = absolute(source)
    bases = {source.stem, *(base for base, _, _ in tagged(source.stem))}
    pairs = []
    for folder in dict.fromkeys((source.parent, *_sister_folders(source.parent))):
        for name in entries(folder):
            target = folder / name
            if not is_document(target) or not any(map(name.startswith, bases)):
                continue
            if is_file(target) and (pair := source_of(target, source_language)) and pair.source == source:
                pairs.append(pair)
    return pairs


def named_languages(source: Path, target: Path) -> tuple[str | None, str | None]:
    """The languages of two files, as far as their paths differ by nothing else."""
    source, target = absolute(source), absolute(target)
    ours, theirs = (list(_readings(path)) for path in (source, target))
    for rest, language in ours:
        for other_rest, other_language in theirs:
            if rest == other_rest and language != other_language:
                return language, other_language
    return None, None


def _readings(path: Path) -> Iterator[tuple[tuple[str, ...], str | None]]:
    """The path without its ending, less a language in its name or in one of its folders, or less nothing."""
    folders = path.parent.parts
    for base, _, tag in tagged(path.stem):
        yield (*folders, base), language_of(tag)
    for at in reversed(range(len(folders))):
        if language := language_of(folders[at]):
            yield (*folders[:at], *folders[at + 1 :], path.stem), language
    yield (*folders, path.stem), None


def _guesses(target: Path, source_language: str) -> Iterator[tuple[Path, str]]:
    """Where the source might be, each with the language that the target then has."""
    for base, separator, tag in tagged(target.stem):
        language = language_of(tag) or tag
        if covers(language, source_language):
            return
        prefix = base + separator
        stems = (Path(name).stem for name in entries(target.parent) if name.startswith(prefix))
        for spelling in _spellings((stem.removeprefix(prefix) for stem in stems), source_language):
            yield target.with_name(prefix + spelling + target.suffix), language
        if base:
            yield target.with_name(base + target.suffix), language
    for folder in target.parents:
        if not (named := language_of(folder.name)):
            continue
        if covers(named, source_language):
            return
        rest = target.relative_to(folder)
        for spelling in _spellings(iter(entries(folder.parent)), source_language):
            yield folder.parent / spelling / rest, named
        yield folder.parent / rest, named
        if folder.parent.name.lower() in _SHELVES:
            yield folder.parent.parent / rest, named


def _spellings(names: Iterator[str], language: str) -> list[str]:
    """Those names that stand for a language, its exact tag before its varieties."""
    found = {name: tag for name in names if (tag := language_of(name)) and covers(tag, language)}
    return sorted(found, key=lambda name: (found[name].lower() != language.lower(), name))


def _sister_folders(home: Path) -> Iterator[Path]:
    """The folders whose path is `home` with a language put in or exchanged."""
    for folder in (home, *home.parents):
        rest = home.relative_to(folder)
        names = entries(folder)
        languages = [folder / name for name in names if language_of(name)]
        for shelf in (folder / name for name in names if name.lower() in _SHELVES):
            languages += [shelf / name for name in entries(shelf) if language_of(name)]
        for language in languages:
            yield language / rest
            if rest.parts and language_of(rest.parts[0]):
                yield language.joinpath(*rest.parts[1:])
