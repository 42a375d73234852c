"""A search node and its subtree, in words."""

from html import escape

import numpy as np

from jsgui.solver.codes import PRUNES, Outcome
from jsgui.solver.recording.moment import Moment
from jsgui.solver.traversal import Traversal
from jsgui.state.tree.nodes import Node, incumbent_nodes
from jsgui.state.tree.order import turn_sentence
from jsgui.state.words.moves import move_words
from jsgui.state.words.terms import OUTCOME_MEANINGS, OUTCOME_WORDS, counted


def outcome_word(moment: Moment, outcome: Outcome) -> str:
    """No node waits once the search is over, though the proof may have come before its turn."""
    return "not needed" if _is_spared(moment, outcome) else OUTCOME_WORDS[outcome]


def outcome_meaning(moment: Moment, outcome: Outcome) -> str:
    if _is_spared(moment, outcome):
        return "The optimum was proved before its turn came."
    return OUTCOME_MEANINGS[outcome]


def _is_spared(moment: Moment, outcome: Outcome) -> bool:
    return outcome == Outcome.WAITING and moment.finished


def node_name(node: int) -> str:
    return f"Node {node:,}" if node else "Root (node 0)"


def short_count(number: int) -> str:
    """Write a count below a billion in at most four characters: 950, 1.2k, 48k, 3.1M."""
    for unit, letter in ((10**6, "M"), (10**3, "k")):
        if number >= (999_500 if letter == "M" else unit):
            tenths = (10 * number + unit // 2) // unit
            whole = (
                f"{tenths // 10}.{tenths % 10}" if tenths < 100 else (number + unit // 2) // unit
            )
            return f"{whole}{letter}"
    return str(number)


def node_facts(moment: Moment, node: int) -> list[str]:
    """List the node's name and move, its fate, and its bound."""
    move, outcome = moment.record.move(node), Outcome(int(moment.outcome(node)))
    facts = [node_name(node) + (f": {move_words(moment.instance, move)}" if move else "")]
    facts.append(("pruned: " if outcome in PRUNES else "") + outcome_word(moment, outcome))
    if (bound := Node(moment, node).bound) is not None:
        is_sum = node != 0 and outcome in (Outcome.LONG_PATH, Outcome.OVERLOADED)
        facts.append(
            f"{'its sum reaches' if is_sum else 'bound'} {moment.instance.time_text(bound)}"
        )
    for found in moment.incumbents:
        if found.node == node:
            facts.append(f"new best, makespan {moment.instance.time_text(found.makespan)}")
    return facts


def subtree_facts(moment: Moment, traversal: Traversal, node: int) -> list[str]:
    """List the subtree's size, then what became of the nodes in it. A leaf has no such facts."""
    counts, marked = traversal.tally(moment, node), incumbent_nodes(moment)
    if counts.sum() == 1:
        return []
    facts = [f"{counted(int(counts.sum()), 'node')} in its subtree"]
    counts[Outcome.EXPANDED] -= 1  # the node itself
    if found := int(traversal.count_marked(moment, np.array([node]), marked[marked != node])[0]):
        facts.append(counted(found, "new best schedule"))
    commonest_first = sorted(Outcome, key=lambda outcome: -counts[outcome])
    fates = (each for each in commonest_first if counts[each])
    return facts + [f"{counts[each]:,} {outcome_word(moment, each)}" for each in fates]


def node_tooltip(moment: Moment, traversal: Traversal, node: int) -> str:
    name, *facts = map(escape, node_facts(moment, node))
    facts.append(f"depth {len(moment.record.ancestry(node)) - 1}")
    meaning = outcome_meaning(moment, Outcome(int(moment.outcome(node))))
    lines = [f"<b>{name}</b>", " · ".join(facts), meaning]
    lines += filter(None, [escape(turn_sentence(moment, node))])
    if below := subtree_facts(moment, traversal, node):
        lines += [f"<b>{below[0]}</b>", *below[1:]]
    return "<br>".join(lines)
