"""What the module of a format says about it, and finding that module for a file."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING, TypeVar

from enface.documents.files import FilePath, extension
from enface.registry import Registry

if TYPE_CHECKING:
    from enface.documents.blocks import Layout
    from enface.documents.containers import Container
    from enface.documents.entries import Entries
    from enface.documents.rereading import Rereader

FORMATS: Registry[Format] = Registry("enface.documents.formats", "FORMAT")


@dataclass(eq=False, repr=False)  # every command makes these classes, and each generated method takes time
class Format:
    title: str
    extensions: tuple[str, ...]


@dataclass(eq=False, repr=False)
class TextFormat(Format):
    """One side, as text that an editor can show. It is known by its extension."""

    read: Callable[[str, Rereader], Layout]
    """With offsets into the text."""
    has_links: bool = False


@dataclass(eq=False, repr=False)
class ContainerFormat(Format):
    """One side, in a file that is not text. It is known by its content, whatever the file is called."""

    recognises: Callable[[Container], bool]
    read: Callable[[Container], Layout]
    has_links: bool = True


@dataclass(eq=False, repr=False)
class BilingualFormat(Format):
    """Both sides, unit by unit."""

    recognises: Callable[[str], bool]
    read: Callable[[str, str, str], Entries]
    """Given the text, and the source and target language that are wanted, which may be empty."""
    shares_extension: bool = False
    """Whether other files have its extension too, as TypeScript has `.ts`. The start of a file then has to tell."""


@dataclass(eq=False, repr=False)
class GlossaryFormat(Format):
    """Terms. A file that no format recognises is read as CSV."""

    read: Callable[[str, str, str], Iterator[tuple[str, str, bool]]]
    """Given the text and the two languages: each term with one translation, and whether that is forbidden."""
    recognises: Callable[[str, str], bool] = lambda extension, text: False


Kind = TypeVar("Kind", bound=Format)


def formats(kind: type[Kind], path: FilePath = "") -> Iterator[Kind]:
    """The formats of one kind, the likeliest for a file first."""
    return (format for _, format in FORMATS.likeliest(extension(path)) if isinstance(format, kind))


def titles(kind: type[Format]) -> str:
    """For messages: "PO, TMX or XLIFF"."""
    return " or ".join(", ".join(format.title for format in formats(kind)).rsplit(", ", 1))


def format_of(path: FilePath) -> Format | None:
    """The format that a file's extension stands for."""
    return _by_extension(extension(path))


@lru_cache(maxsize=256)
def _by_extension(wanted: str) -> Format | None:
    return next((format for _, format in FORMATS.likeliest(wanted) if wanted in format.extensions), None)


def text_format_of(path: FilePath) -> TextFormat:
    """A text whose extension says nothing else is plain text."""
    format = format_of(path)
    return format if isinstance(format, TextFormat) else text_format_of("plain.txt")


def is_document(path: FilePath) -> bool:
    """Whether its extension is that of a format that holds one side."""
    return isinstance(format_of(path), TextFormat | ContainerFormat)
