"""Every way in which the files of a tree may be translations of others, gathered by the patterns that would say so."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from enface.project.kinds import extension_of, is_overlay, is_page
from enface.project.layouts.tree import Tree, is_ours, meaning_of, nickname_of
from enface.project.names import Mark, covers
from enface.project.settings import LANGUAGE

ANY = "**/*"
_MOST_NAMESAKES = 40
_SAMPLE = 2000


class Shape(NamedTuple):
    """Two patterns without their extensions."""

    source: str
    target: str
    is_tagged: bool
    """Whether the path of the source names its language too."""
    is_usual: bool = True


class Match(NamedTuple):
    source: str
    target: str
    tag: str
    """The language as the target's path spells it."""


class Guesses:
    def __init__(self, tree: Tree, source_language: str | None) -> None:
        """Without a language, only the sources whose paths name none are found, and only for a sample."""
        self._tree = tree
        tags = {mark.tag for marks in tree.marks.values() for mark in marks}
        own = (tag for tag in tags if source_language and _stands_for(tag, source_language))
        self._own = sorted(own, key=lambda tag: (meaning_of(tag) != source_language, tag))
        self.matches: dict[tuple[Shape, bool], list[Match]] = {}
        """By their shape and by whether they are pages, the likelier shape of a target first."""
        self.named: dict[tuple[str, bool], dict[str, list[str]]] = {}
        """All that the pattern of a target names, with a source or without, by tag."""
        step = 1 if source_language else 1 + len(tree.marks) // _SAMPLE
        for name, marks in islice(tree.marks.items(), 0, None, step):
            self._add(name, marks)

    def _add(self, name: str, marks: Sequence[Mark]) -> None:
        page = is_page(name)
        found: dict[Shape, Match] = {}
        targets = set()
        for mark in marks:
            if mark.tag in self._own and not mark.is_affixed:
                break
            if mark.tag in self._own or (found and not mark.is_folder):  # README-pt-BR is not README-pt in Breton
                continue
            for shape, stem in self._in_folder(mark, marks[0], name) if mark.is_folder else self._in_name(mark, name):
                targets.add((shape.target, mark.tag))
                if source := self._file(stem, name):
                    found.setdefault(shape, Match(source, name, mark.tag))
        for shape, match in found.items():
            self.matches.setdefault((shape, page), []).append(match)
        for target, tag in targets:
            self.named.setdefault((target, page), {}).setdefault(tag, []).append(name)

    def _file(self, stem: str, target: str) -> str | None:
        """In the same format if there is one. A page may be translated into another."""
        found, own = self._tree.extensions.get(stem), extension_of(target)
        if not found or own in found:
            return stem + own if found else None
        return next((stem + other for other in found if is_page(target) and is_page(stem + other)), None)

    def _is_overlay(self, stem: str, default: str, extension: str) -> bool:
        is_choice = stem in self._tree.extensions and default in self._tree.extensions
        return is_choice and is_overlay(self._tree.root / (stem + extension), self._tree.root / (default + extension))

    def _in_name(self, mark: Mark, name: str) -> Iterator[tuple[Shape, str]]:
        """All pages with the same ending have one shape, which is later narrowed to where they are."""
        page = is_page(name)
        stem = ANY if page and mark.opening else mark.before
        target = stem + mark.opening + LANGUAGE
        for tag in self._own:
            source = mark.before + mark.opening + tag
            if not self._is_overlay(source, mark.before, extension_of(name)):
                yield Shape(stem + mark.opening + tag, target, True), source
        if not mark.opening:
            return
        yield Shape(stem, target, False), mark.before
        *folders, base = mark.before.split("/")
        if page and mark.before not in self._tree.extensions:  # README.md and docs/README.fr.md
            for source in ("/".join((*folders[:depth], base)) for depth in range(len(folders))):
                if source in self._tree.extensions:
                    yield Shape(source, mark.before + mark.opening + LANGUAGE, False, False), source
                    break

    def _in_folder(self, mark: Mark, first: Mark, name: str) -> Iterator[tuple[Shape, str]]:
        ending, slash, rest = mark.after.partition("/") if mark.is_affixed else ("", "", mark.after)
        ending += slash
        target = mark.before + mark.opening + LANGUAGE + mark.closing + ending
        tagged = [mark.before + mark.opening + tag + mark.closing + ending for tag in mark.sources(self._own)]
        plain = [mark.before + ending] if is_page(name) or mark.is_resource else []
        if name.endswith(".xml"):  # colours and sizes lie beside the strings
            for folder in (*plain, *tagged):
                yield Shape(folder + rest, target + rest, folder in tagged), folder + rest
            return
        plugin, sites = mark.site_folders
        if plugin and plain:
            target, rest, plain = target + plugin, rest.removeprefix(plugin), sites
            tagged = [folder + plugin for folder in tagged]
        elif not mark.is_shelved and "/docusaurus-plugin-content-" in name and plain:
            return
        tails = [("", "", rest)]
        if not first.is_folder and first.opening and first.tag == mark.tag:  # fr/guide.fr.md
            bare = rest.removesuffix(first.opening + first.tag)
            ends = (*(first.opening + tag for tag in self._own), "")
            tails += [(end, first.opening + LANGUAGE, bare + end) for end in ends]
        is_found = False
        for folder in (*tagged, *plain):
            for source_end, target_end, path in tails:
                is_found |= folder + path in self._tree.extensions
                yield Shape(folder + ANY + source_end, target + ANY + target_end, folder in tagged), folder + path
        if not is_found and plain and not name.startswith("../"):
            for folder in self._elsewhere(rest, mark.before):
                yield Shape(folder + ANY, target + ANY, False, False), folder + rest

    def _elsewhere(self, rest: str, parent: str) -> Iterator[str]:
        """The folders, not of another language, that hold a file with this relative path.

        A name that may mean something else is a language if it lies in the `parent` of the translations.
        """
        stems = self._tree.namesakes.get(rest.rpartition("/")[2], [])
        for stem in stems if len(stems) <= _MOST_NAMESAKES else ():
            if f"/{stem}".endswith(f"/{rest}") and not stem.startswith("../") and is_ours(stem.removesuffix(rest)):
                marks = self._tree.marks.get(stem + self._tree.extensions[stem][0], ())
                if all(mark.tag in self._own or (mark.is_doubtful and mark.before != parent) for mark in marks):
                    yield stem.removesuffix(rest)


def _stands_for(tag: str, language: str) -> bool:
    return any(meaning and covers(meaning, language) for meaning in (meaning_of(tag), nickname_of(tag)))
