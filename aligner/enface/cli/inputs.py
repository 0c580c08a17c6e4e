"""From the files on a command line, or none, to their alignments."""

import argparse
from collections.abc import Generator, Sequence
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from typing import TypeVar

from enface.cli.options import add_jobs, settings_from
from enface.cli.terminal import nearby, progress_line, say
from enface.documents import is_bilingual, is_catalogue, may_be_bilingual
from enface.documents.files import naming, opened, refuse_other_formats
from enface.documents.sides import content_of
from enface.errors import EnfaceError
from enface.progress import Progress
from enface.project import (
    CONFIG_NAME,
    FilePair,
    Project,
    Settings,
    bilingual_files,
    find_project,
    find_source,
    find_translations,
)
from enface.project.choices import choosers_below, chosen_pair
from enface.project.conventions import named_languages
from enface.project.folders import absolute, is_file
from enface.project.jobs import Aligned, align_pair
from enface.project.project import find_named_source
from enface.project.together import Finish, align_together

T = TypeVar("T")

_WORTH_LOGGING = 20
"""From so many pairs, progress is also written to a log."""


def add_files(parser: argparse.ArgumentParser, without: str, several: bool = True) -> None:
    bilingual = (
        "any number of bilingual files (XLIFF, TMX, PO, Qt, tables); a folder" if several else "a bilingual file"
    )
    parser.add_argument(
        "files",
        nargs="*",
        type=Path,
        metavar="FILE",
        help=f"SOURCE and TARGET; one file that is paired by its name; {bilingual}. Without files, {without}",
    )
    if several:
        add_jobs(parser)


def explicit_pair(source: Path, target: Path) -> FilePair:
    """Two files, with the languages that the project or their names give them."""
    if source == target:
        return FilePair(source, target, is_twice=not _holds_both(source))
    project = find_project(target)
    known = project.named_source_of(target) if project else None
    if known and known.source == absolute(source):
        named = named_languages(source, target)
        return FilePair(source, target, (project and project.source_language) or named[0], known.target_language)
    return FilePair(source, target, *named_languages(source, target))


class Inputs:
    """What `add_files` was given."""

    def __init__(self, options: argparse.Namespace, files: Sequence[Path] | None = None) -> None:
        self._options = options
        self.groups: list[tuple[Settings, list[FilePair]]] = []
        """The pairs, by their settings. Only bilingual files from several projects make more than one group."""
        self.untranslated: list[tuple[Path, tuple[str, ...]]] = []
        self.orphans: list[FilePair] = []
        """These two are as in a `Survey`."""
        self.errors: dict[FilePair, EnfaceError] = {}
        """Those of several pairs that could not be done."""
        files = options.files if files is None else files
        if not files or (len(files) == 1 and files[0].is_dir()):
            self._survey(files[0] if files else Path(), is_whole=not files)
        elif _are_bilingual(files, options):
            for path in {absolute(path): path for path in files}.values():
                self._add([FilePair(path, path)], path)
        elif len(files) == 1:
            self._add(_shown(_pairs_of(files[0], options.source_lang or "en")), files[0])
        elif len(files) == 2:
            self._add([explicit_pair(*files)], files[1])
            for path in filter(_holds_both, files if not options.lines and not any(map(is_catalogue, files)) else ()):
                say(f"enface: {path}: seems to hold both languages, but is read as one side: give it alone to check it")
        else:
            stray = next(path for path in files if not may_be_bilingual(path))
            _refuse_unread(stray)
            raise EnfaceError(f"{stray}: is not a bilingual file: give SOURCE and TARGET, bilingual files, or a folder")

    @property
    def pairs(self) -> list[FilePair]:
        return [pair for _, pairs in self.groups for pair in pairs]

    def each(self, finish: Finish[T], pooling: bool = True) -> Generator[tuple[FilePair, T], None, None]:
        """What `finish` makes of each alignment. It shows the progress, and says which pairs could not be done."""
        count = len(self.pairs)
        with progress_line(logged=count >= _WORTH_LOGGING) as progress:
            if count == 1:
                yield self.pairs[0], finish(self.pairs[0], self.only(progress), progress)
                return
            said = set()
            for settings, pairs in self.groups:
                outcomes = align_together(settings, pairs, finish, progress, jobs=self._options.jobs, pooling=pooling)
                with closing(outcomes):
                    for pair, outcome in outcomes:
                        if not isinstance(outcome, EnfaceError):
                            yield pair, outcome
                            continue
                        self.errors[pair] = outcome
                        if str(outcome) not in said:  # a bad glossary fails every pair
                            said.add(str(outcome))
                            say(f"enface: error: {outcome}")

    def only(self, progress: Progress) -> Aligned:
        if len(self.pairs) != 1:
            raise EnfaceError("name one translation, or a source and its translation")
        settings = next(settings for settings, pairs in self.groups if pairs)
        return align_pair(settings, self.pairs[0], progress)

    def _add(self, pairs: list[FilePair], near: Path) -> None:
        settings = settings_from(self._options, near)
        if (group := next((known for same, known in self.groups if same == settings), None)) is None:
            self.groups.append((settings, pairs))
        else:
            group += pairs

    def _survey(self, folder: Path, is_whole: bool) -> None:
        """In a folder, --target-lang chooses among the translations."""
        project, only, within = find_project(folder), self._options.target_lang, absolute(folder)

        def wanted(pairs: Sequence[FilePair]) -> list[FilePair]:
            inside = (
                pair
                for pair in pairs
                if is_whole or pair.source.is_relative_to(within) or pair.target.is_relative_to(within)
            )
            return _shown([pair for pair in inside if not only or pair.target_language in (only, None)])

        pairs: list[FilePair] = []
        if project:
            survey = project.survey()
            pairs, self.orphans = wanted(survey.pairs), wanted(survey.orphans)
            for source, languages in survey.untranslated:
                lacking = tuple(language for language in languages if only in (None, language))
                if (is_whole or source.is_relative_to(within)) and (lacking or not languages):
                    self.untranslated.append((nearby(source), lacking))
        if not (pairs or self.orphans or self.untranslated):
            settings = settings_from(self._options, folder)
            if not is_whole:
                chosen = [] if project else _chosen_below(within)
                sides = {path for pair in chosen for path in (pair.source, pair.target)}
                pairs = wanted(bilingual_files(folder, (*settings.glossary, *settings.memory), sides))
                pairs += wanted([pair for pair in chosen if is_file(pair.source)])
                self.orphans = wanted([pair for pair in chosen if not is_file(pair.source)])
            if not (pairs or self.orphans):
                raise EnfaceError(_nothing_in(project, within, only))
        self._add(pairs, folder)


def _chosen_below(folder: Path) -> list[FilePair]:
    return [pair for target in choosers_below(folder) if (pair := chosen_pair(target, find_named_source(target)))]


def _nothing_in(project: Project | None, folder: Path, language: str | None) -> str:
    if project is None:
        return f"no {CONFIG_NAME} in {folder} or above: name the files, or run `enface init`"
    return f"{nearby(project.path)}: names no file to check" + (f" in {language}" if language else "")


def _holds_both(path: Path) -> bool:
    return is_bilingual(path) or content_of(path) == "glossary"


def _are_bilingual(files: Sequence[Path], options: argparse.Namespace) -> bool:
    """One or two documents are sides, unless they clearly hold both languages. More than two cannot be sides."""
    if not all(map(may_be_bilingual, files)) or (len(files) == 2 and options.lines):
        return False
    if len(files) == 1:
        return is_catalogue(files[0])
    return len(files) > 2 or any(map(is_catalogue, files)) or all(map(_holds_both, files))


def _refuse_unread(path: Path) -> None:
    """Say so if a file is missing, or in a format that has to be converted."""
    with naming(str(path)), opened(str(path)) as file:
        refuse_other_formats(file)


def _pairs_of(path: Path, source_language: str) -> list[FilePair]:
    if is_file(path) or not path.exists():
        _refuse_unread(path)
    pair = find_source(path, source_language)
    pairs = [pair] if pair else find_translations(path, source_language)
    if may_be_bilingual(path) and (not pairs or (_holds_both(path) and not chosen_pair(path, None))):
        return [FilePair(path, path)]
    if pairs:
        return pairs
    raise EnfaceError(
        f"{path}: is not a bilingual file, and no file's name pairs with it: give SOURCE and TARGET, "
        f"or --source-lang if the source is not in {source_language!r}"
    )


def _shown(pairs: Sequence[FilePair]) -> list[FilePair]:
    return [replace(pair, source=nearby(pair.source), target=nearby(pair.target)) for pair in pairs]
