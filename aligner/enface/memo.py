"""Remembering what was worked out from users' text, for no longer than that text is in use."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any, TypeVar, cast

Function = TypeVar("Function", bound=Callable[..., Any])


class Memo:
    """The results of pure functions. They go when the memo's owner does. Any thread may use it."""

    def __init__(self) -> None:
        self._functions: dict[object, object] = {}

    def of(self, function: Function, size: int = 1 << 15) -> Function:
        """The function, remembering its latest `size` results: by default, those for the sentences of a long book."""
        if function not in self._functions:
            self._functions[function] = lru_cache(size)(function)
        return cast(Function, self._functions[function])
