"""Where the search spent its effort, and what pruned most."""

from typing import NamedTuple

import numpy as np

from jsgui.problem.arrays import Ints
from jsgui.solver.codes import PRUNES, Outcome
from jsgui.solver.recording.moment import Moment
from jsgui.solver.traversal import traversal_of
from jsgui.state.words.moves import move_wordings
from jsgui.state.words.terms import OUTCOME_WORDS, counted, percent

NEARLY_ALL = 0.9


class Branch(NamedTuple):
    """A branch is a subtree, with the steps in which the search entered and finished it."""

    node: int
    first: int
    last: int
    size: int


def branches(moment: Moment, first: int, last: int) -> list[Branch]:
    """Return the successors of the deepest node under which nearly all those steps were spent."""
    record, last = moment.record, min(last, moment.step)
    if last < first:
        return []
    path = _expanded(moment, np.array(record.ancestry(record.step_node((first + last) // 2))))
    starts, ends = _steps_in(moment, path)
    shares = (np.minimum(ends, last) - np.maximum(starts, first) + 1) / (last - first + 1)
    trunk = path[shares >= NEARLY_ALL]
    nodes = _expanded(moment, moment.children(int(trunk[-1]) if len(trunk) else 0))
    columns = nodes, *_steps_in(moment, nodes), traversal_of(record).sizes(moment, nodes)
    found = (Branch(*row) for row in zip(*(column.tolist() for column in columns), strict=True))
    return [each for each in found if each.first <= last and each.last >= first]


def branch_wordings(moment: Moment, branch: Branch) -> list[str]:
    """The wordings go from the fullest to the shortest."""
    move = moment.record.move(branch.node)
    assert move is not None
    share, name = percent(branch.size, moment.node_count), f"node {branch.node:,}"
    _, middling, short = move_wordings(moment.instance, move)
    return [
        f"{share} of all nodes under {name}: {middling}",
        f"{share} under {name}: {middling}",
        f"{share} under {name}: {short}",
        f"{share} under {name}",
        share,
    ]


def pruned_count(tally: Ints) -> int:
    return int(tally[list(PRUNES)].sum())


def commonest_prune(tally: Ints) -> Outcome | None:
    """A tie gives None."""
    first, second, *_ = sorted(PRUNES, key=lambda reason: -tally[reason])
    return first if tally[first] > tally[second] else None


def summary(moment: Moment, tally: Ints) -> list[str]:
    """List the facts, the most telling first. `tally` counts the recorded nodes by outcome."""
    facts = [f"{counted(moment.node_count, 'node')} in {counted(moment.step, 'step')}"]
    if not moment.recorded:
        facts[0] += " up to the memory cap"
    if pruned := pruned_count(tally):
        facts.append(f"{percent(pruned, moment.node_count)} pruned")
        if reason := commonest_prune(tally):
            facts[-1] += f", most often: {OUTCOME_WORDS[reason]}"
    if (best := moment.incumbent) and best.step:
        what = "optimum" if moment.optimal else "best so far"
        facts.append(f"{what} found in step {best.step:,}")
        if moment.finished and (rest := moment.cursor.step - best.step):
            facts[-1] += f", and the last {percent(rest, moment.cursor.step)} of the steps prove it"
    return facts


def _expanded(moment: Moment, nodes: Ints) -> Ints:
    return nodes[np.isin(moment.outcome(nodes), (Outcome.EXPANDED, Outcome.SOLVED))]


def _steps_in(moment: Moment, nodes: Ints) -> tuple[Ints, Ints]:
    record = moment.record
    return record.deciding_step(nodes), np.minimum(record.closing_step(nodes), moment.step)
