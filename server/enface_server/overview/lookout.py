"""Listing the workspace, and noticing what changes on disk. It runs in a process of its own, and remembers."""

import os
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

import enface
from enface.documents.descriptor import BilingualFormat, format_of
from enface.documents.sides import TABLE_EXTENSIONS
from enface.encoder import store
from enface.project import CONFIG_NAME, FilePair, Pipeline, Settings
from enface.project.conventions import named_languages
from enface.project.folders import entries, files_below, is_file, names_below
from enface.project.kinds import extension_of
from enface.project.orphans import review_file
from enface.project.project import find_config
from enface.project.status import State
from enface.project.workspace import Workspace
from enface.review import REVIEW_SUFFIX, review_path
from enface.review.file import read_chosen
from enface_server.files import File, stamp
from enface_server.overview import records
from enface_server.overview.records import Result, digest
from enface_server.setup import Choice, Preferences
from enface_server.transport import explain


class Scope(NamedTuple):
    folders: Sequence[Path]
    preferences: Preferences
    choices: Mapping[File, Choice]


class Entry(NamedTuple):
    """One source in one language. It holds plain strings, since thousands cross to the server at once."""

    id: str
    state: State
    """`waiting` if it is a pair to check."""
    source: str
    target: str | None
    """These two are URIs."""
    languages: tuple[str | None, str | None]
    files: tuple[str, ...] = ()
    """Of a pair, the real paths of its source and its translation."""
    key: str = ""
    """It changes with anything on disk, or in the settings, on which the findings depend."""


class Listing(NamedTuple):
    changed: list[Entry]
    """By language, so that the checker loads each glossary once."""
    removed: set[str] | None
    """None from a new lookout, whose entries are all there are."""
    stored: dict[str, Result]
    """By id, what an earlier run has found for an entry that is new to this one."""
    problems: dict[str, str]
    """By URI."""


class _Pair(NamedTuple):
    entry: Entry
    settings: Settings
    inputs: list[str]
    constants: str


class Lookout:
    def __init__(self) -> None:
        self._layout: object = None
        self._workspace = Workspace()
        self._pairs: list[_Pair] = []
        self._others: list[Entry] = []
        self._outside: dict[Path, list[str]] = {}
        """What is in the folders of the files that lie outside the workspace."""
        self._told: dict[str, Entry] | None = None
        self._stamps: object = None

    def __call__(self, scope: Scope) -> Listing | None:
        """None if nothing has changed since the last call."""
        names = [list(names_below(folder)) for folder in scope.folders]
        layout = scope, names, self._deciding(scope, names)
        if layout != self._layout or any(entries(folder) != old for folder, old in self._outside.items()):
            self._layout, self._stamps = layout, None
            self._survey(scope, names)
        looks = cache(_stamp)
        lacks = cache(lambda encoder: scope.preferences.method == "default" and store.is_missing(encoder))
        stamps = [([looks(path) for path in one.inputs], lacks(one.settings.encoder)) for one in self._pairs]
        if stamps == self._stamps:
            return None
        pairs = [
            one.entry._replace(key=digest(f"{one.constants} {its}"))
            for one, its in zip(self._pairs, stamps, strict=True)
        ]
        told, now = self._told or {}, {entry.id: entry for entry in (*pairs, *self._others)}
        stored = {entry.id: result for entry in pairs if entry.id not in told and (result := _stored(entry))}
        removed = None if self._told is None else told.keys() - now.keys()
        self._stamps, self._told = stamps, now
        problems = {config.as_uri(): problem for config, problem in self._workspace.problems.items()}
        changed = (entry for name, entry in now.items() if told.get(name) != entry)
        return Listing(sorted(changed, key=lambda one: (one.languages[1] or "", one.id)), removed, stored, problems)

    def _deciding(self, scope: Scope, names: Sequence[Sequence[str]]) -> list[object]:
        """All that decides which files belong together, besides the names below the folders."""
        above = [find_config(folder) for folder in scope.folders]
        said = [
            read_chosen(folder / name) if name.endswith(REVIEW_SUFFIX) else stamp(folder / name)
            for folder, below in zip(scope.folders, names, strict=True)
            for name in below
            if name.endswith((CONFIG_NAME, REVIEW_SUFFIX)) or _may_hold_both(extension_of(name))
        ]
        return [above, list(map(stamp, above)), said]

    def _survey(self, scope: Scope, names: Sequence[Sequence[str]]) -> None:
        self._workspace = workspace = Workspace()
        for folder, below in zip(scope.folders, names, strict=True):
            try:
                workspace.add(folder, [folder / name for name in below], scope.preferences.source_language)
            except Exception as error:  # one folder must not hide the others
                workspace.problems[folder] = f"{folder}: {explain(error)}"
        pairs = [(File.of(pair.source), File.of(pair.target), pair) for pair in workspace.pairs.values()]
        by_target = {target: (source, pair) for source, target, pair in pairs} | dict(_chosen(scope))
        self._pairs = [self._pair(scope, target, *rest) for target, rest in by_target.items()]
        present = {(one.entry.source, one.entry.languages[1]) for one in self._pairs}
        self._others = [
            Entry(file.key, "orphan", pair.source.as_uri(), file.uri, (pair.source_language, pair.target_language))
            for pair in workspace.orphans.values()
            if (file := File.of(pair.target)) not in by_target
        ] + [
            Entry(f"{source.as_uri()}#{language}", "missing", source.as_uri(), None, (None, language))
            for source, language in sorted(workspace.untranslated)
            if (source.as_uri(), language) not in present
        ]
        homes = {path.parent for _, pair in by_target.values() for path in (pair.source, pair.target)}
        homes |= {pair.source.parent for pair in workspace.orphans.values()}
        self._outside = {home: entries(home) for home in homes if not any(map(home.is_relative_to, scope.folders))}

    def _pair(self, scope: Scope, target: File, source: File, pair: FilePair) -> _Pair:
        config, choice = self._workspace.config_of(pair.target), scope.choices.get(target, Choice())
        project = self._workspace.projects.get(config) if config else None
        settings, language = project.settings if project else Settings(), choice.target_language or pair.target_language
        inputs = [source.path, pair.target, review_path(pair.target), review_file(pair.target), config]
        inputs += Pipeline(settings).inputs(language or "und")
        languages, files = (pair.source_language, language), (real_path(source), real_path(target))
        entry = Entry(target.key, "waiting", source.uri, target.uri, languages, files)
        constants = _program(), entry, choice, scope.preferences.method, store.chosen(None)
        return _Pair(entry, settings, [str(path) for path in dict.fromkeys(inputs) if path], repr(constants))


def real_path(file: File) -> str:
    return os.path.normcase(os.path.realpath(file.path)) if file.path else file.key


def _chosen(scope: Scope) -> Iterator[tuple[File, tuple[File, FilePair]]]:
    for target, choice in scope.choices.items():
        source, path = choice.source, target.path
        if source and path and is_file(path) and any(map(path.is_relative_to, scope.folders)):
            named = named_languages(source.path, path) if source.path else (None, None)
            yield target, (source, FilePair(source.path or path, path, *named))


def _stored(entry: Entry) -> Result | None:
    record = records.load(entry.files)
    return record.result if record and record.result.key == entry.key else None


def _stamp(path: str) -> object:
    return stamp(Path(path))


@cache
def _may_hold_both(extension: str) -> bool:
    return extension.lower() in TABLE_EXTENSIONS or isinstance(format_of(f"name{extension}"), BilingualFormat)


@cache
def _program() -> object:
    """It changes when Enface is installed again or edited, which may change any finding."""
    return digest(repr([stamp(file) for file in files_below(Path(enface.__file__).parent)]))
