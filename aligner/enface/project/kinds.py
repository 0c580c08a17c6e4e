"""What a file's name says that it holds: a page, messages, or the settings of some tool."""

import re
from functools import lru_cache

from enface.documents import is_document

DATA_EXTENSIONS = frozenset({".json", ".yml", ".yaml", ".xml", ".properties"})
"""Formats of message files in which far more files hold something else."""
MESSAGE_EXTENSIONS = DATA_EXTENSIONS | {".arb", ".strings"}

_SETTINGS = re.compile(
    r"""(package|composer|[tj]sconfig|project|manifest|pom|pubspec|l10n|crowdin|mkdocs|hugo|_?config|docker-compose
        |application|gradle|log4j2?)([._-].*)?\.(json|ya?ml|xml|properties)
      | (requirements.*|constraints|robots|cmakelists)\.txt""",
    re.VERBOSE | re.IGNORECASE,
)


def extension_of(name: str) -> str:
    """As it is written. Quicker than a `Path`, which matters in a large tree."""
    stem, dot, extension = name.rpartition("/")[2].rpartition(".")
    return dot + extension if stem else ""


def is_page(name: str) -> bool:
    """Whether its extension is that of a format for running text."""
    return _is_for_pages(extension_of(name).lower())


def is_settings(name: str) -> bool:
    """Whether it has the name that a well-known tool gives its settings."""
    return _SETTINGS.fullmatch(name.rpartition("/")[2]) is not None


@lru_cache(maxsize=256)
def _is_for_pages(extension: str) -> bool:
    return extension not in MESSAGE_EXTENSIONS and is_document(f"name{extension}")
