"""Enface puts a translation face to face with its source.

>>> alignment = enface.align(enface.read("guide.en.md"), enface.read("guide.fr.md"))
>>> findings = enface.check(alignment)
>>> enface.export(alignment, "guide.tmx")

The names in `__all__` are the public API. Each loads when it is first used.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from enface.alignment import Alignment, Link
    from enface.checks.finding import Finding, Place
    from enface.documents import read
    from enface.documents.model import Document, Sentence
    from enface.errors import Cancelled, EnfaceError
    from enface.project.api import align, check, differences, export

    __version__: str

__all__ = [
    "Alignment",
    "Cancelled",
    "Document",
    "EnfaceError",
    "Finding",
    "Link",
    "Place",
    "Sentence",
    "align",
    "check",
    "differences",
    "export",
    "read",
]

_HOMES = {
    "checks.finding": ("Finding", "Place"),
    "documents": ("read",),
    "documents.model": ("Document", "Sentence"),
    "alignment": ("Alignment", "Link"),
    "errors": ("Cancelled", "EnfaceError"),
    "project.api": ("align", "check", "differences", "export"),
}


def __dir__() -> list[str]:
    return [*__all__, "__version__"]


if not TYPE_CHECKING:  # or a type checker would accept any misspelt name

    def __getattr__(name):
        if name == "__version__":
            return import_module("importlib.metadata").version("enface")
        for module, names in _HOMES.items():
            if name in names:
                return getattr(import_module(f"enface.{module}"), name)
        raise AttributeError(f"module 'enface' has no attribute {name!r}")
