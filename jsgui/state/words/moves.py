"""A move is named by its machine. "B2" would be the parent's block, which is seldom on show."""

from jsgui.problem.blocks import Block
from jsgui.problem.instance import Instance
from jsgui.problem.swaps import Swap
from jsgui.solver.codes import HEAD
from jsgui.solver.recording.record import Move
from jsgui.solver.settings import Settings
from jsgui.solver.strategy import Branching


def move_wordings(instance: Instance, move: Move) -> tuple[str, str, str]:
    """The wordings go from the fullest to the shortest."""
    name, machine = (
        instance.operation_name(move.operation),
        instance.machine_names[move.block.machine],
    )
    if move.path_block is None:
        pair = move.words(instance)
        return f"{pair} on {machine}", f"{pair} on {machine}", pair
    end = "front" if move.side == HEAD else "back"
    return (
        f"{name} to the {end} of its block on {machine}",
        f"{name} to {end} on {machine}",
        f"{name} {end}, {machine}",
    )


def move_words(instance: Instance, move: Move) -> str:
    return move_wordings(instance, move)[0]


def sample_wordings(instance: Instance, settings: Settings) -> tuple[str, str, str]:
    """Return wordings about as long as a search's longest, so that room can be made for them."""
    last = instance.operation_count - 1
    machine = max(range(instance.machine_count), key=lambda each: len(instance.machine_names[each]))
    block = Block(0, machine, (last, max(last - 1, 0), 0))
    is_pair = settings.strategy.branching is Branching.PAIRS and last > 0
    return move_wordings(instance, Move(last, HEAD, block, is_pair))


def swap_words(instance: Instance, swap: Swap) -> str:
    name, machine = instance.operation_name, instance.machine_names[instance.machine[swap.first]]
    return f"{name(swap.second)} before {name(swap.first)} on {machine}"
