"""Small helpers for NumPy arrays."""

from collections.abc import Collection
from typing import Any

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[Any]


def ranges(first: Ints, count: Ints) -> Ints:
    """Return the numbers of several ranges, end to end."""
    return np.arange(count.sum()) + np.repeat(first - (np.cumsum(count) - count), count)


def among(values: Ints, few: Collection[int]) -> Ints:
    """This is `np.isin` without its fixed cost, which is most of the work at a picture's sizes."""
    if len(few) == 0:
        return np.zeros(len(values), bool)
    known = np.sort(few if isinstance(few, np.ndarray) else np.array(list(few)))
    return np.asarray(known.take(known.searchsorted(values), mode="clip") == values)
