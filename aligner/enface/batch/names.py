"""What is left of a path without the languages in it. Two files with the same rest are probably a pair."""

import re
import unicodedata
from collections.abc import Iterator
from pathlib import PurePosixPath
from typing import NamedTuple

from enface.documents import is_document
from enface.project.names import language_of, tagged

_APART = re.compile(r"(?P<base>.+?)(?: - | |[ _-]?[(\[])(?P<tag>[\w-]+)[)\]]?")


class Reading(NamedTuple):
    rest: str
    language: str | None
    cuts: int
    """How many parts were taken for a language. The fewer, the likelier: `how-to` is not in Tongan."""


def readings(name: str) -> Iterator[Reading]:
    path = PurePosixPath(name)
    stem = path.stem if is_document(path) else path.name
    for folders, of_folder in _folders(path.parent.parts):
        for base, of_stem in _stems(stem):
            rest = unicodedata.normalize("NFC", "/".join((*folders, base))).casefold()
            yield Reading(rest, of_stem or of_folder, bool(of_stem) + bool(of_folder))


def _folders(folders: tuple[str, ...]) -> Iterator[tuple[tuple[str, ...], str | None]]:
    yield folders, None
    for at, folder in enumerate(folders):
        if language := language_of(folder):
            yield (*folders[:at], *folders[at + 1 :]), language


def _stems(stem: str) -> Iterator[tuple[str, str | None]]:
    yield stem, None
    for base, _, tag in tagged(stem):
        yield base, language_of(tag)
    if (apart := _APART.fullmatch(stem)) and (language := language_of(apart["tag"])):
        yield apart["base"], language
    for separator in re.finditer(r"[ ._-]", stem):
        if language := language_of(stem[: separator.start()]):
            yield stem[separator.end() :], language
