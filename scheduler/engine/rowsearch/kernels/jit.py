"""How kernels are compiled.

Kernels allocate nothing: the caller lends them a `Workspace`. That lets them run without reference counts
(`_nrt=False`), which threads that share arrays would otherwise fight over, and it halves the time to compile.
"""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numba.core.caching import UserProvidedCacheLocator

from scheduler.engine.rowsearch.cache import kernel_folder

Function = TypeVar("Function", bound=Callable[..., Any])

_OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


def kernel(function: Function) -> Function:
    """A function that only other kernels call."""
    return cast(Function, numba.njit(no_cpython_wrapper=True, **_OPTIONS)(function))


def inlined(function: Function) -> Function:
    """A few lines in a hot loop, which are not worth the cost of passing their arguments."""
    return cast(Function, numba.njit(no_cpython_wrapper=True, forceinline=True, **_OPTIONS)(function))


def merged(function: Function) -> Function:
    """A kernel with one caller. Every level of calls compiles all that is below it again, so this saves a level."""
    return cast(Function, numba.njit(inline="always", **_OPTIONS)(function))


def entry_point(function: Function) -> Function:
    """A kernel that Python calls. It lets other threads run, and is cached with all that it calls."""
    usual = numba.config.CACHE_LOCATOR_CLASSES
    numba.config.CACHE_LOCATOR_CLASSES = f"{__name__}.{KernelFolder.__name__}"
    try:
        return cast(Function, numba.njit(cache=True, nogil=True, **_OPTIONS)(function))
    finally:
        numba.config.CACHE_LOCATOR_CLASSES = usual


class KernelFolder(UserProvidedCacheLocator):
    """The folder's name vouches for the source, so a reinstall that only moves or touches files compiles nothing."""

    @classmethod
    def from_function(cls, function: Callable[..., Any], source_file: str) -> "KernelFolder":
        return cls(function, source_file)

    def get_cache_path(self) -> str:
        return str(kernel_folder())

    def get_source_stamp(self) -> str:
        return kernel_folder().name
