"""From layouts to few `[[files]]` tables, which also cover the files that will join them."""

import posixpath
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace

from enface.project.kinds import extension_of, is_page, kin_of
from enface.project.layouts.discovery import Layout
from enface.project.layouts.guesses import ANY
from enface.project.layouts.tree import Tree
from enface.project.names import language_of
from enface.project.settings import LANGUAGE

_SITE = re.compile(r"(?:.*/)?(?:content|docs?)/")
_MANY = 4
"""From this many tables that are alike, a wildcard is the better way to say it."""


@dataclass
class Table:
    source: str
    target: str
    """Without their extensions. They are the same for bilingual files."""
    extensions: tuple[set[str], set[str]]
    languages: set[str]
    language: str | None = None
    needs_list: bool = False
    """Whether `{lang}` by itself would stand for a name that is no language, or not for one that is."""
    files: set[str] = field(default_factory=set)
    """Those that it pairs."""

    @property
    def patterns(self) -> tuple[str, str]:
        source, target = map(_ending, self.extensions)
        return self.source + source, self.target + target


def tables_of(layouts: Iterable[Layout], tree: Tree) -> list[Table]:
    tables = [table for layout in layouts for part in _placed(layout) for table in _spelt(part, tree)]
    return shortened(tables)


def shortened(tables: list[Table]) -> list[Table]:
    for widen in (_any_version, _any_folder, _any_name):
        tables = _merged(widen(tables))
    return sorted(tables, key=lambda table: (table.source, table.target))


def folder_of(names: Iterable[str]) -> str:
    """The pattern of the folders that hold these files."""
    folders = {posixpath.dirname(name) for name in names}
    return (
        posixpath.join(min(folders), "") if len(folders) == 1 else posixpath.join(posixpath.commonpath(folders), "**/")
    )


def _placed(layout: Layout) -> Iterator[Layout]:
    """Narrow `**/*.{lang}` to where such files are."""
    shape = layout.shape
    if not shape.target.startswith(ANY):
        yield layout
        return
    ending = shape.source.removeprefix(ANY)
    bases = {one: posixpath.splitext(one.source)[0].removesuffix(ending) for one in layout.matches}
    tops: dict[tuple[str, object], set[str]] = {}
    for match, base in bases.items():
        tops.setdefault((base.partition("/")[0] if "/" in base else "", kin_of(extension_of(match.source))), set()).add(
            base
        )
    stems = {base: stem for group in tops.values() for base, stem in _stems(group, shape.is_tagged)}
    for stem in set(stems.values()):
        matches = [match for match, base in bases.items() if stems[base] == stem]
        own = shape._replace(source=stem + ending, target=stem + shape.target.removeprefix(ANY))
        strays = [name for name in layout.strays if name.startswith(stem.partition("*")[0])]
        yield replace(layout, shape=own, matches=matches, strays=strays)


def _stems(bases: set[str], is_tagged: bool) -> Iterator[tuple[str, str]]:
    """A pattern for each path, which has lost its ending. A lone README.md does not make sources of its neighbours."""
    names = {posixpath.basename(base) for base in bases}
    folder = folder_of(bases)
    is_few = all(name.isupper() or name.lower() == "readme" for name in names) or (not folder and len(names) == 1)
    if is_few and not is_tagged:
        return ((base, folder + posixpath.basename(base)) for base in bases)
    site = _SITE.match(folder)
    return ((base, site[0] + ANY if site and not is_tagged else folder + "*") for base in bases)


def _spelt(layout: Layout, tree: Tree) -> Iterator[Table]:
    """One table with `{lang}`, and one for each language whose folder it cannot stand for."""
    source, target = layout.shape[:2]
    extensions = _extensions(layout, tree)
    files = {name.removeprefix(tree.home) for match in layout.matches for name in match[:2]}
    table = Table(source.removeprefix(tree.home), target, extensions, set(), None, bool(layout.strays), files)
    for tag in sorted({match.tag for match in layout.matches}):
        language, spelt = layout.languages[tag], target.replace(LANGUAGE, tag)
        if language in (language_of(tag), tag) and not spelt.startswith(tree.home):
            table.languages.add(language)
            table.needs_list |= not language_of(tag)
        else:
            yield replace(
                table, target=spelt.removeprefix(tree.home), languages={language}, language=language, needs_list=False
            )
    if table.languages:
        yield table


def _extensions(layout: Layout, tree: Tree) -> tuple[set[str], set[str]]:
    """Those of the pairs, and in a folder the format's others too: `.mdx` pages that nobody has translated yet."""
    sources, targets = ({extension_of(match[side]) for match in layout.matches} for side in (0, 1))
    if "*" not in layout.shape.source:
        return sources, targets
    kin = {other for extension in sources for other in kin_of(extension)} - sources
    folder = layout.shape.source.partition("*")[0]
    more = {one for one in kin if any(stem.startswith(folder) for stem in tree.stems.get(one, ()))}
    if (sources | kin) & targets:
        return sources | targets | more, sources | targets | more
    return sources | more, targets


def _ending(extensions: set[str]) -> str:
    return min(extensions) if len(extensions) == 1 else f".{{{','.join(sorted(one[1:] for one in extensions))}}}"


def _any_version(tables: list[Table]) -> Iterator[Table]:
    for table in tables:
        version = re.search(r"versioned_docs(/version-[^/]+/)", table.source)
        if version and version[1] in table.target:
            source, target = (text.replace(version[1], "/version-*/") for text in (table.source, table.target))
            table = replace(table, source=source, target=target)
        yield table


def _any_folder(tables: list[Table]) -> Iterator[Table]:
    """The same layout in many packages."""
    groups: dict[tuple[str, str, str], list[tuple[list[str], Table]]] = {}
    for table in tables:
        shared = posixpath.commonprefix([table.source.split("/")[:-1], table.target.split("/")[:-1]])
        above = list(shared)[: next((at for at, name in enumerate(shared) if re.search("[*{]", name)), None)]
        source, target = ("/".join(text.split("/")[len(above) :]) for text in (table.source, table.target))
        groups.setdefault((source, target, _kind(table)), []).append((above, table))
    for (source, target, _), group in groups.items():
        if len(group) < _MANY or source.startswith(("*", "../")) or target.startswith("../"):
            yield from (table for _, table in group)
            continue
        start = list(posixpath.commonprefix([above for above, _ in group]))
        end = list(posixpath.commonprefix([above[len(start) :][::-1] for above, _ in group]))[::-1]
        folder = "/".join((*start, "**", *end, ""))
        yield from (replace(table, source=folder + source, target=folder + target) for _, table in group)


def _any_name(tables: list[Table]) -> Iterator[Table]:
    """Many bundles of messages, each with the language at the end of its name."""
    groups: dict[tuple[str, ...], list[Table]] = {}
    for table in tables:
        base, opening = table.target.removesuffix(LANGUAGE)[:-1], table.target.removesuffix(LANGUAGE)[-1:]
        is_bundle = table.target.endswith(LANGUAGE) and opening in "._-" and table.source.startswith(base)
        if is_bundle and opening and _kind(table):
            key = table.source.removeprefix(base), opening + LANGUAGE, _ending(table.extensions[0])
            groups.setdefault(key, []).append(table)
        else:
            yield table
    for (source, target, _), group in groups.items():
        stem = folder_of(name for table in group for name in table.files) + "*"
        yield from (
            group if len(group) < _MANY else (replace(one, source=stem + source, target=stem + target) for one in group)
        )


def _merged(tables: Iterable[Table]) -> list[Table]:
    merged: dict[tuple[object, ...], Table] = {}
    for table in tables:
        key = table.source, table.target, table.language, _kind(table)
        if (first := merged.setdefault(key, table)) is not table:
            extensions = first.extensions[0] | table.extensions[0], first.extensions[1] | table.extensions[1]
            merged[key] = replace(
                first,
                extensions=extensions,
                languages=first.languages | table.languages,
                needs_list=first.needs_list or table.needs_list,
                files=first.files | table.files,
            )
    return list(merged.values())


def _kind(table: Table) -> str:
    """Pages of all formats may share a table, and other files only with their like."""
    extension = min(table.extensions[1])
    return "" if is_page(f"name{extension}") else extension
