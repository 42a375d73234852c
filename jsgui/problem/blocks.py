"""The blocks of a critical path."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from jsgui.problem.instance import Instance


@dataclass(frozen=True)
class Block:
    """A maximal run of two or more path operations on one machine."""

    number: int
    machine: int
    operations: tuple[int, ...]

    @property
    def name(self) -> str:
        return block_name(self.number)


def block_name(number: int) -> str:
    """Blocks are called B1, B2, ... along the path."""
    return f"B{number + 1}"


def find_blocks(instance: Instance, path: Sequence[int]) -> tuple[Block, ...]:
    blocks: list[Block] = []
    for machine, run in groupby(path, key=lambda operation: int(instance.machine[operation])):
        operations = tuple(run)
        if len(operations) > 1:
            blocks.append(Block(len(blocks), machine, operations))
    return tuple(blocks)
