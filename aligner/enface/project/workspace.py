"""All the translations in some folders, which may hold several projects or none, paired as the editor pairs them."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from enface.documents import is_bilingual
from enface.errors import EnfaceError
from enface.project import conventions
from enface.project.bilingual import bilingual_pair
from enface.project.choices import chosen_pair
from enface.project.config import CONFIG_NAME
from enface.project.folders import is_file, size
from enface.project.kinds import has_pages, is_translatable
from enface.project.pipeline import for_language
from enface.project.project import Project, Survey, find_config
from enface.project.settings import FilePair
from enface.project.template import template
from enface.review import REVIEW_SUFFIX

_OF_DATA, _MOST_BYTES = (".csv", ".tsv", ".xlsx"), 2_000_000
"""A larger table is most likely data, and takes seconds to read."""


@dataclass
class Workspace:
    """Its parts are those of a `Survey`."""

    pairs: dict[Path, FilePair] = field(default_factory=dict)
    """By translation, as the orphans are."""
    orphans: dict[Path, FilePair] = field(default_factory=dict)
    untranslated: set[tuple[Path, str]] = field(default_factory=set)
    """Each source with a language that it lacks, or `und`."""
    projects: dict[Path, Project] = field(default_factory=dict)
    problems: dict[Path, str] = field(default_factory=dict)
    """These two are by their enface.toml."""

    def __post_init__(self) -> None:
        self._config_in = cache(find_config)

    def config_of(self, file: Path) -> Path | None:
        return self._config_in(file.parent)

    def add(self, folder: Path, files: Sequence[Path], source_language: str) -> None:
        """`files` are all those below the folder."""
        groups: dict[Path | None, list[Path]] = {self._config_in(folder): []}
        for file in files:
            groups.setdefault(self.config_of(file), []).append(file)
        for config, own in groups.items():
            project = self._project(config) if config else None
            if project:
                survey = project.survey()
            elif config:  # each of its pages will say what is wrong
                survey = _by_name(own, source_language)
            else:
                survey = _without_project(folder, own, source_language)
            self._take(survey, config, None if config and config.is_relative_to(folder) else folder)
            self.pairs |= {pair.target: pair for pair in self._bilingual(own, project)}

    def _project(self, config: Path) -> Project | None:
        try:
            return self.projects.setdefault(config, Project(config))
        except EnfaceError as error:
            self.problems[config] = str(error)
            return None

    def _take(self, survey: Survey, config: Path | None, within: Path | None) -> None:
        """A file belongs to the nearest project. One that lies above the folder gives only what touches the folder."""

        def is_wanted(file: Path, *others: Path) -> bool:
            is_inside = not within or any(one.is_relative_to(within) for one in (file, *others))
            nearest = self.config_of(file)
            return is_inside and (nearest in (config, None) or bool(config and not file.is_relative_to(config.parent)))

        self.pairs |= {pair.target: pair for pair in survey.pairs if is_wanted(pair.target, pair.source)}
        self.orphans |= {pair.target: pair for pair in survey.orphans if is_wanted(pair.target, pair.source)}
        for source, languages in survey.untranslated:
            if is_wanted(source):
                self.untranslated.update((source, language) for language in languages or ["und"])

    def _bilingual(self, files: Iterable[Path], project: Project | None) -> Iterator[FilePair]:
        """Those that no pattern names, unless they are excluded or serve as a glossary or memory."""
        aids = (*project.settings.glossary, *project.settings.memory) if project else ()
        for file in files:
            if not ((known := self.pairs.get(file)) and known.is_bilingual) and _holds_both(file):
                pair = bilingual_pair(file, project.source_language if project else None)
                if not project or (project.wants(pair) and file not in for_language(aids, pair.target_language or "")):
                    yield pair


def _holds_both(file: Path) -> bool:
    return not (file.suffix.lower() in _OF_DATA and size(file) > _MOST_BYTES) and is_bilingual(file)


def _without_project(folder: Path, files: Sequence[Path], source_language: str) -> Survey:
    """Names give the pairs. What is missing takes patterns to tell, and those are what `enface init` would write."""
    guess = Survey([], [], [])
    with suppress(EnfaceError):
        guess = Project(folder / CONFIG_NAME, template(folder, source_language)).survey()
    beside = (pair.target for pair in guess.pairs if not pair.target.is_relative_to(folder))
    named = _by_name([*files, *beside], source_language)
    pairs = named.pairs
    languages, present = {pair.target_language for pair in pairs}, {(one.source, one.target_language) for one in pairs}
    untranslated = [
        (source, lacking)
        for source, wanted in guess.untranslated
        if (lacking := tuple(one for one in wanted if one in languages and (source, one) not in present))
    ]
    targets = {pair.target for pair in pairs}
    orphans = [pair for pair in guess.orphans if pair.target_language in languages and pair.target not in targets]
    return Survey(pairs, untranslated, [*orphans, *named.orphans])


def _by_name(files: Sequence[Path], source_language: str) -> Survey:
    """Or by choice, and a chosen source may be gone."""
    pages_in, reviewed = cache(has_pages), {file.parent for file in files if file.name.endswith(REVIEW_SUFFIX)}
    survey = Survey([], [], [])
    for file in files:
        named = conventions.source_of(file, source_language) if is_translatable(file, pages_in) else None
        if pair := chosen_pair(file, named) if named or (reviewed and file.parent in reviewed) else None:
            (survey.pairs if is_file(pair.source) else survey.orphans).append(pair)
    return survey
