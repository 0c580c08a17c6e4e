"""Pairing files by the sources that their review files name."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from enface.documents import is_catalogue, is_document
from enface.project.conventions import named_languages
from enface.project.folders import absolute, entries, is_file, names_below
from enface.project.orphans import orphan_of
from enface.project.settings import FilePair
from enface.review import REVIEW_SUFFIX, chosen_source
from enface.review.file import read_chosen, translation_of


def chosen_pair(target: Path, named: FilePair | None) -> FilePair | None:
    """With the chosen source, which may be gone, or else `named`: what the names and patterns say."""
    target = absolute(target)
    source = chosen_source(target, orphan_of(target, with_source=True))
    if not source or source == target or (named and named.source == source) or is_catalogue(target):
        return named
    languages = named_languages(source, target)
    return FilePair(source, target, languages[0], (named and named.target_language) or languages[1])


def choosers_in(folder: Path) -> list[Path]:
    """The translations that have a chosen source."""
    return sorted(set(_choosers(folder, entries(folder))))


def choosers_below(folder: Path) -> list[Path]:
    return sorted(set(_choosers(folder, names_below(folder))))


def _choosers(folder: Path, names: Iterable[str]) -> Iterator[Path]:
    for review in (folder / name for name in names if name.endswith(REVIEW_SUFFIX)):
        if not read_chosen(review):
            continue
        if is_file(translation := translation_of(review)):
            yield translation
            continue
        others = map(review.parent.joinpath, entries(review.parent))
        alike = (other for other in others if is_document(other) or other.suffix == translation.suffix)
        yield from (other for other in alike if orphan_of(other) == review)
