"""The files that `enface init` considers: those below a folder and in its sibling repositories, with their marks."""

import re
from functools import cache
from pathlib import Path

from enface.documents import is_catalogue
from enface.documents.descriptor import BilingualFormat, format_of
from enface.documents.sides import content_of
from enface.languages.cldr import language_names
from enface.project.folders import entries, head, names_below
from enface.project.kinds import MESSAGE_EXTENSIONS, extension_of, has_pages, holds_messages, is_page, is_workbook
from enface.project.names import Mark, folder_marks, language_of, name_marks, namesakes

_NOT_OURS = frozenset(
    "_book _build _site __fixtures__ bower_components dist Pods testdata third_party vendor venv".split()  # noqa: SIM905
)
"""Folders of build output, of other people's work and of test data."""
_PERHAPS_NOT_OURS = frozenset({"__tests__", "bin", "build", "fixtures", "obj", "out", "target", "test", "tests"})
"""The same, unless they are the name of a chapter, which they are not at the top of a package."""
_PACKAGE_FILES = frozenset({".git", "Makefile", "package.json", "pom.xml", "pyproject.toml"})

_UNSPELLABLE = re.compile(r"[*{\\\x7f]")
"""What a pattern cannot hold, as in the folder `{{ project }}` of a template."""

_NICKNAMES = {
    "br": "pt-BR",
    "chs": "zh-Hans",
    "cht": "zh-Hant",
    "cn": "zh-CN",
    "cz": "cs",
    "dk": "da",
    "gr": "el",
    "in": "id",
    "iw": "he",
    "jp": "ja",
    "kr": "ko",
    "se": "sv",
    "tw": "zh-TW",
    "ua": "uk",
    "vn": "vi",
    "ptbr": "pt-BR",
    "zhcn": "zh-CN",
    "zhtw": "zh-TW",
}


@cache
def _nicknames() -> dict[str, str]:
    names = list(language_names("en"))
    rare = {tag: tag for _, tag in names if not language_of(tag) and tag not in ("mul", "und", "zxx")}
    return rare | {name.lower(): tag for name, tag in names if len(tag) == 2} | _NICKNAMES


def nickname_of(name: str) -> str | None:
    """The language that people mean by a name that is not its tag, as `jp` and `french`, or a rare one's tag."""
    return _nicknames().get(name.lower())


def meaning_of(name: str) -> str | None:
    return language_of(name) or nickname_of(name)


def is_ours(folder: str) -> bool:
    """Of a path, as far as its last slash."""
    names = folder.split("/")[:-1]
    return _NOT_OURS.isdisjoint(names) and _PERHAPS_NOT_OURS.isdisjoint(names)


class Tree:
    """Names are relative to the root. To be compared with its siblings, the root is there again as `../NAME/`."""

    def __init__(self, root: Path) -> None:
        self.root = root
        self.home = f"../{root.name}/"
        self.names = [name for name in names_below(root) if not _UNSPELLABLE.search(name)]
        self.bilingual = [name for name in self.names if _is_for_both(extension_of(name)) and is_catalogue(root / name)]
        self.extensions: dict[str, list[str]] = {}
        """Of the pages and message files, by their path without it."""
        self.stems: dict[str, list[str]] = {}
        """The same, the other way round."""
        self.namesakes: dict[str, list[str]] = {}
        """The same paths, by the name of the file."""
        self.marks: dict[str, list[Mark]] = {}
        """Of those that have any."""
        self._has_pages, self._folder_marks = cache(has_pages), cache(folder_marks)
        for name in self.names:
            self._add(name)
        if siblings := list(namesakes(root.name, entries(root.parent))):
            for folder in (root.name, *siblings):
                for name in names_below(root.parent / folder):
                    self._add(f"../{folder}/{name}")

    def others(self) -> dict[str, list[str]]:
        """The files that are not the project's own work, by the folder that says so."""
        found: dict[str, list[str]] = {}
        is_package = cache(lambda folder: not _PACKAGE_FILES.isdisjoint(entries(self.root / folder)))
        for name in (*(stem + one for one, stems in self.stems.items() for stem in stems), *self.bilingual):
            if is_ours(name) or name.startswith(self.home):
                continue
            above, is_chapter = "", is_page(name)
            for folder in name.split("/")[:-1]:
                if folder in _NOT_OURS or (
                    folder in _PERHAPS_NOT_OURS and (not is_chapter or not above or is_package(above))
                ):
                    found.setdefault(above + folder, []).append(name)
                    break
                above += f"{folder}/"
        return found

    def _add(self, name: str) -> None:
        extension = extension_of(name)
        if not (is_page(name) or is_workbook(name) or extension.lower() in MESSAGE_EXTENSIONS) or _UNSPELLABLE.search(
            name
        ):
            return
        stem = name.removesuffix(extension)
        self.extensions.setdefault(stem, []).append(extension)
        self.stems.setdefault(extension, []).append(stem)
        folder, slash, base = stem.rpartition("/")
        self.namesakes.setdefault(base, []).append(stem)
        found = [mark._replace(after=mark.after + base) for mark in self._folder_marks(folder + slash, meaning_of)]
        named = [mark._replace(before=folder + slash + mark.before) for mark in name_marks(base, meaning_of)]
        if name.startswith("../"):
            found = [mark for mark in found if mark.before.count("/") == 1] if is_page(name) else []
        else:
            found = [mark for mark in (*named, *found) if is_ours(mark.before)]
        if found and self._is_text(name):
            self.marks[name] = found

    def _is_text(self, name: str) -> bool:
        if is_page(name):
            return not name.rpartition("/")[2].lower().startswith(("requirements", "robots.", "cmakelists."))
        path = self.root / name
        if is_workbook(name):
            return content_of(path) == "document"
        if not holds_messages(path, self._has_pages):
            return False
        return (
            path.suffix != ".xml" or "strings" in path.name or "<string" in (text := head(path)) or "<plurals" in text
        )


@cache
def _is_for_both(extension: str) -> bool:
    return isinstance(format_of(f"name{extension}"), BilingualFormat)
