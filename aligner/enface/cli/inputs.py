"""From the files on a command line, or none, to their alignments."""

import argparse
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from enface.cli.options import settings_from
from enface.cli.terminal import nearby, say
from enface.documents import is_bilingual
from enface.errors import EnfaceError
from enface.progress import Progress
from enface.project import CONFIG_NAME, FilePair, Project, find_project, find_source, find_translations
from enface.project.conventions import named_languages
from enface.project.folders import absolute
from enface.project.jobs import Aligned, align_bilingual, align_pair, align_together


def add_files(parser: argparse.ArgumentParser, without: str) -> None:
    parser.add_argument("first", nargs="?", type=Path, metavar="SOURCE", help=f"the original; without files, {without}")
    parser.add_argument(
        "second",
        nargs="?",
        type=Path,
        metavar="TARGET",
        help="its translation. One file alone is bilingual (XLIFF, TMX, PO), or is paired by its name",
    )


def explicit_pair(source: Path, target: Path) -> FilePair:
    """Two files, with the languages that the project or their names give them."""
    project = find_project(target)
    known = project.source_of(target) if project else None
    if known and known.source == absolute(source):
        named = named_languages(source, target)
        return FilePair(source, target, (project and project.source_language) or named[0], known.target_language)
    return FilePair(source, target, *named_languages(source, target))


class Inputs:
    """What `add_files` was given."""

    def __init__(self, options: argparse.Namespace) -> None:
        self._options = options
        self._bilingual: Path | None = None
        self._pairs: Sequence[FilePair] = ()
        self.unpaired: list[tuple[str, str]] = []
        """The files of a project that lack their other half, each with a message."""
        self.failed = False
        """Whether one of several pairs could not be done."""
        first, second = options.first, options.second
        self._settings = settings_from(options, second or first or Path())
        if second:
            self._pairs = [explicit_pair(first, second)]
        elif first is None or first.is_dir():
            self._survey(first or Path(), is_whole=first is None)
        elif is_bilingual(first):
            self._bilingual = first
        else:
            self._pairs = _shown(_pairs_of(first, options.source_lang or "en"))

    def aligned(self, progress: Progress) -> Iterator[Aligned]:
        if self._bilingual:
            yield align_bilingual(self._settings, self._bilingual, progress)
        elif len(self._pairs) == 1:
            yield align_pair(self._settings, self._pairs[0], progress)
        else:
            for outcome in align_together(self._settings, self._pairs, progress):
                if isinstance(outcome, EnfaceError):
                    self.failed = True
                    say(f"enface: error: {outcome}")
                else:
                    yield outcome

    def only(self, progress: Progress) -> Aligned:
        if not self._bilingual and len(self._pairs) != 1:
            raise EnfaceError("name one translation, or a source and its translation")
        return next(self.aligned(progress))

    def _survey(self, folder: Path, is_whole: bool) -> None:
        """In a project, --target-lang chooses among the translations."""
        project = find_project(folder)
        if project is None:
            raise EnfaceError(f"no {CONFIG_NAME} in {absolute(folder)} or above: name the files, or run `enface init`")
        survey, only = project.survey(), self._options.target_lang
        within = project.root if is_whole else absolute(folder)

        def is_wanted(pair: FilePair) -> bool:
            is_inside = is_whole or pair.source.is_relative_to(within) or pair.target.is_relative_to(within)
            return is_inside and (not only or pair.target_language in (only, None))

        self._pairs = _shown([pair for pair in survey.pairs if is_wanted(pair)])
        for source, languages in survey.untranslated:
            lacking = [language for language in languages if only in (None, language)]
            if (is_whole or source.is_relative_to(within)) and (lacking or not languages):
                into = f" into {', '.join(lacking)}" if lacking else ""
                self.unpaired.append((str(nearby(source)), f"has no translation{into}"))
        for pair in _shown([pair for pair in survey.orphans if is_wanted(pair)]):
            self.unpaired.append((str(pair.target), f"has no source: {pair.source} does not exist"))
        if not self._pairs and not self.unpaired:
            raise EnfaceError(_nothing_in(project, only))


def _nothing_in(project: Project, language: str | None) -> str:
    return f"{nearby(project.path)}: names no file to check" + (f" in {language}" if language else "")


def _pairs_of(path: Path, source_language: str) -> list[FilePair]:
    if not path.exists():
        raise EnfaceError(f"{path}: no such file")
    pair = find_source(path, source_language)
    if pairs := [pair] if pair else find_translations(path, source_language):
        return pairs
    raise EnfaceError(f"{path}: is not XLIFF, TMX or PO, and no file's name pairs with it: give SOURCE and TARGET")


def _shown(pairs: Sequence[FilePair]) -> list[FilePair]:
    return [replace(pair, source=nearby(pair.source), target=nearby(pair.target)) for pair in pairs]
