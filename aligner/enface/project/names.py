"""Languages in the names of files and folders. Two paths that are the same without them are probably a pair."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from itertools import product
from pathlib import PurePath
from typing import NamedTuple

from enface.documents import is_document
from enface.languages.tags import is_language_tag, normalise
from enface.project import docusaurus

SHELVES = ("i18n", "l10n", "lang", "languages", "locale", "locales", "translations")
"""Folders that hold a folder for each translation, beside the source: `guide.md` and `i18n/fr/guide.md`."""

_PLAIN = frozenset({"de", "en", "fr", "ja", "ko", "nl", "pt", "ru", "zh"})
_PLAIN_WITH_REGION = frozenset({"ar", "bn", "cs", "da", "el", "es", "fa", "he", "hi", "nb", "sr", "sv", "uk", "vi"})
_MODIFIERS = {"latin": "-Latn", "cyrillic": "-Cyrl"}
"""Gettext's names for scripts: `sr@latin`."""
_SEPARATOR = re.compile(r"[._-]")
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
        return "/" in self.closing + self.after

    @property
    def is_affixed(self) -> bool:
        """Whether it is only a part of a folder's name: `docs-fr`, `fr.docs`."""
        return self.is_folder and self.closing != "/"

    @property
    def is_resource(self) -> bool:
        """Whether it is in a folder of Android's or Apple's, where it can be nothing but a language."""
        return self.is_affixed and (f"/{self.before}".endswith("/values") or self.after.startswith("lproj/"))

    @property
    def is_doubtful(self) -> bool:
        return is_doubtful(self.language) and not self.is_resource

    @property
    def site_folders(self) -> tuple[str, list[str]]:
        """The start of `after` that the source's path lacks, and the folders that it may have instead."""
        return docusaurus.source_folders(self.before, self.after) if self.is_shelved else ("", [])

    def sources(self, tags: Iterable[str]) -> list[str]:
        """What may stand in its place in the path of the source, given the tags of the source language."""
        return [*tags, "Base"] if self.after.startswith("lproj/") else list(tags)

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


def marks(path: PurePath, loosely: bool = False, is_language: Callable[[str], object] = language_of) -> list[Mark]:
    """Each part of a path that may be a language: first in the file's name, longest first, then up the folders."""
    whole = _without_extension(path, loosely)
    folder, slash, stem = whole.rpartition("/")
    named = (*name_marks(stem, is_language), *(_loose_marks(stem) if loosely else ()))
    found = [mark._replace(before=folder + slash + mark.before) for mark in named]
    return found + [mark._replace(after=mark.after + stem) for mark in folder_marks(folder + slash, is_language)]


def name_marks(stem: str, is_language: Callable[[str], object] = language_of) -> Iterator[Mark]:
    """The languages that a name is, or ends with."""
    for start in (0, *(match.end() for match in _SEPARATOR.finditer(stem))):
        if start != 1 and is_language(stem[start:]):
            separator = stem[max(start - 1, 0) : start]
            yield Mark(stem[: max(start - 1, 0)], separator, stem[start:], "", "")
            if separator == "." or (not separator and stem[-2:].isupper()):
                break  # `guide.fr-CA` is not `guide.fr` in Catalan, though `how-to-fr` is `how-to` in French


def folder_marks(folder: str, is_language: Callable[[str], object] = language_of) -> list[Mark]:
    """For a path that ends with a slash, from the inside out: the folders that are a language, then those with one."""
    whole: list[Mark] = []
    affixed: list[Mark] = []
    names, end = folder.split("/")[:-1], len(folder) - 1
    for name, above in zip(reversed(names), reversed(("", *names[:-1])), strict=False):
        start = end - len(name)
        if is_language(name):
            shelves = ("", f"{above}/") if above.lower() in SHELVES else ("",)
            whole += [Mark(folder[: start - len(shelf)], shelf, name, "/", folder[end + 1 :]) for shelf in shelves]
        else:
            for mark in name_marks(name, is_language):
                affixed.append(mark._replace(before=folder[:start] + mark.before, after=folder[end:]))
            for cut in reversed(list(_SEPARATOR.finditer(name, 0, len(name) - 1))):
                if is_language(name[: cut.start()]):
                    affixed.append(Mark(folder[:start], "", name[: cut.start()], cut[0], folder[start + cut.end() :]))
        end = start - 1
    return whole + affixed


def namesakes(folder: str, names: Iterable[str]) -> Iterator[str]:
    """The names that differ from that of a folder by a language: `docs-fr` for `docs` or `docs-en`, and the reverse."""

    def cores(name: str) -> set[str]:
        found = (mark.before + mark.after for mark in folder_marks(f"{name}/"))
        return {name.removeprefix("Base.") + "/", *found}

    own = cores(folder)
    likely = (name for name in names if name != folder and any(core[:-1] in name for core in own))
    return (name for name in likely if own & cores(name))


def readings(path: PurePath, loosely: bool = False) -> list[Reading]:
    """The path less each of its marks, and less nothing.

    Read `loosely`, letter case does not count, a language may also lead a name, stand apart from it or be its file
    extension, and a folder may have one as well. That pairs `my-notes` with `notes`, so the caller must go on to
    compare the texts.
    """
    whole, found = _without_extension(path, loosely), marks(path, loosely)
    found = [mark for mark in found if not (mark.is_affixed and mark.is_doubtful)]
    rests = [Reading(mark.before + mark.after, mark.language, 1, mark.is_shelved) for mark in found]
    for mark in found:
        plugin, folders = mark.site_folders
        others = [folder + mark.after.removeprefix(plugin) for folder in folders]
        others += ["".join(mark._replace(tag=tag)) for tag in mark.sources(())]
        rests += [Reading(rest, mark.language, 1, is_shelved=True) for rest in others]
    rests.append(Reading(whole, None, 0))
    if not loosely:
        return rests
    for folder, name in product(found, found):
        if folder.closing == "/" and not folder.is_shelved and not name.is_folder:
            between = name.before[len(whole) - len(folder.after) :]
            rests.append(Reading(folder.before + between + name.after, name.language, 2))
    return [one._replace(rest=unicodedata.normalize("NFC", one.rest).casefold()) for one in rests]


def _without_extension(path: PurePath, loosely: bool) -> str:
    return path.as_posix().removesuffix("" if loosely and not is_document(path) else path.suffix)


def _loose_marks(stem: str) -> Iterator[Mark]:
    if (apart := _APART.fullmatch(stem)) and language_of(apart[3]):
        yield Mark(apart[1], apart[2], apart[3], apart[4], "")
    for cut in re.finditer(r"[ ._-]", stem):
        if language_of(stem[: cut.start()]):
            yield Mark("", "", stem[: cut.start()], cut[0], stem[cut.end() :])
