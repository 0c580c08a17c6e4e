"""The enface.toml that describes the translations found in a folder."""

import json
from collections.abc import Iterator
from pathlib import Path

from enface.errors import EnfaceError
from enface.project.catalogues import bilingual_tables
from enface.project.config import VERSION
from enface.project.discovery import discover
from enface.project.folders import absolute
from enface.project.kinds import is_page
from enface.project.patterns import Pattern
from enface.project.tables import Table, tables_of
from enface.project.tree import NOT_OURS, PERHAPS_NOT_OURS, Tree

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
    excluded = sorted({folder for table in tables for folder in _not_ours(table, tree)})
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
    elif table.has_strays and not are_languages_listed:
        yield f"languages = {_toml(sorted(table.languages))}"


def _not_ours(table: Table, tree: Tree) -> Iterator[str]:
    """The folders of build output and the like that a table's wildcards reach, and in which it has no pair."""
    text = table.patterns[0]
    if "*/" not in text:
        return
    pattern, top = Pattern(text, tree.root), text.partition("*")[0].rpartition("/")[0]
    suspects = (name for name in tree.others if name.startswith(top) and name.startswith("../") == top.startswith(".."))
    folders = set()
    for name in suspects:
        if any(pattern.matches(absolute(tree.root / name))):
            parts = name.split("/")[:-1]
            chapters = (3 if name.startswith("../") else 1) if is_page(name) else len(parts)
            ends = (
                at for at, part in enumerate(parts) if part in NOT_OURS or (part in PERHAPS_NOT_OURS and at < chapters)
            )
            folders.add("/".join(parts[: next(ends, -1) + 1]))
    yield from (one for one in folders if one and not any(name.startswith(f"{one}/") for name in table.sources))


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
