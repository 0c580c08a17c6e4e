"""A folder with an enface.toml, and the pairs of files in it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from enface.documents import is_catalogue
from enface.errors import EnfaceError
from enface.project import conventions
from enface.project.bilingual import bilingual_pair
from enface.project.choices import choosers_below, choosers_in, chosen_pair
from enface.project.config import CONFIG_NAME, Rule, read_config
from enface.project.folders import absolute, files_below, is_file
from enface.project.kinds import is_translatable
from enface.project.names import covers, language_of
from enface.project.settings import FilePair


@dataclass(frozen=True)
class Survey:
    pairs: list[FilePair]
    """A bilingual file is among them as its own source."""
    untranslated: list[tuple[Path, tuple[str, ...]]]
    """Sources, each with the languages that it lacks; with none if no language is known."""
    orphans: list[FilePair]
    """Translations whose source does not exist."""


class Project:
    """Without a `[[files]]` table, it pairs files by convention."""

    def __init__(self, path: Path, text: str | None = None) -> None:
        """With a `text`, the project is what it would be if the file said that."""
        self.path = absolute(path)
        self.root = self.path.parent
        self._config = read_config(self.path, text)
        self.settings = self._config.settings
        self.source_language = self._config.source_language

    def pairs(self) -> list[FilePair]:
        return self.survey().pairs

    def survey(self) -> Survey:
        exists = cache(is_file)
        found: dict[Path, FilePair] = {}
        expected: dict[Path, set[str]] = {}
        for rule in self._config.rules:
            pairs = [pair for target in rule.target.files() if (pair := self._pair(rule, target))]
            found |= {pair.target: pair for pair in pairs if pair.target not in found or exists(pair.source)}
            if rule.is_bilingual:
                continue
            seen = {pair.target_language for pair in pairs if pair.target_language}
            languages = [rule.language] if rule.language else rule.languages or seen
            for source in rule.source.files():
                if not (_is_complete(source) or self._excluded(source)):
                    expected.setdefault(source, set()).update(languages)
        if not self._config.rules:
            for target in files_below(self.root):
                if is_translatable(target) and (pair := self.named_source_of(target)):
                    found[target] = pair
                    expected[pair.source] = set(self._config.target_languages)
        present: dict[Path, set[str | None]] = {}
        for pair in found.values():  # a file that has chosen another source is not missing either
            present.setdefault(pair.source, set()).add(pair.target_language)
        for target in choosers_below(self.root):
            if not self._excluded(target) and (pair := chosen_pair(target, found.get(target))):
                found[target] = pair
                present.setdefault(pair.source, set()).add(pair.target_language)
        untranslated = [
            (source, lacking)
            for source, wanted in sorted(expected.items())
            if source not in found and not self._is_translation(source)
            if (lacking := tuple(sorted(wanted - present.get(source, set())))) or source not in present
            if None not in present.get(source, ())
        ]
        pairs = sorted(found.values(), key=lambda pair: pair.target)
        return Survey(
            [pair for pair in pairs if exists(pair.source)],
            untranslated,
            [pair for pair in pairs if not exists(pair.source)],
        )

    def source_of(self, target: Path, source_language: str = "en") -> FilePair | None:
        """The chosen one, which is an error if it is gone, or else the named one."""
        return _existing(chosen_pair(target, self.named_source_of(target, source_language)))

    def named_source_of(self, target: Path, source_language: str = "en") -> FilePair | None:
        """By the patterns; by convention for a file that none of them names."""
        target = absolute(target)
        named = [pair for rule in self._config.rules if (pair := self._pair(rule, target))]
        if named:
            return next((pair for pair in named if is_file(pair.source) and not pair.is_bilingual), None)
        pair = conventions.source_of(target, self.source_language or source_language)
        return pair if pair and self.wants(pair) else None

    def translations_of(self, source: Path, source_language: str = "en") -> list[FilePair]:
        source = absolute(source)
        targets = {pair.target for pair in conventions.translations_of(source, self.source_language or source_language)}
        for rule in self._config.rules:
            for values, _ in rule.source.matches(source):
                targets.update(rule.target.files(values))
        targets.update(target for target in choosers_below(self.root) if not self._excluded(target))
        return _those_of(source, {target: self.named_source_of(target, source_language) for target in targets})

    def wants(self, pair: FilePair) -> bool:
        """Whether it is neither excluded nor in a language that is not listed."""
        return self._wanted(pair, self._config.target_languages)

    def _pair(self, rule: Rule, target: Path) -> FilePair | None:
        pairs = [pair for pair in self._readings(rule, target) if self._wanted(pair, rule.languages)]
        if len(pairs) > 1:
            pairs.sort(key=lambda pair: not is_file(pair.source))
        return pairs[0] if pairs else None

    def _readings(self, rule: Rule, target: Path) -> Iterator[FilePair]:
        if not rule.target.admits(target):
            return
        for values, name in rule.target.matches(target):
            language = rule.language
            if name is not None:
                listed = {tag.lower(): tag for tag in rule.languages}
                language = listed.get(name.lower().replace("_", "-").replace("@", "-"))
                if language is None:
                    language = language_of(name)
                    if language is None or (
                        covers(language, self.source_language or "en") and language not in rule.languages
                    ):
                        continue
            if rule.is_bilingual or is_catalogue(target):
                pair = bilingual_pair(target, self.source_language, language)
                if not pair.target_language or pair.target_language != pair.source_language:
                    yield pair
            elif (source := rule.source.fill(values, target.name)) != target:
                yield FilePair(source, target, self.source_language, language)

    def _is_translation(self, path: Path) -> bool:
        """Also one that is excluded, or in a language that is not listed."""
        return any(any(self._readings(rule, path)) for rule in self._config.rules)

    def _wanted(self, pair: FilePair, listed: tuple[str, ...]) -> bool:
        if listed and pair.target_language and pair.target_language not in listed:
            return False
        return not self._excluded(pair.source) and not self._excluded(pair.target)

    def _excluded(self, path: Path) -> bool:
        return any(any(pattern.matches(part)) for pattern in self._config.exclude for part in (path, *path.parents))


def _is_complete(path: Path) -> bool:
    """A bilingual file, or the template of one, lacks no translation: each translation holds its source."""
    return is_catalogue(path) or path.suffix == ".pot"


def _existing(pair: FilePair | None) -> FilePair | None:
    if pair and not is_file(pair.source):
        raise EnfaceError(
            f"{pair.target}: its chosen source {pair.source} does not exist: choose another, "
            f"as with `enface review {pair.target.name} --source FILE`, or drop the choice with `--no-source`"
        )
    return pair


def _those_of(source: Path, named: Mapping[Path, FilePair | None]) -> list[FilePair]:
    pairs = (chosen_pair(target, named[target]) for target in sorted(named))
    return [pair for pair in pairs if pair and pair.source == source]


def find_config(path: Path) -> Path | None:
    return next((folder / CONFIG_NAME for folder in (path, *path.parents) if is_file(folder / CONFIG_NAME)), None)


def find_project(path: Path) -> Project | None:
    """The project of the nearest enface.toml at or above a file or folder."""
    config = find_config(absolute(path))
    return Project(config) if config else None


def find_source(target: Path, source_language: str = "en") -> FilePair | None:
    """The source of a translation, as chosen, by enface.toml or else by convention."""
    return _existing(chosen_pair(target, find_named_source(target, source_language)))


def find_named_source(target: Path, source_language: str = "en") -> FilePair | None:
    if project := find_project(target):
        return project.named_source_of(target, source_language)
    return conventions.source_of(target, source_language)


def find_translations(source: Path, source_language: str = "en") -> list[FilePair]:
    if project := find_project(source):
        return project.translations_of(source, source_language)
    source = absolute(source)
    named = {target: conventions.source_of(target, source_language) for target in choosers_in(source.parent)}
    named |= {pair.target: pair for pair in conventions.translations_of(source, source_language)}
    return _those_of(source, named)
