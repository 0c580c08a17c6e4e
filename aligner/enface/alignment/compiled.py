"""Loops that Numba compiles on first use, and that are kept in the user's cache."""

import hashlib
import inspect
import pickle
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.core import caching, compiler, runtime, serialize

from enface.cache import announce, load, save

Function = TypeVar("Function", bound=Callable[..., Any])
_QUICK_WITH = "0.68."
"""The release of Numba that is known to load a kernel without setting up its compiler, a third of a short job."""


def kernel(function: Function) -> Function:
    """Compile a function so that it runs without the GIL.

    Each set of argument types is compiled anew. Within a release of Enface, the cache notices changes only to the
    kernel's own file and to the numbers that it imports, so a kernel calls no kernel of another file.
    """
    compiled = numba.njit(nogil=True, error_model="numpy", fastmath={"reassoc", "contract", "nsz"})(function)
    compiled._cache = _KernelCache(function)
    return cast(Function, compiled)


class _KernelCache(caching.NullCache):  # type: ignore[misc]
    """Takes the place of Numba's own cache, for which it has no public hook.

    That one runs machine code unchecked. It also numbers a function's files in an index that it updates without a
    lock, so that of two machines that compile at once, one may be left with the code for the other's processor.
    """

    def __init__(self, function: Callable[..., Any]) -> None:
        self._function = function
        self._source = _digest(inspect.getfile(function))  # as it was imported, whatever an upgrade does meanwhile

    def load_overload(self, signature: Any, context: Any) -> Any:
        with suppress(Exception):  # whatever this release of Numba cannot load, it compiles
            if pickled := load(self._name(signature, context.codegen())):
                if not numba.__version__.startswith(_QUICK_WITH):
                    context.refresh()
                runtime.rtsys.initialize(context)
                return compiler.CompileResult._rebuild(context, *pickle.loads(pickled))
        announce("compiling for this machine; this is done once")
        return None

    def save_overload(self, signature: Any, result: Any) -> None:
        with suppress(AttributeError):  # a release without these private members costs time, but must not fail
            if not result.library.has_dynamic_globals:  # which are addresses in this process
                save(self._name(signature, result.codegen), serialize.dumps(result._reduce()))

    def _name(self, signature: Any, codegen: Any) -> str:
        """`magic_tuple` is the system, the processor and its features."""
        function = self._function
        numbers = [item for item in function.__globals__.items() if isinstance(item[1], int | float)]
        code = function.__module__, function.__qualname__, self._source, numbers
        key = code, signature, codegen.magic_tuple(), _versions()
        return f"kernels/{function.__name__}-{hashlib.sha256(repr(key).encode()).hexdigest()[:32]}"


@cache
def _digest(source: str) -> bytes:
    return hashlib.sha256(Path(source).read_bytes()).digest()


@cache
def _versions() -> tuple[object, ...]:
    ours = [installed.version for installed in metadata.distributions(name="enface")][:1], _digest(__file__)
    return ours, sys.implementation.cache_tag, numba.__version__, np.__version__
