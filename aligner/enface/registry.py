"""Packages that hold one module for each language, format, check, export or method."""

import pkgutil
import re
from collections.abc import Iterator, Mapping
from functools import cached_property
from importlib import import_module
from typing import TypeVar

Descriptor = TypeVar("Descriptor")


class Registry(Mapping[str, Descriptor]):
    """The descriptors of a package's modules, by the module's name with `-` for `_`.

    Adding a module is all it takes to add an entry. The names come from the folder, so a module is imported only when
    its descriptor is asked for. A module whose name starts with `_` is a helper, and no entry.
    """

    def __init__(self, package: str, attribute: str) -> None:
        self._package, self._attribute = package, attribute
        self._loaded: dict[str, Descriptor] = {}

    @cached_property
    def _modules(self) -> dict[str, str]:
        names = (module.name for module in pkgutil.iter_modules(import_module(self._package).__path__))
        return {name.replace("_", "-"): f"{self._package}.{name}" for name in names if not name.startswith("_")}

    def __getitem__(self, name: str) -> Descriptor:
        if name not in self._loaded:
            self._loaded[name] = getattr(import_module(self._modules[name]), self._attribute)
        return self._loaded[name]

    def likeliest(self, extension: str) -> Iterator[tuple[str, Descriptor]]:
        """All entries, but first those whose name a file extension abbreviates, so that a search imports few."""
        letters = ".*".join(map(re.escape, extension[1:12]))
        return ((name, self[name]) for name in sorted(self, key=lambda name: not re.match(letters, name)))

    def __contains__(self, name: object) -> bool:
        return name in self._modules

    def __iter__(self) -> Iterator[str]:
        return iter(self._modules)

    def __len__(self) -> int:
        return len(self._modules)
