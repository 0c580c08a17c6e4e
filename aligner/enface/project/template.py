"""The enface.toml that describes the translations found in a folder."""

import json
import posixpath
from collections.abc import Iterable, Iterator
from pathlib import Path, PurePosixPath

from enface.documents import is_document
from enface.errors import EnfaceError
from enface.project import conventions
from enface.project.config import VERSION
from enface.project.names import absolute, files_below, language_of, tagged
from enface.project.settings import LANGUAGE, FilePair

_EXAMPLE = '# [[files]]\n# source = "en/**/*.md"\n# target = "{lang}/**/*.md"'


def template(root: Path, source_language: str) -> str:
    root = absolute(root)
    files = list(files_below(root))
    found = (conventions.source_of(path, source_language) for path in files if is_document(path))
    pairs = [pair for pair in found if pair and pair.source.is_relative_to(root) and _names_language(pair, root)]
    languages = sorted({pair.target_language for pair in pairs if pair.target_language})
    glossaries = [path.relative_to(root).as_posix() for path in files if _is_glossary(path, source_language, languages)]
    rules = [
        f"[[files]]\nsource = {_toml(source)}\ntarget = {_toml(target)}" for source, target in _patterns(pairs, root)
    ]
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


def _patterns(pairs: Iterable[FilePair], root: Path) -> list[tuple[str, str]]:
    """Few patterns that cover the pairs, and the files that will join them."""
    patterns: set[tuple[str, str]] = set()
    by_name: dict[tuple[str, str], set[tuple[str, str]]] = {}
    for pair in pairs:
        source, target = (PurePosixPath(path.relative_to(root).as_posix()) for path in (pair.source, pair.target))
        if source.parent != target.parent:
            patterns.add(_by_folder(source, target, pair.target_language))
            continue
        base, separator, _ = next(
            split for split in tagged(target.stem) if language_of(split[2]) == pair.target_language
        )
        endings = source.name.removeprefix(base), f"{separator}{LANGUAGE}{target.suffix}"
        by_name.setdefault(endings, set()).add((source.parent.as_posix(), base))
    for (source_ending, target_ending), places in by_name.items():
        patterns.update((stem + source_ending, stem + target_ending) for stem in _stems(places, source_ending))
    return sorted((source.removeprefix("./"), target.removeprefix("./")) for source, target in patterns)


def _by_folder(source: PurePosixPath, target: PurePosixPath, language: str | None) -> tuple[str, str]:
    folders = target.parent.parts
    for at in reversed(range(len(folders))):
        rest = folders[at + 1 :]
        kept = len(source.parent.parts) - len(rest)
        if language_of(folders[at]) == language and source.parent.parts[kept:] == rest:
            break
    return (
        "/".join([*source.parent.parts[:kept], f"**/*{source.suffix}"]),
        "/".join([*folders[:at], LANGUAGE, f"**/*{target.suffix}"]),
    )


def _stems(places: set[tuple[str, str]], source_ending: str) -> Iterator[str]:
    """A lone README.md does not make a source of every Markdown file beside it; a lone guide.en.md does."""
    folders, bases = ({place[part] for place in places} for part in (0, 1))
    is_tagged = source_ending != posixpath.splitext(f"name{source_ending}")[1]
    folder = min(folders) if len(folders) == 1 else posixpath.join(posixpath.commonpath(folders) or ".", "**")
    if "" in bases:
        yield f"{folder}/"
    elif len(bases) == 1 and not is_tagged:
        yield f"{folder}/{min(bases)}"
    else:
        yield f"{folder}/*"


def _names_language(pair: FilePair, root: Path) -> bool:
    """Whether it is the part of its path below the root that makes a file a translation."""
    names = (*pair.target.relative_to(root).parent.parts, *(tag for _, _, tag in tagged(pair.target.stem)))
    return pair.target_language in map(language_of, names)


def _is_glossary(path: Path, source_language: str, languages: list[str]) -> bool:
    ending = path.suffix.lower()
    if not languages or not (ending == ".tbx" or (ending in (".csv", ".tsv") and path.stem.lower() == "glossary")):
        return False
    from enface.documents.glossary import read_glossary

    try:
        return all(read_glossary(path, source_language, language) for language in languages)
    except EnfaceError:
        return False


def _toml(value: str | list[str]) -> str:
    """JSON's strings and lists are TOML's too."""
    return json.dumps(value, ensure_ascii=False)
