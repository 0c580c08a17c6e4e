"""Pairing files by their names, where no enface.toml says how."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import chain, product
from pathlib import Path

from enface.project import docusaurus
from enface.project.evidence import Texts
from enface.project.folders import absolute, entries, is_file
from enface.project.kinds import MESSAGE_EXTENSIONS, is_overlay, is_page, is_translatable
from enface.project.names import SHELVES, Mark, covers, language_of, marks, namesakes, readings
from enface.project.settings import FilePair


def source_of(target: Path, source_language: str) -> FilePair | None:
    """In the same format if there is one."""
    target = absolute(target)
    if target.suffix.lower() in MESSAGE_EXTENSIONS and not is_translatable(target):
        return None
    guesses = [(Path(stem + target.suffix), mark) for stem, mark in _guesses(target, source_language)]
    other_formats = (
        (other, mark)
        for source, mark in (guesses if target.suffix.lower() not in MESSAGE_EXTENSIONS else ())
        for other in map(source.parent.joinpath, entries(source.parent))
        if other.stem == source.stem and is_page(other.name)
    )
    for source, mark in chain(guesses, other_formats):
        if is_file(source) and _is_borne_out(mark, source, target, source_language):
            return FilePair(source, target, source_language, mark.language)
    return None


def translations_of(source: Path, source_language: str) -> list[FilePair]:
    source = absolute(source)
    bases = {source.stem, *(mark.before for mark in marks(Path(source.name)))}
    pairs = []
    for folder in dict.fromkeys((source.parent, *_sister_folders(source.parent))):
        for name in entries(folder):
            target = folder / name
            if not any(map(name.startswith, bases)) or not is_translatable(target):
                continue
            if is_file(target) and (pair := source_of(target, source_language)) and pair.source == source:
                pairs.append(pair)
    return pairs


def named_languages(source: Path, target: Path) -> tuple[str | None, str | None]:
    """The languages of two files, as far as their paths differ by nothing else."""
    pairs = product(readings(absolute(source)), readings(absolute(target)))
    languages = ((ours.language, theirs.language) for ours, theirs in pairs if ours.rest == theirs.rest)
    return next((pair for pair in languages if pair[0] != pair[1]), (None, None))


def _is_borne_out(mark: Mark, source: Path, target: Path, source_language: str) -> bool:
    """`docs-it` may be in Italian, and `client-ts` is hardly in Tsonga: their texts have to tell."""
    if not (mark.is_affixed and mark.is_doubtful):
        return True
    try:
        stamps = tuple((stat.st_mtime_ns, stat.st_size) for stat in (source.stat(), target.stat()))
    except OSError:
        return False
    return _is_translated(source, target, mark.language, source_language, stamps)


@lru_cache(maxsize=256)
def _is_translated(source: Path, target: Path, language: str, source_language: str, stamps: object) -> bool:
    """The server asks every second. The answer holds until a file changes."""
    return bool(Texts(Path()).are_translated([(str(source), str(target))], language, source_language))


def _guesses(target: Path, source_language: str) -> Iterator[tuple[str, Mark]]:
    """The target's path with the source language in place of a mark, its exact tag before its varieties, or none."""
    is_messages = target.suffix.lower() in MESSAGE_EXTENSIONS
    for mark in marks(target):
        if covers(mark.language, source_language):
            return
        folder, slash, prefix = (mark.before + mark.opening).rpartition("/")
        suffix = (mark.closing + mark.after).partition("/")[0]
        names = (name if mark.is_folder else Path(name).stem for name in entries(Path(folder + slash)))
        tags = {name.removeprefix(prefix).removesuffix(suffix) for name in names if name.startswith(prefix)}
        same = {tag: language for tag in tags if (language := language_of(tag)) and covers(language, source_language)}
        for tag in mark.sources(sorted(same, key=lambda tag: (same[tag].lower() != source_language.lower(), tag))):
            stem = "".join(mark._replace(tag=tag))
            if not is_overlay(Path(stem + target.suffix), Path(mark.before + mark.after + target.suffix)):
                yield stem, mark
        if (mark.is_resource or not is_messages) if mark.is_folder else mark.opening:
            plugin, folders = mark.site_folders
            yield from ((folder + mark.after.removeprefix(plugin), mark) for folder in folders)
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
        if rest.parts:
            yield from (folder.joinpath(name, *rest.parts[1:]) for name in namesakes(rest.parts[0], names))
            yield from docusaurus.translation_folders(folder, rest)
