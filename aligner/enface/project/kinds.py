"""What a file's path says that it holds: a page, messages, or the settings of some tool."""

import re
from collections.abc import Callable
from functools import lru_cache
from pathlib import Path

from enface.documents import is_document
from enface.documents.descriptor import format_of
from enface.project.folders import entries, size
from enface.project.names import language_of

_MESSAGES_ONLY = frozenset({".arb", ".strings", ".properties"})
MESSAGE_EXTENSIONS = _MESSAGES_ONLY | {".json", ".yml", ".yaml", ".xml"}
_WORKBOOK = ".xlsx"

_SETTINGS = re.compile(
    r"""(package(-lock)?|composer|[tj]sconfig.*)\.json | (pom|AndroidManifest)\.xml | (gradle.*|log4j2?)\.properties
      | (pubspec|l10n|crowdin|mkdocs|hugo|_config|docker-compose)([.-].*)?\.ya?ml | application(-.*)?\.properties""",
    re.VERBOSE,
)
_ABOUT_MESSAGES = re.compile(
    r"(?<![a-z])(i18n|l10n|intl|nls|lang(uage)?s?|locales?|locali[sz]ations?|translations?|messages|strings)(?![a-z])",
    re.IGNORECASE,
)


def extension_of(name: str) -> str:
    """As it is written. Quicker than a `Path`, which matters in a large tree."""
    stem, dot, extension = name.rpartition("/")[2].rpartition(".")
    return dot + extension if stem else ""


def is_page(name: str) -> bool:
    """Whether its extension is that of a format for running text."""
    return _is_for_pages(extension_of(name).lower())


def is_workbook(name: str) -> bool:
    """Most spreadsheets hold data. So one is no page, and counts only where a translation is named after it."""
    return extension_of(name).lower() == _WORKBOOK


@lru_cache(maxsize=256)
def kin_of(extension: str) -> frozenset[str]:
    """The extensions that one site uses side by side: those of its format, with MDX among those of Markdown."""
    format = format_of("name.md" if extension == ".mdx" else f"name{extension}")
    own = frozenset(format.extensions if format else (extension,))
    return own | {".mdx"} if ".md" in own else own


def is_settings(name: str) -> bool:
    """Whether it has the name that a well-known tool gives its settings, in a format that messages have too."""
    return _SETTINGS.fullmatch(name) is not None


def has_pages(folder: Path) -> bool:
    return any(is_page(name) and not name.lower().startswith(("readme", "licen")) for name in entries(folder))


def holds_messages(path: Path, has_pages: Callable[[Path], bool] = has_pages) -> bool:
    """Most JSON, YAML and XML files hold something else, so their names or their folders have to speak for them."""
    extension, parts = path.suffix.lower(), path.parts[-4:]
    if extension not in MESSAGE_EXTENSIONS or is_settings(path.name) or path.name.startswith("_"):
        return False
    if extension == ".xml":
        return path.parent.name.partition("-")[0] == "values" or path.stem.startswith("strings")
    if extension in _MESSAGES_ONLY or language_of(path.stem) or _ABOUT_MESSAGES.search(path.stem):
        return True
    is_placed = _ABOUT_MESSAGES.search("/".join(parts)) or language_of(path.parent.name)
    return bool(is_placed) and not has_pages(path.parent)


def is_overlay(path: Path, default: Path) -> bool:
    """Whether a file such as `messages_en.properties` only amends the default one, which is then the source."""
    return path.suffix in (".properties", ".xml") and 2 * size(path) < size(default)


def is_translatable(path: Path, has_pages: Callable[[Path], bool] = has_pages) -> bool:
    """Whether it may be paired by its name alone."""
    return is_page(path.name) or is_workbook(path.name) or holds_messages(path, has_pages)


@lru_cache(maxsize=256)
def _is_for_pages(extension: str) -> bool:
    return extension not in MESSAGE_EXTENSIONS and extension != _WORKBOOK and is_document(f"name{extension}")
