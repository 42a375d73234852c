"""The swaps on the critical path, with their exact effect."""

from collections.abc import Sequence

from jsgui.problem.blocks import Block
from jsgui.problem.swaps import Swap
from jsgui.state.schedules.subject import ScheduleSubject
from jsgui.state.schedules.why.links import Act, acting
from jsgui.state.words.moves import swap_words
from jsgui.state.words.terms import counted, signed
from jsgui.state.words.text import (
    NOTHING,
    Text,
    Words,
    bold,
    details,
    headline,
    hint,
    joined,
    paragraph,
    quiet,
    table,
)

FIRST_MOVES, MOST_MOVES = 5, 30
HOW = "Point to see one, click to make it."


def moves(subject: ScheduleSubject) -> Text:
    if not (swaps := subject.swaps):
        return NOTHING
    shown = FIRST_MOVES if len(swaps) > FIRST_MOVES + 1 else len(swaps)
    rest = swaps[shown:MOST_MOVES]
    more = f"{len(rest):,} more" if len(swaps) <= MOST_MOVES else f"The next {len(rest):,}"
    closes = subject.gapless_makespan < subject.schedule.makespan
    return joined(
        paragraph("Moves on the critical path", style="section"),
        hint(HOW),
        paragraph("Each also closes the gaps.", style="note") if closes else NOTHING,
        _table(subject, swaps[:shown]),
        details("moves", more, _table(subject, rest)) if rest else NOTHING,
    )


def block_page(subject: ScheduleSubject, block: Block) -> Text:
    instance, schedule, time = subject.instance, subject.schedule, subject.instance.time_text
    first, last = block.operations[0], block.operations[-1]
    swaps = [swap for swap in subject.swaps if swap.first in block.operations]
    story = (
        f"{counted(len(block.operations), 'operation')} of the critical path run back to back, "
        f"from {time(schedule.start[first])} to {time(schedule.end[last])}. While "
        f"{instance.operation_name(first)} stays first and {instance.operation_name(last)} last, "
        "no order of them shortens the path."
    )
    none = paragraph("Each swap in it would close a cycle.", style="note")
    return joined(
        headline(f"Block {block.name} on {instance.machine_names[block.machine]}", "critical"),
        paragraph(story),
        joined(_table(subject, swaps[:MOST_MOVES]), hint(HOW)) if swaps else none,
    )


def _table(subject: ScheduleSubject, swaps: Sequence[Swap]) -> Text:
    instance = subject.instance

    def cells(swap: Swap) -> list[Words]:
        change = swap.makespan - subject.schedule.makespan
        effect = quiet(signed(instance, change))
        row = swap_words(instance, swap), quiet(instance.time_text(swap.makespan))
        return [
            acting(each, Act.SWAP, *swap) for each in (*row, bold(effect) if change < 0 else effect)
        ]

    return table(("swap", "makespan", ""), map(cells, swaps))
