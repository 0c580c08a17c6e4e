"""The formats' names, file endings and traits. Light to import, since `--help` lists them."""

from os import PathLike
from pathlib import PurePath

from enface.errors import EnfaceError

ENDINGS = {
    "text": ".txt",
    "links": ".links",
    "json": ".json",
    "tmx": ".tmx",
    "xliff": ".xlf",
    "xliff2": ".xlf",
    "tsv": ".tsv",
    "xlsx": ".xlsx",
    "html": ".html",
    "ladder": ".ladder",
    "moses": ".moses",
}
FORMATS = tuple(ENDINGS)

WITH_FINDINGS = frozenset({"xliff", "xliff2", "xlsx", "html"})
PAIRS_ONLY = frozenset({"tmx", "moses"})
"""The formats that have no place for a sentence without a counterpart."""
XML = frozenset({"tmx", "xliff", "xliff2", "xlsx", "html"})
"""The formats that cannot hold control characters."""
WITH_LANGUAGES = frozenset({"tmx", "xliff", "xliff2"})
"""The formats that other tools match by language."""

_BY_ENDING = {ending: format for format, ending in reversed(ENDINGS.items())} | {
    ".xliff": "xliff",
    ".xlf2": "xliff2",
    ".xliff2": "xliff2",
    ".htm": "html",
}


def format_for(path: str | PathLike[str]) -> str:
    """The format that a file's ending stands for."""
    if format := _BY_ENDING.get(PurePath(path).suffix.lower()):
        return format
    raise EnfaceError(f"{path}: the ending names no output format: give --format ({', '.join(FORMATS)})")


def require_known(format: str) -> None:
    if format not in FORMATS:
        raise EnfaceError(f"unknown format {format!r}: choose from {', '.join(FORMATS)}")
