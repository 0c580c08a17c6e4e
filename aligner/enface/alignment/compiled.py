"""Loops that Numba compiles on first use and keeps in the user's cache."""

import logging
import threading
from collections.abc import Callable
from functools import cache
from typing import Any, TypeVar, cast

import numba
from numba.core import caching, event, runtime

from enface.storage import cache_folder

Function = TypeVar("Function", bound=Callable[..., Any])
_configuring = threading.Lock()
_QUICK_WITH = "0.68."
"""The release of Numba whose internals `_QuickCache` is tested with. Others load kernels the ordinary way."""


def kernel(function: Function) -> Function:
    """Compile a function so that it runs without the GIL.

    Call a kernel with one set of argument types only: each further set is compiled anew, and Numba's cache is safe
    for two processes at once only while they agree on the order of those sets. The cache notices changes to the
    kernel's own file alone, so a kernel calls no kernel of another file.
    """
    with _configuring:
        before, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(cache_folder() / "kernels")
        try:
            compiled = numba.njit(nogil=True, error_model="numpy", fastmath={"reassoc", "contract", "nsz"})(function)
            if numba.__version__.startswith(_QUICK_WITH):
                compiled._cache = _QuickCache(function)
            else:
                compiled.enable_caching()
            return cast(Function, compiled)
        finally:
            numba.config.CACHE_DIR = before


class _QuickCache(caching.FunctionCache):  # type: ignore[misc]
    """Loads a compiled kernel without first setting up the whole compiler, which is a third of a short job."""

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        runtime.rtsys.initialize(target_context)
        with self._guard_against_spurious_io_errors():
            return self._load_overload(sig, target_context)


@cache
def _announce() -> None:
    logging.getLogger("enface").info("compiling for this machine; this is done once")


class _Announcer(event.Listener):  # type: ignore[misc]
    def on_start(self, started: Any) -> None:
        if started.data["dispatcher"].py_func.__module__.startswith("enface."):
            _announce()

    def on_end(self, ended: Any) -> None:
        pass


event.register("numba:compile", _Announcer())
