"""The operations whose head is out of date, roughly earliest first.

In that order a head is seldom raised twice. It is a bucket queue, with a linked list a bucket.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from jsgui.solver.kernels.support import bits
from jsgui.solver.kernels.support.jit import inline

END = -1
ABSENT = -2


class Worklist(NamedTuple):
    filled: bits.Bits  # [side]: the buckets that hold any
    top: NDArray[np.int32]  # [side, bucket]: its first operation, or END
    below: NDArray[np.int32]  # [side, operation]: the next of its bucket, END or ABSENT


@inline
def push(worklist: Worklist, side: int, operation: int, bucket: int) -> None:
    if worklist.below[side, operation] == ABSENT:
        worklist.below[side, operation] = worklist.top[side, np.uint64(bucket)]
        worklist.top[side, np.uint64(bucket)] = operation
        bits.add(worklist.filled[side], bucket)


@inline
def pop(worklist: Worklist, side: int) -> int:
    """Remove and give an operation of the first bucket, or END."""
    bucket = bits.first(worklist.filled[side])
    if bucket < 0:
        return END
    operation = np.uint32(worklist.top[side, np.uint64(bucket)])
    following = worklist.below[side, operation]
    worklist.top[side, np.uint64(bucket)], worklist.below[side, operation] = following, ABSENT
    # Unmark the bucket if it is now empty. A branch here would be unpredictable.
    worklist.filled[side, np.uint64(bucket >> 6)] ^= (following == END) << (bucket & 63)
    return int(operation)
