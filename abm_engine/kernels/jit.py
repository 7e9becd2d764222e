"""The compiler settings that every kernel shares.

Kernels work on blocks of shape (draws, units), with units innermost so that loops vectorise. An input
that is the same in every draw has one row in place of `draws`.
"""

import functools
import hashlib
import re
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar

import numba
import numpy as np
from numba.core.caching import FunctionCache
from numba.core.runtime import rtsys
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.integer[Any]]
Keys = NDArray[np.uint64]
Flags = NDArray[np.bool_]

Function = TypeVar("Function", bound=Callable[..., Any])

_RELATIVE_IMPORT = re.compile(r"^[ \t]*from (\.+)([\w.]*) import (\([^)]*\)|.*)", flags=re.MULTILINE)


@functools.cache
def _source_and_imports(path: Path) -> tuple[str, list[Path]]:
    """A module's text, and the files of the modules that it imports by relative name."""
    source = path.read_text(encoding="utf-8")
    modules = []
    for dots, dotted, names in _RELATIVE_IMPORT.findall(source):
        module = path.parents[len(dots) - 1].joinpath(*dotted.split("."))
        modules.append(module)
        if module.is_dir():  # the names may be modules of this package
            modules += [module / name for name in re.findall(r"\w+", names)]
    files = [file for module in modules for file in (module.with_suffix(".py"), module / "__init__.py")]
    return source, [file for file in files if file.is_file()]


@functools.cache
def _source_digest(path: Path) -> str:
    """A hash of a kernel module and of every module that it imports, directly or not."""
    digest, reached = hashlib.sha256(), [path]
    for file in reached:
        source, imported = _source_and_imports(file)
        digest.update(source.encode())
        reached += [other for other in dict.fromkeys(imported) if other not in reached]
    return digest.hexdigest()[:8]


class _OptionalCache(FunctionCache):
    """numba's cache of compiled code, except that a full or unreadable disk only costs a compilation."""

    def load_overload(self, signature: Any, context: Any) -> Any:
        # numba's own method first loads its whole compiler, but running a kernel needs only its runtime.
        rtsys.initialize(context)
        with suppress(OSError):
            return self._load_overload(signature, context)
        return None

    def save_overload(self, *arguments: Any) -> None:
        with suppress(OSError):
            super().save_overload(*arguments)


def _compile(function: Function, **options: Any) -> Function:
    # numba's cache watches only the kernel's own file, and would miss a change to a function it calls.
    function.__qualname__ += "_" + _source_digest(Path(function.__code__.co_filename))
    # Options left unset would be inherited from whichever caller is compiled first.
    options = {"fastmath": False, "forceinline": False, "_nrt": True} | options
    compiled = numba.njit(nogil=True, error_model="numpy", **options)(function)
    with suppress(RuntimeError, OSError):  # no folder can be written, so each process compiles for itself
        compiled._cache = _OptionalCache(function)  # what `cache=True` does with numba's own class
    return compiled


def kernel(function: Function) -> Function:
    """Compile with strict IEEE arithmetic, so that a cell's result does not depend on its vector lane."""
    return _compile(function)


def inlined(function: Function) -> Function:
    """Compile into the caller's loop, which a call would keep from vectorising."""
    return _compile(function, forceinline=True)


def inlined_without_refcounts(function: Function) -> Function:
    """As `inlined`, for a function that makes no arrays, without counting references to those it is given."""
    return _compile(function, forceinline=True, _nrt=False)


def within_caller(function: Function) -> Function:
    """Compile only as a part of its one caller. A kernel would be optimised both apart and in there."""
    return numba.njit(inline="always")(function)


def reduction(function: Function) -> Function:
    """Compile with sums free to be reordered. For totals only, never for a unit's own result."""
    return _compile(function, fastmath={"reassoc"})


@inlined
def row_for(array: NDArray[Any], draw: int) -> NDArray[Any]:
    """One draw's row of a (draws, units) array, or the only row of a (1, units) array."""
    return array[min(draw, array.shape[0] - 1)]
