"""Reading enface.toml, and naming what is wrong with it."""

from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from enface.checks import CHECKS
from enface.checks.finding import SEVERITIES
from enface.documents import is_bilingual
from enface.encoder import store
from enface.errors import EnfaceError
from enface.languages.tags import normalise
from enface.project.patterns import EXTENSIONS, Pattern
from enface.project.settings import LANGUAGE, Settings

CONFIG_NAME = "enface.toml"
VERSION = 1

_KEYS = (
    *("version", "source-language", "target-languages", "files", "exclude"),
    *("glossary", "memory", "model", "encoder", "encoding", "lines", "severity"),
)
_TYPE_NAMES = {str: "a string", bool: "true or false", int: "a number", dict: "a table", list: "a list"}


@dataclass(frozen=True)
class Rule:
    """One `[[files]]` table. The wildcards stand for the same in both patterns."""

    source: Pattern
    target: Pattern
    language: str | None
    languages: tuple[str, ...]
    """The only ones that `{lang}` stands for, if any are listed."""

    @property
    def is_bilingual(self) -> bool:
        return self.source is self.target


@dataclass(frozen=True)
class Config:
    source_language: str | None
    target_languages: tuple[str, ...]
    rules: tuple[Rule, ...]
    exclude: tuple[Pattern, ...]
    settings: Settings


def read_config(path: Path, text: str | None = None) -> Config:
    import tomllib

    from enface.documents.decoding import read_text

    try:
        text = read_text(path) if text is None else text
    except EnfaceError as error:
        if "--encoding" not in str(error):
            raise
        raise EnfaceError(f"{path}: is not UTF-8: save it as that") from error  # the option does not reach this file
    try:
        return _config(tomllib.loads(text), path.parent)
    except (tomllib.TOMLDecodeError, EnfaceError, RecursionError) as error:
        raise EnfaceError(f"{path}: {error}") from error


def unknown(kind: str, name: str, known: Collection[str]) -> str:
    """The complaint about a misspelt name, with the nearest right one."""
    from difflib import get_close_matches

    close = get_close_matches(name.lower().replace("_", "-"), known, 1)
    return f"unknown {kind} '{name}'; " + (f"did you mean '{close[0]}'?" if close else f"use {', '.join(known)}")


def _config(table: dict[str, Any], root: Path) -> Config:
    if (version := _value(table, "version", int) or VERSION) > VERSION:
        raise EnfaceError(f"version {version} needs a newer Enface")
    _only(table, _KEYS, "key")
    source_language = _language(table, "source-language")
    model = _value(table, "model", str)
    encoder = _value(table, "encoder", str)
    if encoder and encoder != store.NONE:
        encoder = str(root / encoder)
    languages = _languages(table, "target-languages")
    return Config(
        source_language,
        languages,
        tuple(_rule(rule, root, source_language or "en", languages) for rule in _tables(table, "files")),
        tuple(Pattern(text, root) for text in _strings(table, "exclude")),
        Settings(
            encoding=_value(table, "encoding", str),
            lines=bool(_value(table, "lines", bool)),
            model=root / model if model else None,
            glossary=tuple(root / name for name in _strings(table, "glossary")),
            memory=tuple(root / name for name in _strings(table, "memory")),
            severities=valid_severities(_value(table, "severity", dict) or {}),
            encoder=store.chosen(None) or encoder,  # the variable knows this machine, and the file does not
        ),
    )


def _rule(table: dict[str, Any], root: Path, source_language: str, listed: tuple[str, ...]) -> Rule:
    _only(table, ("source", "target", "bilingual", "language", "languages"), "key in [[files]]")
    source, target, bilingual = (_value(table, key, str) for key in ("source", "target", "bilingual"))
    if (source or target) if bilingual else not (source and target):
        raise EnfaceError("each [[files]] needs both 'source' and 'target', or else 'bilingual' alone")
    for text in filter(None, (source, target, bilingual)):
        if "{" in EXTENSIONS.sub("", text).replace(LANGUAGE, ""):
            raise EnfaceError(f"'{text}': the only name that a pattern knows is {LANGUAGE}")
    targets = Pattern(bilingual, root, is_bilingual) if bilingual else Pattern(target, root)
    sources = targets if bilingual else Pattern(source.replace(LANGUAGE, source_language), root)
    if sources.wildcards != targets.wildcards:
        raise EnfaceError(f"'{source}' and '{target}' must have the same wildcards, in the same order")
    return Rule(sources, targets, _language(table, "language"), _languages(table, "languages") or listed)


def valid_severities(table: dict[str, Any]) -> dict[str, str]:
    _only(table, CHECKS, "code in [severity]")
    for code in table:
        if _value(table, code, str) not in (known := (*SEVERITIES, "off")):
            raise EnfaceError(f"{code}: {unknown('severity', table[code], known)}")
    return table


def _only(table: dict[str, Any], known: Collection[str], kind: str) -> None:
    for key in table:
        if key not in known:
            raise EnfaceError(
                f"'{key}' must stand above the first table" if key in _KEYS else unknown(kind, key, known)
            )


def _value(table: dict[str, Any], key: str, kind: type) -> Any:
    if key in table and type(table[key]) is not kind:
        raise EnfaceError(f"'{key}' must be {_TYPE_NAMES[kind]}")
    return table.get(key)


def _language(table: dict[str, Any], key: str) -> str | None:
    return None if (tag := _value(table, key, str)) is None else normalise(tag)


def _languages(table: dict[str, Any], key: str) -> tuple[str, ...]:
    return tuple(normalise(tag) for tag in _strings(table, key))


def _strings(table: dict[str, Any], key: str) -> list[str]:
    value = table.get(key, [])
    values = value if isinstance(value, list) else [value]
    if not all(isinstance(one, str) and one and "\0" not in one for one in values):
        raise EnfaceError(f"'{key}' must be a string or a list of strings")
    return values


def _tables(table: dict[str, Any], key: str) -> list[dict[str, Any]]:
    value = table.get(key, [])
    values = value if isinstance(value, list) else [value]
    if not all(isinstance(one, dict) for one in values):
        raise EnfaceError(f"'{key}' must be [[{key}]] tables, each with 'source' and 'target'")
    return values
