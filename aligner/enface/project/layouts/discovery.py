"""Choosing, of all the ways in which a tree's files may be paired, those that names and texts bear out."""

import posixpath
import re
from collections import Counter
from dataclasses import dataclass

from enface.languages import LANGUAGES
from enface.languages.tags import primary, standard
from enface.project.evidence import Texts
from enface.project.folders import head
from enface.project.kinds import extension_of
from enface.project.layouts.guesses import ANY, Guesses, Match, Shape
from enface.project.layouts.tree import Tree, meaning_of, nickname_of
from enface.project.names import covers, is_doubtful, language_of
from enface.project.settings import LANGUAGE

_GENERATED = re.compile(r"""<meta\s+name=["']?generator""", re.IGNORECASE)
_FEW = 3
"""Fewer files may have the same names by chance."""
_RESOURCES = (f"values-{LANGUAGE}/", f"{LANGUAGE}.lproj/")


@dataclass
class Layout:
    shape: Shape
    matches: list[Match]
    languages: dict[str, str]
    """By the tags in the paths."""
    strays: list[str]
    """The files that the target's pattern names, though what stands for their language is none."""


def discover(tree: Tree, source_language: str | None) -> tuple[str, list[Layout]]:
    """The language of the sources, which is found if it is not given, and the layouts of their translations."""
    texts = Texts(tree.root)
    if source_language:
        return source_language, _Judge(tree, texts, source_language, is_given=True).layouts()
    languages = dict.fromkeys(filter(None, (_of_unmarked_sources(tree, texts), "en")))
    found = {language: _Judge(tree, texts, language).layouts() for language in languages}
    if not any(found.values()) and (commonest := _commonest(tree)):
        found = {"en": [], commonest: _Judge(tree, texts, commonest).layouts()}
    return max(found.items(), key=lambda one: sum(len(layout.matches) for layout in one[1]))


def _of_unmarked_sources(tree: Tree, texts: Texts) -> str | None:
    groups = (matches for (shape, _), matches in Guesses(tree, None).matches.items() if shape.is_usual)
    largest = max(groups, key=len, default=[])
    language = _of_sources(largest, texts)
    tags = {meaning_of(match.tag) for match in largest}
    if language == "zh" and "zh" not in tags and tags & {"zh-TW", "zh-HK", "zh-Hant"}:
        return "zh-CN"
    return language


def _of_sources(matches: list[Match], texts: Texts) -> str | None:
    """Filler text and lists of names are taken for rare languages."""
    language = texts.language(sorted({match.source for match in matches}))
    return language if language in LANGUAGES else None


def _commonest(tree: Tree) -> str | None:
    counts = Counter(marks[0].language for marks in tree.marks.values() if not marks[0].is_doubtful)
    return max(sorted(counts), key=counts.__getitem__, default=None)


def _narrowed(shape: Shape, matches: list[Match]) -> Shape:
    """To the folder that has sources: Docusaurus keeps the source of most messages in its code."""
    above = shape.source.partition(ANY)[0]
    below = posixpath.commonpath([posixpath.dirname(match.source.removeprefix(above)) for match in matches])
    source, target = (text.replace(ANY, posixpath.join(below, ANY)) for text in shape[:2])
    return shape._replace(source=source, target=target)


class _Judge:
    def __init__(self, tree: Tree, texts: Texts, source_language: str, is_given: bool = False) -> None:
        self._tree, self._texts, self._source_language, self._is_given = tree, texts, source_language, is_given
        self._guesses = Guesses(tree, source_language)
        self._proven: dict[str, str] = {}

    def layouts(self) -> list[Layout]:
        """The shape that explains most files has them, and a folder of translations has one folder of sources."""
        found: list[Layout] = []
        taken: set[str] = set()
        folders: set[tuple[str, bool]] = set()
        for (shape, page), matches in sorted(self._guesses.matches.items(), key=lambda one: -len(one[1])):
            free = [match for match in matches if match.target not in taken and match.source not in taken]
            folder = shape.target.partition(ANY)[0]
            is_around = (
                ANY in shape.target and folder and any(one.startswith(folder) and its == page for one, its in folders)
            )
            if len(free) < (_FEW if is_around else 1) or (folder, page) in folders:
                continue
            if layout := self._layout(shape, page, free):
                found.append(layout)
                taken.update(match.target for match in layout.matches)
                if LANGUAGE in folder:
                    folders.add((folder, page))
        written = [layout for layout in found if not self._is_built(layout.matches[0].target)]
        return written or found

    def _layout(self, shape: Shape, page: bool, matches: list[Match]) -> Layout | None:
        named, home = self._guesses.named[shape.target, page], self._tree.home
        if shape.source.startswith("../") and not shape.source.startswith(home):
            matches = [match for match in matches if match.target.startswith(home)]
        if not shape.is_usual and ANY in shape.source:
            sources = {match.source for match in matches}
            if len(sources) < 2 or 2 * len(matches) < sum(map(len, named.values())):
                return None
        by_tag: dict[str, list[Match]] = {}
        for match in matches:
            by_tag.setdefault(match.tag, []).append(match)
        has_company = any(not is_doubtful(own) for own in map(language_of, by_tag) if own)
        languages = {
            tag: language
            for tag, group in by_tag.items()
            if has_company or language_of(tag) or nickname_of(tag) != tag.lower()  # `new` is Newari, in company
            if (language := self._language(shape, page, group, has_company and shape.is_tagged))
        }
        matches = self._of_real_formats([match for match in matches if match.tag in languages], languages)
        if not matches or (page and not shape.is_tagged and self._is_foreign(matches)):
            return None
        if not page and 2 * len(matches) <= sum(map(len, named.values())):
            shape = _narrowed(shape, matches)
        strays = (tag for tag in named if (own := language_of(tag)) and own != languages.get(tag))
        doubtful = (tag for tag in strays if tag in by_tag or is_doubtful(language_of(tag) or ""))
        return Layout(shape, matches, languages, [name for tag in doubtful for name in named[tag]])

    def _language(self, shape: Shape, page: bool, matches: list[Match], is_listed: bool) -> str | None:
        """The language that a tag stands for here, if any. It `is_listed` with the source's and another plain one."""
        tag, pairs = matches[0].tag, [match[:2] for match in matches]
        own, nickname = language_of(tag), nickname_of(tag)
        if own and any(folder in shape.target for folder in _RESOURCES):
            return own
        if not page and tag in self._proven:
            return self._proven[tag]
        is_folder = f"/{LANGUAGE}/" in f"/{shape.target}"
        is_mirror = is_listed and (not page or not is_folder or (len(matches) >= _FEW and standard(tag) in LANGUAGES))
        if own and not nickname and shape.is_usual and (is_mirror or not is_doubtful(own)):
            return own
        if own and nickname and self._texts.language([pair[1] for pair in pairs]) not in (primary(nickname), None):
            nickname = None
        language = nickname or own or ""
        verdict = self._texts.are_translated(pairs, language, self._source_language)
        if verdict is None and own:
            verdict = shape.is_tagged or standard(language) in LANGUAGES
        if verdict and not page:
            self._proven[tag] = language
        return language if verdict else None

    def _of_real_formats(self, matches: list[Match], languages: dict[str, str]) -> list[Match]:
        """A few templates or lists among the pages count only if they are translated."""
        by_format: dict[str, list[Match]] = {}
        for match in matches:
            by_format.setdefault(extension_of(match.target).lower(), []).append(match)
        for extension in (".txt", ".html"):
            group = by_format.get(extension, [])
            if group and 2 * len(group) <= len(matches):
                pairs = [match[:2] for match in group]
                is_real = self._texts.are_translated(pairs, languages[group[0].tag], self._source_language)
                if not is_real or self._is_built(group[0].target):
                    del by_format[extension]
        return [match for group in by_format.values() for match in group]

    def _is_foreign(self, matches: list[Match]) -> bool:
        """Whether these sources are plainly in another language than the one that is being tried."""
        found = None if self._is_given else _of_sources(matches, self._texts)
        return found is not None and not covers(found, standard(self._source_language))

    def _is_built(self, name: str) -> bool:
        is_published = name.endswith(".html") and not {"public", "site"}.isdisjoint(name.split("/"))
        return is_published or (name.endswith(".html") and bool(_GENERATED.search(head(self._tree.root / name))))
