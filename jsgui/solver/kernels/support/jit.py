"""The ways a kernel is compiled.

None holds the GIL or counts references, so none can allocate: buffers come from Python.

Numba's private parts are used in this file alone, and only for speed. Each is looked for first, and
without it the kernels give the same results.
"""

from collections.abc import Callable
from functools import cache
from typing import Any, TypeVar, cast

import numba
import numpy as np
from llvmlite.binding import set_option

from jsgui.solver.kernels.support.cache import cache_folder

Function = TypeVar("Function", bound=Callable[..., Any])

# On x86, LLVM turns a `max` in a loop into a branch, which heads and tails mispredict all the time.
set_option("", "--x86-cmov-converter=false")

# An unsigned index spares Numba's test for a negative one; so does `np.uint64(index)`. Numba makes
# a float of a variable that is given both signed and unsigned values, which `signed` prevents.
unsigned: Any = np.uint32
signed: Any = np.int64

_COMMON = {"nogil": True, "error_model": "numpy", "_nrt": False, "no_cfunc_wrapper": True}
_UNDOCUMENTED = {"_nrt", "no_cfunc_wrapper", "no_cpython_wrapper", "forceinline"}

# `solver/compilation.py` sets this. It gives what to call for a kernel that is not compiled yet,
# or None to have it loaded or compiled now.
stand_in: Callable[[Any], Callable[..., Any] | None] | None = None


def entry(function: Function) -> Function:
    """Compile a kernel that Python calls. It is cached on disk with all that it calls."""
    if (folder := cache_folder()) is None:
        return _compile(function)
    previous, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
    try:
        return _uncompiled_meanwhile(_compile(function, cache=True))
    finally:
        numba.config.CACHE_DIR = previous


def kernel(function: Function) -> Function:
    """Compile a kernel that only other kernels call."""
    return _compile(function, no_cpython_wrapper=True)


def inline(function: Function) -> Function:
    """Compile a kernel that is too hot for a call, which would copy its tuples of arrays."""
    return _compile(function, no_cpython_wrapper=True, forceinline=True)


def pasted(function: Function) -> Function:
    """Paste a kernel's source into its callers, and never compile it by itself.

    Only such a kernel can return a slice, as that takes a reference count.
    """
    return _compile(function, inline="always")


def _compile(function: Function, **options: bool | str) -> Function:
    wanted = _COMMON | options
    dispatcher = numba.njit(**{name: wanted[name] for name in wanted if _is_known(name)})(function)
    resolve = getattr(dispatcher, "get_call_template", None)
    if resolve and hasattr(numba.types, "unliteral"):
        # Numba would compile a callee anew for each integer width and each constant it is given.
        dispatcher.get_call_template = lambda arguments, *rest: resolve(
            tuple(map(_widened, arguments)), *rest
        )
    return cast(Function, dispatcher)


def _uncompiled_meanwhile(dispatcher: Any) -> Any:
    """Numba asks this hook only for code that it lacks, so a compiled call costs no more."""

    def find_code(*arguments: Any) -> Any:
        return (stand_in and stand_in(dispatcher)) or compile_for(*arguments)

    compile_for: Any = getattr(dispatcher, "_compile_for_args", None)
    if compile_for:
        dispatcher._compile_for_args = find_code
    return dispatcher


@cache
def _is_known(option: str) -> bool:
    """Numba would refuse an unknown option only later, when it compiles."""
    target = getattr(numba.njit(lambda: None), "targetdescr", None)
    return option not in _UNDOCUMENTED or hasattr(getattr(target, "options", None), option)


def _widened(argument: Any) -> Any:
    if isinstance(argument, numba.types.Integer | numba.types.IntEnumMember):
        return numba.int64
    return numba.types.unliteral(argument)
