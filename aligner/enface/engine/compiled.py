"""Loops that Numba compiles on first use and keeps in the user's cache."""

import logging
import threading
from collections.abc import Callable
from functools import cache
from typing import Any, TypeVar, cast

import numba
from numba.core import event

from enface.storage import cache_folder

Function = TypeVar("Function", bound=Callable[..., Any])
_configuring = threading.Lock()


def kernel(function: Function) -> Function:
    """Compile a function so that it runs without the GIL.

    Call a kernel with one set of argument types only: each further set is compiled anew, and Numba's cache is safe
    for two processes at once only while they agree on the order of those sets. The cache notices changes to the
    kernel's own file alone, so a kernel calls no kernel of another file.
    """
    with _configuring:
        before, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(cache_folder() / "kernels")
        try:
            compiled = numba.njit(cache=True, nogil=True, error_model="numpy", fastmath={"reassoc", "contract", "nsz"})
            return cast(Function, compiled(function))
        finally:
            numba.config.CACHE_DIR = before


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
