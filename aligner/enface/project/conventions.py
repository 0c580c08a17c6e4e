"""Pairing files by their names, where no enface.toml says how."""

from collections.abc import Iterator
from itertools import chain, product
from pathlib import Path

from enface.documents import is_document
from enface.project.folders import absolute, entries, is_file
from enface.project.names import SHELVES, Mark, covers, language_of, marks, readings
from enface.project.settings import FilePair


def source_of(target: Path, source_language: str) -> FilePair | None:
    target = absolute(target)
    found = marked_source(target, source_language)
    return FilePair(found[0], target, source_language, found[1].language) if found else None


def marked_source(target: Path, source_language: str) -> tuple[Path, Mark] | None:
    """The source, in the same format if there is one, and the part of the translation's path that differs from it."""
    guesses = [(Path(stem + target.suffix), mark) for stem, mark in _guesses(target, source_language)]
    other_formats = (
        (other, mark)
        for source, mark in guesses
        for other in map(source.parent.joinpath, entries(source.parent))
        if other.stem == source.stem and is_document(other)
    )
    return next((guess for guess in chain(guesses, other_formats) if is_file(guess[0])), None)


def translations_of(source: Path, source_language: str) -> list[FilePair]:
    source = absolute(source)
    bases = {source.stem, *(mark.before for mark in marks(Path(source.name)))}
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
    pairs = product(readings(absolute(source)), readings(absolute(target)))
    languages = ((ours.language, theirs.language) for ours, theirs in pairs if ours.rest == theirs.rest)
    return next((pair for pair in languages if pair[0] != pair[1]), (None, None))


def _guesses(target: Path, source_language: str) -> Iterator[tuple[str, Mark]]:
    """The target's path with the source language in place of a mark, its exact tag before its varieties, or none."""
    for mark in marks(target):
        if covers(mark.language, source_language):
            return
        folder, slash, prefix = (mark.before + mark.opening).rpartition("/")
        names = (name if mark.is_folder else Path(name).stem for name in entries(Path(folder + slash)))
        tags = {name.removeprefix(prefix) for name in names if name.startswith(prefix)}
        same = {tag: language for tag in tags if (language := language_of(tag)) and covers(language, source_language)}
        for tag in sorted(same, key=lambda tag: (same[tag].lower() != source_language.lower(), tag)):
            yield "".join(mark._replace(tag=tag)), mark
        if mark.opening or mark.is_folder:
            yield mark.before + mark.after, mark


def _sister_folders(home: Path) -> Iterator[Path]:
    """The folders whose path is `home` with a language put in or exchanged."""
    for folder in (home, *home.parents):
        rest = home.relative_to(folder)
        names = entries(folder)
        languages = [folder / name for name in names if language_of(name)]
        for shelf in (folder / name for name in names if name.lower() in SHELVES):
            languages += [shelf / name for name in entries(shelf) if language_of(name)]
        for language in languages:
            yield language / rest
            if rest.parts and language_of(rest.parts[0]):
                yield language.joinpath(*rest.parts[1:])
