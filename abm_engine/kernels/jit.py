"""The compiler settings that every kernel shares.

Kernels work on blocks of shape (draws, units), with units innermost so that loops vectorise. An input
that is the same in every draw has one row in place of `draws`.
"""

import functools
import hashlib
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import numba
import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.integer[Any]]
Keys = NDArray[np.uint64]
Flags = NDArray[np.bool_]

Function = TypeVar("Function", bound=Callable[..., Any])


@functools.cache
def _source_digest(path: Path) -> str:
    """A hash of a kernel module and of every kernel module that it imports."""
    source = path.read_text(encoding="utf-8")
    imported = re.findall(r"^from \.(\w+) import", source, flags=re.MULTILINE)
    source += "".join(_source_digest(path.with_stem(name)) for name in imported)
    return hashlib.sha256(source.encode()).hexdigest()[:8]


def _compile(function: Function, **options: Any) -> Function:
    # numba's cache watches only the kernel's own file, and would miss a change to a function it calls.
    function.__qualname__ += "_" + _source_digest(Path(function.__code__.co_filename))
    # Options left unset would be inherited from whichever caller is compiled first.
    options = {"fastmath": False, "forceinline": False, "_nrt": True} | options
    return numba.njit(cache=True, nogil=True, error_model="numpy", **options)(function)


def kernel(function: Function) -> Function:
    """Compile with strict IEEE arithmetic, so that a cell's result does not depend on its vector lane."""
    return _compile(function)


def inlined(function: Function) -> Function:
    """Compile into the caller's loop, which a call would keep from vectorising."""
    return _compile(function, forceinline=True)


def borrowing(function: Function) -> Function:
    """As `inlined`, for a function that makes no arrays, without counting references to those it is given."""
    return _compile(function, forceinline=True, _nrt=False)


def reduction(function: Function) -> Function:
    """Compile with sums free to be reordered. For totals only, never for a unit's own result."""
    return _compile(function, fastmath={"reassoc"})


@inlined
def row_for(array: NDArray[Any], draw: int) -> NDArray[Any]:
    return array[min(draw, array.shape[0] - 1)]
