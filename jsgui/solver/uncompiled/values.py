"""The kernels' arrays and numbers, for Python.

Numba computes with 64 bits, and cuts a number down when it is stored. NumPy's scalars would keep an
array's narrow type and overflow. So kernels see the same memory through ctypes, which gives plain
integers and cuts them as Numba does. A slice is then a copy, so no kernel may write through one.
"""

import ctypes
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray


def plain(value: Any) -> Any:
    """Give what an uncompiled kernel takes for this argument. Arrays share their memory."""
    if isinstance(value, tuple):
        return type(value)(*map(plain, value))
    if isinstance(value, np.void):
        return _c_type(value.dtype).from_address(np.frombuffer(value, np.uint8).ctypes.data)
    if isinstance(value, np.ndarray):
        return _plain_array(value)
    return value.item() if isinstance(value, np.generic) else value


def uint32(number: int) -> int:
    return number & 0xFFFF_FFFF


def uint64(number: int) -> int:
    return number & 0xFFFF_FFFF_FFFF_FFFF


def int64(number: int) -> int:
    return (number + 0x8000_0000_0000_0000 & 0xFFFF_FFFF_FFFF_FFFF) - 0x8000_0000_0000_0000


def trailing_zeros(word: int) -> int:
    return (word & -word).bit_length() - 1 if word else 64


def leading_zeros(word: int) -> int:
    return 64 - uint64(word).bit_length()


def float32(number: float) -> "Float32":
    return Float32(ctypes.c_float(number).value)


def _rounding(operation: Any) -> Any:
    def method(left: float, right: float) -> Any:
        result = operation(left, right)
        return float32(result) if isinstance(right, Float32) else result

    return method


class Float32(float):
    """Two of these give a third. With any other number, the result has double precision."""

    __add__ = _rounding(float.__add__)
    __sub__ = _rounding(float.__sub__)
    __mul__ = _rounding(float.__mul__)
    __truediv__ = _rounding(float.__truediv__)


class Float32Array:
    def __init__(self, cells: Any) -> None:
        self._cells = cells

    def __len__(self) -> int:
        return len(self._cells)

    def __getitem__(self, index: int) -> Float32:
        return Float32(self._cells[index])

    def __setitem__(self, index: int, value: float) -> None:
        self._cells[index] = value


class Grid:
    """A grid is an array of two or three dimensions. An index picks a cell or a flat row."""

    def __init__(self, cells: Any, shape: tuple[int, ...]) -> None:
        self._cells, self.shape = cells, shape

    def __len__(self) -> int:
        return self.shape[0]

    def __getitem__(self, index: Any) -> Any:
        if type(index) is not tuple:
            return self._cells[index]
        found = self._cells[index[0]][index[1]]
        return found if len(index) == 2 else found[index[2]]

    def __setitem__(self, index: tuple[int, ...], value: int) -> None:
        row = self._cells[index[0]] if len(index) == 2 else self._cells[index[0]][index[1]]
        row[index[-1]] = value


def _plain_array(array: NDArray[Any]) -> Any:
    if not array.flags.c_contiguous:
        raise TypeError("a kernel takes only contiguous arrays")
    kind = _c_type(array.dtype)
    for length in reversed(array.shape):
        kind = kind * length
    cells = kind.from_address(array.ctypes.data)
    if array.ndim > 1:
        return Grid(cells, array.shape)
    return Float32Array(cells) if array.dtype == np.float32 else cells


@cache
def _c_type(dtype: np.dtype[Any]) -> Any:
    return np.ctypeslib.as_ctypes_type(dtype)
