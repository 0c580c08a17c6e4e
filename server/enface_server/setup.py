"""All that an alignment depends on besides the editor's buffers, in a form that is quick to get and to compare."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from enface.documents import is_bilingual, may_be_bilingual
from enface.documents.descriptor import ContainerFormat, format_of
from enface.encoder import store
from enface.project import Pipeline, Settings, find_project, find_source
from enface.project.bilingual import bilingual_pair, declared_languages
from enface.project.conventions import named_languages
from enface.review import review_path
from enface_server.files import Buffer, File, Stamp, buffer_of, stamp


@dataclass(frozen=True)
class Preferences:
    """The client's settings."""

    source_language: str = "en"
    method: str = "default"
    download_encoder: str = "always"


@dataclass(frozen=True)
class Choice:
    """What `enface/pair` has said about one translation."""

    source: File | None = None
    method: str | None = None
    source_language: str | None = None
    target_language: str | None = None
    encoding: str | None = None


@dataclass(frozen=True)
class Origin:
    """Where one side comes from, and how it is to be read."""

    file: File
    language: str | None
    encoding: str | None
    lines: bool
    stamp: Stamp
    """None while the editor has the text."""


@dataclass(frozen=True)
class Setup:
    source: Origin
    target: Origin
    settings: Settings
    resources: tuple[tuple[Path, Stamp], ...]
    """The glossary, memory and model."""
    review: Stamp
    lacks_encoder: bool
    """Whether it would be used, but has not been fetched."""

    @property
    def is_bilingual(self) -> bool:
        """One file that holds both languages is its own source."""
        return self.source.file == self.target.file


@dataclass(frozen=True)
class Order:
    """What the loop knows about a translation at one moment. It is handed to a thread."""

    target: File
    choice: Choice
    preferences: Preferences
    buffers: Mapping[File, Buffer]
    detected_language: str = "und"
    """Of the translation, when it was last read."""

    def survey(self) -> Setup | None:
        """The setup as it is on disk now, or None if there is no source."""
        path, choice = self.target.path, self.choice
        project = find_project(path) if path else None
        if path and not choice.source and is_bilingual(path):
            source, named = self.target, _undeclared_languages(path, project.source_language if project else None)
        elif choice.source:
            source = choice.source
            named = named_languages(source.path, path) if source.path and path else (None, None)
        elif path and (pair := find_source(path, choice.source_language or self.preferences.source_language)):
            source, named = File.of(pair.source), (pair.source_language, pair.target_language)
        elif path and choice.target_language and may_be_bilingual(path):  # a table that does not say what it holds
            source, named = self.target, (None, None)
        else:
            return None
        settings = project.settings if project else Settings()
        settings = replace(
            settings,
            source_language=choice.source_language or settings.source_language or named[0],
            target_language=choice.target_language or settings.target_language or named[1],
            encoding=choice.encoding or settings.encoding,
            method=choice.method or self.preferences.method,
        )
        resources = Pipeline(settings).inputs(settings.target_language or self.detected_language)
        return Setup(
            self._origin(source, settings.source_language, settings),
            self._origin(self.target, settings.target_language, settings),
            settings,
            tuple((resource, stamp(resource)) for resource in resources),
            stamp(review_path(path)) if path else None,
            settings.method == "default" and store.is_missing(settings.encoder),
        )

    def _origin(self, file: File, language: str | None, settings: Settings) -> Origin:
        on_disk = None if text_buffer(file, self.buffers) else stamp(file.path)
        return Origin(file, language, settings.encoding, settings.lines, on_disk)


def _undeclared_languages(path: Path, source_language: str | None) -> tuple[str | None, str | None]:
    """What the project and the name say of a bilingual file counts only where the file itself is silent."""
    declared, pair = declared_languages(path), bilingual_pair(path, source_language)
    return None if declared[0] else pair.source_language, None if declared[1] else pair.target_language


def text_buffer(file: File, buffers: Mapping[File, Buffer]) -> Buffer | None:
    """The buffer to read a file from. What an editor holds of a DOCX, PDF or EPUB file is not its text."""
    buffer = None if isinstance(format_of(file.name), ContainerFormat) else buffer_of(file, buffers)
    return None if buffer and buffer.is_copy else buffer
