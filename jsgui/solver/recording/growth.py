"""Tables with room to grow. Rows that are never written take no memory, but a copy doubles it."""

from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

SPARE = 1.25


def new_table(length: int, dtype: DTypeLike, expected: float = 0) -> NDArray[Any]:
    """Give rows of zeros, behind which there is room for somewhat more than `expected` in all."""
    return np.zeros(int(SPARE * max(length, expected)), dtype)[:length]


def copied(table: NDArray[Any], length: int, expected: float = 0) -> NDArray[Any]:
    copy = new_table(length, table.dtype, expected)
    # As bytes, since NumPy copies structured rows field by field.
    copy.view(np.uint8)[: table.nbytes] = table.view(np.uint8)
    return copy


def extended(table: NDArray[Any], length: int, expected: float) -> NDArray[Any]:
    """Lengthen a `new_table` where it stands, or else copy it."""
    if table.base is not None and len(table.base) >= length:
        return table.base[:length]
    return copied(table, length, expected)
