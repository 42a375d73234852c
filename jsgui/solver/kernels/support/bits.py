"""Sets of small integers, as rows of 64-bit words."""

from typing import Any

import numpy as np
from llvmlite import ir
from numba import int64
from numba.extending import intrinsic
from numpy.typing import NDArray

from jsgui.solver.kernels.support.jit import inline

Bits = NDArray[np.int64]

ZERO_IS_POISON = ir.Constant(ir.IntType(1), False)


def words_for(size: int) -> int:
    return (size + 63) // 64


@intrinsic
def trailing_zeros(typing_context: Any, word: Any) -> Any:
    """This is one instruction of the processor, as is `leading_zeros`. Both give 64 for 0."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.cttz(arguments[0], ZERO_IS_POISON)

    return int64(int64), generate


@intrinsic
def leading_zeros(typing_context: Any, word: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.ctlz(arguments[0], ZERO_IS_POISON)

    return int64(int64), generate


@inline
def bit_length(number: int) -> int:
    return 64 - leading_zeros(number)


@inline
def has(bits: Bits, index: int) -> bool:
    return bits[np.uint64(index >> 6)] >> (index & 63) & 1 != 0


@inline
def add(bits: Bits, index: int) -> None:
    bits[np.uint64(index >> 6)] |= 1 << (index & 63)


@inline
def remove(bits: Bits, index: int) -> None:
    bits[np.uint64(index >> 6)] &= ~(1 << (index & 63))


@inline
def clear(bits: Bits) -> None:
    bits[0] = 0  # apart from the loop, which becomes a call of memset
    for word in range(1, len(bits)):
        bits[word] = 0


@inline
def overlap(some: Bits, others: Bits) -> bool:
    for word in range(len(some)):  # noqa: SIM110
        if some[word] & others[word]:
            return True
    return False


@inline
def first(bits: Bits) -> int:
    """Give the least member, or -1."""
    for word in range(len(bits)):
        if bits[word]:
            return word * 64 + trailing_zeros(bits[word])
    return -1


@inline
def take_next(bits: Bits, start: int) -> int:
    """Remove and give the least member from `start` on, wrapping round, or -1 if there is none."""
    later = bits[np.uint64(start >> 6)] >> (start & 63)
    index = start + trailing_zeros(later) if later else -1
    for word in range((start >> 6) + 1, len(bits)):
        if index < 0 and bits[word]:
            index = word * 64 + trailing_zeros(bits[word])
    if index < 0:
        index = first(bits)
    if index >= 0:
        remove(bits, index)
    return index


@inline
def split_lowest(bits: int, word: int) -> tuple[Any, int]:
    """Give the least member in `bits`, which is word number `word` of a set, and the rest."""
    index = np.uint32(word * 64 + trailing_zeros(bits))
    return index, np.int64(np.uint64(bits) & (np.uint64(bits) - np.uint64(1)))  # type: ignore[return-value]
