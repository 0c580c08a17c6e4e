"""What to work on, and how."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

LANGUAGE = "{lang}"
"""Stands for the language of the translation in a path."""


@dataclass(frozen=True)
class Settings:
    source_language: str | None = None
    target_language: str | None = None
    """These two override what file names say. With neither, the language is detected."""
    encoding: str | None = None
    lines: bool = False
    method: str = "default"
    model: Path | None = None
    glossary: tuple[Path, ...] = ()
    memory: tuple[Path, ...] = ()
    """A path in these two that holds `{lang}` is used for the languages for which it exists."""
    severities: Mapping[str, str] = field(default_factory=dict)
    """By code: a severity, or `off`."""
    encoder: str | None = None
    """`none`, or the folder of a copy of the model."""


@dataclass(frozen=True)
class FilePair:
    source: Path
    target: Path
    source_language: str | None = None
    target_language: str | None = None
    """What their names or the project say, if anything."""
    is_twice: bool = False
    """Whether one document was given as both sides. It is then not taken for a bilingual file."""

    @property
    def is_bilingual(self) -> bool:
        """One file that holds both languages is its own source."""
        return self.source == self.target and not self.is_twice
