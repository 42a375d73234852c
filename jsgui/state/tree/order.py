"""The order of successors: a node's place in it, who is next, and why."""

from functools import partial

from jsgui.solver.codes import HEAD, PRUNES, Outcome
from jsgui.solver.recording.moment import Moment, Stage
from jsgui.solver.traversal import traversal_of
from jsgui.state.tree.nodes import Node
from jsgui.state.words.strategy import branching
from jsgui.state.words.terms import counted, ordinal
from jsgui.state.you_choose.questions import hides_bounds, is_asked


def waiting_successors(moment: Moment, node: int) -> list[int]:
    children = moment.children(node)
    return list(children[moment.outcome(children) == Outcome.WAITING].tolist())


def next_node(moment: Moment) -> int | None:
    """Return the node that the next step will visit, once that is settled and may be told."""
    if moment.finished or moment.stage < Stage.SORTED or hides_bounds(moment) or is_asked(moment):
        return None
    return traversal_of(moment.record).next_node(moment)


def choice_number(moment: Moment, node: int) -> int | None:
    """Return the node's place in the visiting order of its siblings, from 1, if that is known."""
    facts, record = Node(moment, node), moment.record
    if facts.parent is None:
        return None
    if record.strategy.order.scores_successors:
        unsorted = facts.parent == moment.current and moment.stage < Stage.SORTED
        with_parent = record.deciding_step(node) == record.deciding_step(facts.parent)
        at_once = with_parent and facts.outcome in PRUNES
        hidden = hides_bounds(moment) and facts.outcome == Outcome.WAITING
        if unsorted or at_once or (hidden and node != moment.current):
            return None
    return record.rank(node) + 1


def rival_of(moment: Moment, node: int) -> int | None:
    """Return the later sibling that the node's turn is explained against, if there is one."""
    parent, record = Node(moment, node).parent, moment.record
    if parent is None or choice_number(moment, node) is None or hides_bounds(moment):
        return None
    siblings = moment.children(parent).tolist()
    later: list[int] = siblings[siblings.index(node) + 1 :]
    if record.strategy.order.scores_successors:  # those pruned at once never waited
        later = [
            each for each in later if record.deciding_step(each) != record.deciding_step(parent)
        ]
    return min(later, key=partial(_standing, moment), default=None)


def _standing(moment: Moment, node: int) -> tuple[int, int]:
    record = moment.record
    return record.waiting_bound(node) if record.strategy.order.scores_successors else 0, node


def reason_for_turn(moment: Moment, node: int) -> str:
    """Give a clause on why the node goes ahead of its later siblings, if there is one."""
    parent = Node(moment, node).parent
    if parent is None or choice_number(moment, node) is None or hides_bounds(moment):
        return ""
    record, time, place = moment.record, moment.instance.time_text, partial(_standing, moment)
    informed = record.strategy.order.scores_successors
    if (rival := rival_of(moment, node)) is None:
        siblings = moment.children(parent)
        is_only = informed and len(siblings) > 1 and node == siblings[0]
        return "all its siblings were pruned at once" if is_only else "it is the last one left"
    if place(rival) < place(node):
        return f"it was chosen by hand, ahead of node {rival:,}"
    if not informed:
        own, other = _key_words(moment, node), _key_words(moment, rival)
        if record.key(node) == record.key(rival):
            return f"its key ({own}) ties with that of node {rival:,}, and it was generated first"
        return f"its key ({own}) is the least of the siblings left; node {rival:,} has {other}"
    bound, rivals = time(place(node)[0]), time(place(rival)[0])
    if bound == rivals:
        tie_break = branching(moment.record.settings).tie_break
        return f"its bound, {bound}, ties with that of node {rival:,}, and {tie_break}"
    return f"its bound, {bound}, is the least of the siblings left; node {rival:,} has {rivals}"


def turn_sentence(moment: Moment, node: int) -> str:
    """Say where the node stands among its siblings, and why."""
    number, facts = choice_number(moment, node), Node(moment, node)
    if number is None or facts.parent is None:
        return ""
    siblings = counted(len(moment.children(facts.parent)), "successor")
    lead = f"{ordinal(number)} choice of {siblings}"
    if node == next_node(moment):
        lead = f"Next, as the {lead}"
    reason = reason_for_turn(moment, node)
    ahead = waiting_successors(moment, facts.parent)
    if reason and node in ahead[1:]:
        return f"{lead}. It waits behind node {ahead[0]:,}: {_behind(moment, node, ahead[0])}."
    return f"{lead}: {reason}." if reason else f"{lead}."


def _behind(moment: Moment, node: int, first: int) -> str:
    if not moment.record.strategy.order.scores_successors:
        return f"its key is {_key_words(moment, node)}, against {_key_words(moment, first)}"
    own, other = (moment.instance.time_text(int(moment.bound(each))) for each in (node, first))
    return f"their bounds tie at {own}" if own == other else f"its bound is {own}, against {other}"


def _key_words(moment: Moment, node: int) -> str:
    move = moment.record.move(node)
    side = "head" if move and move.side == HEAD else "tail"
    return f"{side} {moment.instance.time_text(moment.record.key(node))}"
