"""What the module of an export format says about it, and finding that module."""

from __future__ import annotations

from collections.abc import Callable
from os import PathLike
from pathlib import PurePath
from typing import TYPE_CHECKING, Any, NamedTuple

from enface.errors import EnfaceError
from enface.registry import Registry

if TYPE_CHECKING:
    from enface.exports.bitext import Bitext

FORMATS: Registry[Export] = Registry("enface.exports.formats", "EXPORT")


class Export(NamedTuple):
    extensions: tuple[str, ...]
    """The first is given to new files."""
    render: Callable[[Bitext], bytes | dict[str, bytes]]
    """The file's content or, for several files, each one's by what is added to the output's name."""
    several_files: bool = False
    binary: bool = False
    xml: bool = False
    """Whether it cannot hold control characters."""
    pairs_only: bool = False
    """Whether it holds only translations: no sentence without a counterpart, and none that is left as it was."""
    with_findings: bool = False
    with_differences: bool = False
    """Whether it gives how far the sides of each link differ."""
    with_languages: bool = False
    """Whether other tools match it by language."""
    with_tags: bool = False
    """Whether it can hold inline tags."""


def format_for(path: str | PathLike[str]) -> str:
    """The format that a file's extension stands for."""
    return named_by(path, FORMATS)


def named_by(path: str | PathLike[str], formats: Registry[Any]) -> str:
    """The name of the one among some formats whose `extensions` has that of a file."""
    extension = PurePath(path).suffix.lower()
    for name, format in formats.likeliest(extension):
        if extension in format.extensions:
            return name
    raise EnfaceError(f"{path}: the extension names no output format: give --format ({', '.join(formats)})")
