"""The enface.toml that describes the translations found in a folder."""

import json
from collections.abc import Iterator
from pathlib import Path

from enface.errors import EnfaceError
from enface.project.config import VERSION
from enface.project.folders import absolute
from enface.project.layouts.catalogues import bilingual_tables
from enface.project.layouts.discovery import discover
from enface.project.layouts.tables import Table, tables_of
from enface.project.layouts.tree import Tree
from enface.project.patterns import Pattern

_EXAMPLE = '# [[files]]\n# source = "en/**/*.md"\n# target = "{lang}/**/*.md"'
_WIDTH = 100


def template(root: Path, source_language: str | None = None) -> str:
    """Without a source language, the files tell which it is."""
    tree = Tree(absolute(root))
    found, layouts = discover(tree, source_language)
    tables = tables_of(layouts, tree)
    source_language, bilingual = bilingual_tables(tree, found if tables else source_language, is_alone=not tables)
    tables += bilingual
    languages = sorted({language for table in tables for language in table.languages})
    open_tables = [table for table in tables if not table.language]
    is_even = all(table.languages == set(languages) for table in open_tables) and bool(languages)
    glossaries = [name for name in tree.names if _is_glossary(tree.root, name, source_language, languages)]
    excluded = _not_ours(tables, tree)
    lines = [
        f"version = {VERSION}",
        f"source-language = {_toml(source_language)}",
        f"target-languages = {_toml(languages)}" if is_even else '# target-languages = ["fr", "pt-BR"]',
        f"glossary = {_toml(glossaries)}" if glossaries else '# glossary = "glossary.{lang}.csv"',
        '# memory = "memory.{lang}.tmx"',
        f"exclude = {_toml(excluded)}" if excluded else '# exclude = ["**/drafts"]',
        "",
        "\n\n".join(["\n".join(_lines(table, is_even)) for table in tables] or [_EXAMPLE]),
        "",
        "# For each code: error, warning, info, hint or off.",
        "[severity]",
        '# omission = "error"',
    ]
    return "\n".join(lines) + "\n"


def _lines(table: Table, are_languages_listed: bool) -> Iterator[str]:
    yield "[[files]]"
    source, target = table.patterns
    if source == target:
        yield f"bilingual = {_toml(target)}"
    else:
        yield from (f"source = {_toml(source)}", f"target = {_toml(target)}")
    if table.language:
        yield f"language = {_toml(table.language)}"
    elif table.needs_list and not are_languages_listed:
        yield f"languages = {_toml(sorted(table.languages))}"


def _not_ours(tables: list[Table], tree: Tree) -> list[str]:
    """The folders of build output and the like that the wildcards reach, and in which nothing was paired."""
    texts = {text for table in tables for text in table.patterns if "*/" in text}
    patterns = [Pattern(text, tree.root) for text in texts]
    paired = {name for table in tables for name in table.files}
    return [
        folder
        for folder, names in sorted(tree.others().items())
        if paired.isdisjoint(names)
        if any(any(pattern.matches(absolute(tree.root / name))) for name in names for pattern in patterns)
    ]


def _is_glossary(root: Path, name: str, source_language: str, languages: list[str]) -> bool:
    is_named = f"/{name.lower()}".endswith((".tbx", "/glossary.csv", "/glossary.tsv"))
    if not languages or not is_named:
        return False
    from enface.documents.glossary import read_glossary

    try:
        return all(read_glossary(root / name, source_language, language) for language in languages)
    except EnfaceError:
        return False


def _toml(value: str | list[str]) -> str:
    """JSON's strings and lists are TOML's too."""
    text = json.dumps(value, ensure_ascii=False)
    if isinstance(value, str) or len(text) <= _WIDTH:
        return text
    rows = [""]
    for item in value:
        if rows[-1] and len(rows[-1]) + len(item) > _WIDTH:
            rows.append("")
        rows[-1] += f" {_toml(item)},"
    return "[\n" + "".join(f" {row}\n" for row in rows) + "]"
