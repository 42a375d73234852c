"""A node's successors by block and side, in the order that decides what each inherits."""

from collections.abc import Sequence
from dataclasses import dataclass
from html import escape
from itertools import groupby

from jsgui.problem.blocks import Block
from jsgui.problem.instance import Instance
from jsgui.solver.codes import HEAD
from jsgui.solver.recording.record import Record


@dataclass(frozen=True)
class MoveSet:
    """A set holds the moves to one end of one block."""

    block: Block
    side: int
    nodes: tuple[int, ...]
    is_last: bool

    def titles(self, instance: Instance) -> tuple[str, ...]:
        """The wordings go from the fullest to the shortest."""
        end, name = "front" if self.side == HEAD else "back", self.block.name
        machine = instance.machine_names[self.block.machine]
        return f"To the {end} of {name} on {machine}", f"{end.capitalize()} of {name}, {machine}"

    def bequests(self, instance: Instance) -> tuple[str, ...]:
        """These wordings say what the later sets inherit from this one."""
        if self.is_last:
            return "no later set", ""
        kept = instance.operation_name(self.block.operations[0 if self.side == HEAD else -1])
        end = "first" if self.side == HEAD else "last"
        return (
            f"later sets inherit: {kept} stays {end}",
            f"later sets keep {kept} {end}",
            f"then {kept} {end}",
        )

    def tooltip(self, instance: Instance) -> str:
        lines = [
            f"<b>{escape(self.titles(instance)[0])}</b>",
            escape(members(instance, self.block)),
        ]
        if not self.is_last:
            lines.append(
                f"No move of this set is made below it, so {escape(self.bequests(instance)[0])}. "
                "That is why siblings share no schedule."
            )
        return "<br>".join([*lines, "Click to select the block."])


def move_sets(record: Record, siblings: Sequence[int]) -> list[MoveSet]:
    sets = []
    for number, group in groupby(sorted(siblings, key=record.set_number), record.set_number):
        nodes = tuple(sorted(group))
        move = record.move(nodes[0])
        assert move is not None
        count = 2 * len(record.blocks(record.parent(nodes[0])))
        sets.append(MoveSet(move.block, move.side, nodes, number == count - 1))
    return sets


def members(instance: Instance, block: Block) -> str:
    names = [instance.operation_name(each) for each in block.operations[:8]]
    more = len(block.operations) - len(names)
    return ", ".join(names) + (f" and {more:,} more" if more else "")
