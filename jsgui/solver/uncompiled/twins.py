"""A kernel's twin has the kernel's own code, but its global names stand for plain Python."""

from collections.abc import Callable
from functools import cache
from types import FunctionType, ModuleType, SimpleNamespace
from typing import Any

import numpy as np
from numba.extending import is_jitted

from jsgui.solver.kernels.support import bits, lanes
from jsgui.solver.uncompiled import lanes as plain_lanes
from jsgui.solver.uncompiled import values

_CASTS = {name: getattr(values, name) for name in ("uint32", "uint64", "int64", "float32")}
_VECTOR_INSTRUCTIONS = ("load", "store", "filled", "larger", "largest", "as_bits")
# By identity, since not every global can be hashed.
_REPLACEMENTS: dict[int, Any] = {
    id(np): SimpleNamespace(**_CASTS),
    id(bits.trailing_zeros): values.trailing_zeros,
    id(bits.leading_zeros): values.leading_zeros,
    **{id(getattr(np, name)): cast for name, cast in _CASTS.items()},
    **{id(getattr(lanes, name)): getattr(plain_lanes, name) for name in _VECTOR_INSTRUCTIONS},
}


def uncompiled(kernel: Any) -> Callable[..., Any]:
    """Give a function that takes the kernel's arguments and does what the kernel does."""
    twin = _twin(kernel)
    return lambda *arguments: twin(*map(values.plain, arguments))


@cache
def _twin(kernel: Any) -> FunctionType:
    function = kernel.py_func
    used = function.__code__.co_names
    names = {
        name: _replacement(value, used)
        for name, value in function.__globals__.items()
        if name in used and value is not kernel
    }
    return FunctionType(function.__code__, names)


def _replacement(value: Any, used: tuple[str, ...]) -> Any:
    if id(value) in _REPLACEMENTS:
        return _REPLACEMENTS[id(value)]
    if is_jitted(value):
        return _twin(value)
    if isinstance(value, ModuleType):
        members = {name: each for name, each in vars(value).items() if name in used}
        return SimpleNamespace(**{name: _replacement(each, ()) for name, each in members.items()})
    return value
