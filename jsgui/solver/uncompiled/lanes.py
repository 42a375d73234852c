"""What `kernels/support/lanes.py` asks of the processor, done by NumPy."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from jsgui.solver.kernels.support.lanes import LANES


class Lanes:
    def __init__(self, values: NDArray[np.int16]) -> None:
        self.values = values

    def __add__(self, other: "Lanes | int") -> "Lanes":
        return Lanes(self.values + _spread(other))

    def __sub__(self, other: "Lanes | int") -> "Lanes":
        return Lanes(self.values - _spread(other))

    def __and__(self, other: "Lanes | int") -> "Lanes":
        return Lanes(self.values & _spread(other))

    def __gt__(self, other: "Lanes | int") -> "Lanes":
        return Lanes(-(self.values > _spread(other)).astype(np.int16))


def load(array: Any, index: int) -> Lanes:
    return Lanes(np.frombuffer(array, np.int16, LANES, 2 * index).copy())


def store(array: Any, index: int, lanes: Lanes) -> None:
    np.frombuffer(array, np.int16, LANES, 2 * index)[:] = lanes.values


def filled(value: int) -> Lanes:
    return Lanes(np.array(value).astype(np.int16).repeat(LANES))


def larger(left: Lanes | int, right: Lanes | int) -> Lanes:
    return Lanes(np.maximum(_spread(left), _spread(right)))


def largest(lanes: Lanes) -> int:
    return int(lanes.values.max())


def as_bits(comparison: Lanes) -> int:
    return int.from_bytes(np.packbits(comparison.values < 0, bitorder="little").tobytes(), "little")


def _spread(value: Lanes | int) -> NDArray[np.int16]:
    return (value if isinstance(value, Lanes) else filled(value)).values
