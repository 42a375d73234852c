"""Tables with an entry for each arc. Large instances share entries."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from jsgui.solver.kernels.support.jit import inline


def arc_table_length(operation_count: int) -> int:
    """The length is a power of two, so that a mask can stand for the remainder."""
    return min(2 ** (2 * operation_count.bit_length() + 1), 2**18)


@inline
def arc_index(table: NDArray[Any], source: int, target: int) -> Any:
    return np.uint64((source * 40503 + target) & (len(table) - 1))
