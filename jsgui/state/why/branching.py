"""The pages on branching: the successors that a block gives, and why siblings share no schedule."""

from collections.abc import Sequence

from jsgui.problem.blocks import Block
from jsgui.solver.codes import HEAD, PRUNES, TAIL, Outcome
from jsgui.solver.recording.record import Move
from jsgui.state.subject.claims import Arc
from jsgui.state.subject.subject import Subject, Successor
from jsgui.state.words.claims import Wording
from jsgui.state.words.terms import OUTCOME_WORDS, counted
from jsgui.state.words.text import Text, Words, bold, headline, joined, link, paragraph, table

ENDS, PLACES = ("front", "back"), ("first", "last")  # by side
MOST_MOVES, MOST_RIVALS = 60, 6


def moves_of(block: Block) -> list[Move]:
    """Any operation but the first can go to the front, and any but the last to the back."""
    to_front = [Move(each, HEAD, block) for each in block.operations[1:]]
    return to_front + [Move(each, TAIL, block) for each in block.operations[:-1]]


def block_page(subject: Subject, block: Block, words: Wording) -> Text:
    length = words.time(int(subject.instance.duration[list(subject.path)].sum()))
    own = [each for each in subject.successors if each.move.path_block == block]
    title = f"{_block_words(block, words)} has {counted(len(moves_of(block)), 'move')}"
    story = "No successor has been made of them."
    if own:
        title = f"{_block_words(block, words)} gives {counted(len(own), 'successor')}"
    elif subject.outcome == Outcome.SOLVED:
        story = "They are not tried, since nothing here can beat the best so far."
    elif any(each.move.is_pair for each in subject.successors):
        story = "This algorithm does not try them: it branches on the order of one pair."
    return joined(
        headline(title, "move"),
        paragraph(
            f"If every block keeps its first operation first and its last one last, the path "
            f"still takes {length}. ",
            bold("So a shorter schedule moves an operation to the front or back of some block."),
        ),
        _successors(own, words) if own else paragraph(story, style="note"),
    )


def inheritance(subject: Subject, arc: Arc, words: Wording) -> Text:
    """Say which set an inherited arc comes from, and which siblings try the other case."""
    kept, name = source_of(subject, arc), words.name
    stays = f"{name(kept.operation)} stays {PLACES[kept.side]}"
    others = rivals(subject, kept)
    return joined(
        paragraph(
            f"Here {stays} in its parent's ",
            _parents_block(subject, kept.block, words),
            f". Every schedule with another operation at the {ENDS[kept.side]} is left to "
            f"{'a sibling' if len(others) == 1 else 'siblings'}, so no two share a schedule.",
        ),
        _successors(others, words) if others else "",
    )


def kept_end(subject: Subject, kept: Move, arcs: Words, words: Wording) -> Text:
    """Give in short what `inheritance` says, for all the arcs of one set."""
    others = sorted(each.node for each in rivals(subject, kept))
    parts: list[Words] = [
        f"{words.name(kept.operation)} stays {PLACES[kept.side]} in its parent's ",
        _parents_block(subject, kept.block, words),
        ": ",
        arcs,
    ]
    for index, node in enumerate(others[:MOST_RIVALS]):
        lead = f". Otherwise: {'node' if len(others) == 1 else 'nodes'} "
        parts += ", " if index else lead, _node_link(node)
    if len(others) > MOST_RIVALS:
        parts.append(f" and {len(others) - MOST_RIVALS:,} more")
    return joined(*parts, ".")


def source_of(subject: Subject, arc: Arc) -> Move:
    """Of the sets that would give the arc, the search takes the latest first."""
    return next(kept for kept in reversed(subject.inherited) if arc in kept.arcs)


def rivals(subject: Subject, kept: Move) -> list[Successor]:
    """List the siblings that change the end of a block that the subject keeps."""
    end = kept.block, kept.side
    return [each for each in subject.siblings if (each.move.block, each.move.side) == end]


def _parents_block(subject: Subject, block: Block, words: Wording) -> Text:
    return link(_block_words(block, words), f"block:{subject.parent}/{block.number}")


def _node_link(node: int) -> Text:
    return link(f"{node:,}", f"name:node/{node}")


def _block_words(block: Block, words: Wording) -> str:
    return f"{block.name} on {words.instance.machine_names[block.machine]}"


def _successors(successors: Sequence[Successor], words: Wording) -> Text:
    def cells(successor: Successor) -> tuple[Words, ...]:
        node, move, outcome, bound = successor
        fate = OUTCOME_WORDS[outcome].removesuffix(" machine")
        if bound is not None and outcome not in PRUNES:
            fate = f"bound {words.time(bound)}"
        return _node_link(node), f"{words.name(move.operation)} to {ENDS[move.side]}", fate

    def place(successor: Successor) -> tuple[int, int]:
        return successor.move.side, successor.move.block.operations.index(successor.move.operation)

    rows = list(map(cells, sorted(successors, key=place)[:MOST_MOVES]))
    if len(successors) > MOST_MOVES:
        rows.append(("", f"{len(successors) - MOST_MOVES:,} more", ""))
    return table(("node", "move", "outcome"), rows, words=(0, 1, 2))
