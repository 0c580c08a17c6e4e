"""Languages in the names of files and folders. Two paths that are the same without them are probably a pair."""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from itertools import product
from pathlib import PurePath
from typing import NamedTuple

from enface.documents import is_document
from enface.languages.tags import is_language_tag, normalise

SHELVES = ("i18n", "l10n", "lang", "languages", "locale", "locales", "translations")
"""Folders that hold a folder for each translation, beside the source: `guide.md` and `i18n/fr/guide.md`."""

_PLAIN = frozenset({"de", "en", "fr", "ja", "ko", "nl", "pt", "ru", "zh"})
_PLAIN_WITH_REGION = frozenset({"ar", "bn", "cs", "da", "el", "es", "fa", "he", "hi", "nb", "sr", "sv", "uk", "vi"})
_MODIFIERS = {"latin": "-Latn", "cyrillic": "-Cyrl"}
"""Gettext's names for scripts: `sr@latin`."""
_APART = re.compile(r"(.+?)( - | |[ _-]?[(\[])([\w-]+)([)\]]?)")


class Mark(NamedTuple):
    """A path without its file extension, cut round a language. The fields, joined, are that path again."""

    before: str
    opening: str
    tag: str
    closing: str
    after: str

    @property
    def language(self) -> str:
        return language_of(self.tag) or ""

    @property
    def is_folder(self) -> bool:
        return self.closing == "/"

    @property
    def is_shelved(self) -> bool:
        return self.opening.endswith("/")


class Reading(NamedTuple):
    """What is left of a path without its languages."""

    rest: str
    language: str | None
    cuts: int
    """How many parts were taken for a language. The fewer, the likelier: `how-to` is not in Tongan."""
    is_shelved: bool = False


@lru_cache(maxsize=4096)
def language_of(name: str) -> str | None:
    """The tag that a part of a path stands for: `pt-BR` for `pt_br`, and for Android's `pt-rBR` and `b+pt+BR`."""
    tag, _, modifier = re.sub(r"[_+]|-r(?=[A-Z]{2}$)", "-", name.removeprefix("b+")).partition("@")
    if not is_language_tag(tag) or (modifier and modifier not in _MODIFIERS):
        return None
    language, dash, rest = tag.partition("-")
    return normalise(language + _MODIFIERS.get(modifier, "") + dash + rest)


def is_doubtful(language: str) -> bool:
    """Whether a name that spells this tag may well mean something else, as `it`, `os` and `to-do` do."""
    first, _, rest = language.partition("-")
    return first not in _PLAIN and not (rest and (rest == first.upper() or first in _PLAIN_WITH_REGION))


def covers(first: str, second: str) -> bool:
    """Whether two tags are one language, or a language and a variety of it: `en` and `en-GB`."""
    shorter, longer = sorted((first.lower(), second.lower()), key=len)
    return f"{longer}-".startswith(f"{shorter}-")


def marks(path: PurePath, loosely: bool = False) -> list[Mark]:
    """Each part of a path that may be a language: first in the file's name, longest first, then up the folders."""
    whole = _without_extension(path, loosely)
    folder, slash, stem = whole.rpartition("/")
    found = [mark._replace(before=folder + slash + mark.before) for mark in _in_stem(stem, loosely)]
    end = len(folder)
    for name, above in zip(reversed(path.parent.parts), reversed(("", *path.parent.parts[:-1])), strict=False):
        start = end - len(name)
        if language_of(name):
            shelves = ("", f"{above}/") if above.lower() in SHELVES else ("",)
            found += [Mark(whole[: start - len(shelf)], shelf, name, "/", whole[end + 1 :]) for shelf in shelves]
        end = start - 1
    return found


def readings(path: PurePath, loosely: bool = False) -> list[Reading]:
    """The path less each of its marks, and less nothing.

    Read `loosely`, letter case does not count, a language may also lead a name, stand apart from it or be its file
    extension, and a folder may have one as well. That pairs `my-notes` with `notes`, so the caller must go on to
    compare the texts.
    """
    whole, found = _without_extension(path, loosely), marks(path, loosely)
    rests = [Reading(mark.before + mark.after, mark.language, 1, mark.is_shelved) for mark in found]
    rests.append(Reading(whole, None, 0))
    if not loosely:
        return rests
    for folder, name in product(found, found):
        if folder.is_folder and not folder.is_shelved and not name.is_folder:
            between = name.before[len(whole) - len(folder.after) :]
            rests.append(Reading(folder.before + between + name.after, name.language, 2))
    return [one._replace(rest=unicodedata.normalize("NFC", one.rest).casefold()) for one in rests]


def _without_extension(path: PurePath, loosely: bool) -> str:
    return path.as_posix().removesuffix("" if loosely and not is_document(path) else path.suffix)


def _in_stem(stem: str, loosely: bool) -> Iterator[Mark]:
    for start in (0, *(match.end() for match in re.finditer(r"[._-]", stem))):
        if start != 1 and language_of(stem[start:]):
            separator = stem[max(start - 1, 0) : start]
            yield Mark(stem[: max(start - 1, 0)], separator, stem[start:], "", "")
            if separator == "." or (not separator and stem[-2:].isupper()):
                break  # `guide.fr-CA` is not `guide.fr` in Catalan, though `how-to-fr` is `how-to` in French
    if loosely:
        if (apart := _APART.fullmatch(stem)) and language_of(apart[3]):
            yield Mark(apart[1], apart[2], apart[3], apart[4], "")
        for cut in re.finditer(r"[ ._-]", stem):
            if language_of(stem[: cut.start()]):
                yield Mark("", "", stem[: cut.start()], cut[0], stem[cut.end() :])
