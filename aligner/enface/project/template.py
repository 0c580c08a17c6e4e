"""The enface.toml that describes the translations found in a folder."""

import json
import posixpath
from collections.abc import Iterable, Iterator
from pathlib import Path

from enface.documents import is_document
from enface.errors import EnfaceError
from enface.project import conventions
from enface.project.config import VERSION
from enface.project.folders import absolute, files_below
from enface.project.names import Mark
from enface.project.settings import LANGUAGE

_EXAMPLE = '# [[files]]\n# source = "en/**/*.md"\n# target = "{lang}/**/*.md"'


def template(root: Path, source_language: str) -> str:
    root = absolute(root)
    files = list(files_below(root))
    pairs = list(_pairs(files, root, source_language))
    languages = sorted({mark.language for _, mark, _ in pairs})
    glossaries = [path.relative_to(root).as_posix() for path in files if _is_glossary(path, source_language, languages)]
    rules = [f"[[files]]\nsource = {_toml(source)}\ntarget = {_toml(target)}" for source, target in _patterns(pairs)]
    lines = [
        f"version = {VERSION}",
        f"source-language = {_toml(source_language)}",
        f"target-languages = {_toml(languages)}" if languages else '# target-languages = ["fr", "pt-BR"]',
        f"glossary = {_toml(glossaries)}" if glossaries else '# glossary = "glossary.{lang}.csv"',
        '# memory = "memory.{lang}.tmx"',
        '# exclude = ["**/drafts"]',
        "",
        "\n\n".join(rules or [_EXAMPLE]),
        "",
        "# For each code: error, warning, info, hint or off.",
        "[severity]",
        '# omission = "error"',
    ]
    return "\n".join(lines) + "\n"


def _pairs(files: Iterable[Path], root: Path, source_language: str) -> Iterator[tuple[str, Mark, str]]:
    """Each source, with its translation's mark and file extension, where both it and the mark lie below the root."""
    top = posixpath.join(root.as_posix(), "")
    for target in filter(is_document, files):
        if found := conventions.marked_source(target, source_language):
            source, mark = found[0].as_posix(), found[1]
            if source.startswith(top) and mark.before.startswith(top):
                yield source.removeprefix(top), mark._replace(before=mark.before.removeprefix(top)), target.suffix


def _patterns(pairs: Iterable[tuple[str, Mark, str]]) -> list[tuple[str, str]]:
    """Few patterns that cover the pairs, and the files that will join them."""
    patterns: set[tuple[str, str]] = set()
    by_name: dict[tuple[str, str], set[tuple[str, str]]] = {}
    for source, mark, extension in pairs:
        marked = mark.opening + LANGUAGE
        if mark.is_folder:
            stem, source_extension = posixpath.splitext(source)
            sources = f"{stem.removesuffix(mark.after)}**/*{source_extension}"
            patterns.add((sources, f"{mark.before}{marked}/**/*{extension}"))
        else:
            folder, _, base = mark.before.rpartition("/")
            by_name.setdefault((source.removeprefix(mark.before), marked + extension), set()).add((folder or ".", base))
    for (source_tail, target_tail), places in by_name.items():
        patterns.update((stem + source_tail, stem + target_tail) for stem in _stems(places, source_tail))
    return sorted((source.removeprefix("./"), target.removeprefix("./")) for source, target in patterns)


def _stems(places: set[tuple[str, str]], source_tail: str) -> Iterator[str]:
    """A lone README.md does not make a source of every Markdown file beside it; a lone guide.en.md does."""
    folders, bases = ({place[part] for place in places} for part in (0, 1))
    is_tagged = source_tail != posixpath.splitext(f"name{source_tail}")[1]
    folder = min(folders) if len(folders) == 1 else posixpath.join(posixpath.commonpath(folders) or ".", "**")
    if "" in bases:
        yield f"{folder}/"
    elif len(bases) == 1 and not is_tagged:
        yield f"{folder}/{min(bases)}"
    else:
        yield f"{folder}/*"


def _is_glossary(path: Path, source_language: str, languages: list[str]) -> bool:
    extension = path.suffix.lower()
    is_named = extension == ".tbx" or (extension in (".csv", ".tsv") and path.stem.lower() == "glossary")
    if not languages or not is_named:
        return False
    from enface.documents.glossary import read_glossary

    try:
        return all(read_glossary(path, source_language, language) for language in languages)
    except EnfaceError:
        return False


def _toml(value: str | list[str]) -> str:
    """JSON's strings and lists are TOML's too."""
    return json.dumps(value, ensure_ascii=False)
