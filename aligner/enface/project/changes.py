"""Which pairs have changed since a revision, and what they were then."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache, partial
from pathlib import Path
from typing import NamedTuple

from enface.errors import EnfaceError
from enface.project.config import read_config
from enface.project.folders import absolute, is_file
from enface.project.orphans import review_file
from enface.project.pipeline import for_language
from enface.project.project import find_config, find_named_source
from enface.project.revision import Revision, real
from enface.project.settings import LANGUAGE, FilePair, Settings
from enface.review import review_path
from enface.review.chosen import located
from enface.review.file import read_chosen


class Earlier(NamedTuple):
    """A pair as it was, in files that can be read."""

    source: Path
    target: Path
    review: Path | None
    settings: Settings
    has_same_rules: bool
    """Whether the settings, the files that they name and the decisions are those of today."""


def changes(
    revision: Revision, settings: Settings, pairs: Sequence[FilePair], overridden: Callable[[Settings], Settings]
) -> Iterator[tuple[FilePair, Earlier | None]]:
    """The pairs whose findings may differ, each with what it was, if it was anything.

    `overridden` turns the settings of an enface.toml into those that count.
    """

    @cache
    def configured(folder: Path) -> Settings:
        config = find_config(folder)
        return of_config(config) if config else settings

    @cache
    def of_config(config: Path) -> Settings:
        """Where there was none, or none that can be read, today's settings count."""
        old = revision.version(config)
        if old is None or old == config:
            return settings
        try:
            copied = read_config(old).settings
        except EnfaceError:
            return settings

        def at_home(path: Path) -> list[Path]:
            return [config.parent / path.relative_to(old.parent) if path.is_relative_to(old.parent) else path]

        return overridden(_with_files(copied, at_home))

    @cache
    def then(path: Path) -> Path | None:
        """A glossary that Git ignores, such as one that a CI job downloads, has no past."""
        return path if is_file(path) and revision.is_ignored(path) else revision.version(path)

    @cache
    def rules(folder: Path, language: str | None) -> tuple[Settings, Settings]:
        old = _with_files(configured(folder), partial(_versions, language, then))
        return old, _with_files(settings, partial(_versions, language, _present))

    for pair in pairs:
        source, target = revision.version(pair.source), revision.version(pair.target)
        if not source or not target:
            yield pair, None
            continue
        reviewed = review_file(pair.target)
        was_renamed = (earlier := revision.earlier_path(pair.target)) != real(pair.target)
        names = review_path(earlier if was_renamed else pair.target), reviewed
        review = next(filter(None, (revision.version(name, reviewed) for name in names)), None)
        if _had_other_source(revision, pair, review, reviewed):
            yield pair, None
            continue
        old, new = rules(absolute(pair.target).parent, settings.target_language or pair.target_language)
        has_same_rules = old == new and review == _present(reviewed)
        is_same_pairing = was_renamed == (revision.earlier_path(pair.source) != real(pair.source))
        if not (has_same_rules and is_same_pairing and (source, target) == (pair.source, pair.target)):
            yield pair, Earlier(source, target, review, old, has_same_rules)


def _had_other_source(revision: Revision, pair: FilePair, review: Path | None, reviewed: Path) -> bool:
    """Whether another source has been chosen since, or the choice dropped. What was found then says nothing of this."""
    then, now = review and read_chosen(review), read_chosen(reviewed)
    if then == now:
        return False
    if then:
        source = located(revision.earlier_path(pair.target), then.path)
        return not source or real(source) != revision.earlier_path(pair.source)
    named = find_named_source(revision.earlier_path(pair.target))
    return not named or real(named.source) != revision.earlier_path(pair.source)


def _present(path: Path) -> Path | None:
    return path if is_file(path) else None


def _versions(language: str | None, version: Callable[[Path], Path | None], path: Path) -> list[Path]:
    """A version of the file that a setting names for a language, if it has one."""
    if LANGUAGE in str(path):
        if not language:
            return [path]
        path = next(for_language([path], language), Path(str(path).replace(LANGUAGE, language)))
    return [found] if (found := version(path)) else []


def _with_files(settings: Settings, change: Callable[[Path], list[Path]]) -> Settings:
    """The settings with another file, or none, for each that they name."""
    glossary, memory, model = (
        tuple(other for path in paths if path for other in change(path))
        for paths in (settings.glossary, settings.memory, [settings.model])
    )
    return replace(settings, glossary=glossary, memory=memory, model=model[0] if model else None)
