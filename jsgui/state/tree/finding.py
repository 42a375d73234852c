"""Finds nodes by number, move, depth, bound or fate."""

import operator
import re
from collections.abc import Callable
from decimal import Decimal
from typing import Any

import numpy as np

from jsgui.problem.arrays import Ints
from jsgui.problem.errors import InputError
from jsgui.solver.codes import HEAD, TAIL
from jsgui.solver.recording.moment import Moment
from jsgui.state.tree.nodes import own_bounds
from jsgui.state.words.terms import OUTCOME_WORDS, SHORT_OUTCOME_WORDS

EXAMPLES = "a node's number, J3.4, M3 front, depth 5, bound < 900, or cycle"
COMPARISONS: dict[str, Callable[[Any, Any], Any]] = {
    "=": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
_RELATIONS = COMPARISONS | {"": operator.eq, "≤": operator.le, "≥": operator.ge}
_MEASURE = re.compile(r"\b(depth|bound) ?(<=|>=|[=<>≤≥]|) ?(\d[\d,]{0,18}(?:\.\d{1,9})?)(?!\S)")
_NUMBER = re.compile(r"(?:node |#)?(\d[\d,]{0,20})")
_SIDES = {"front": HEAD, "back": TAIL}
_FILLERS = {"to", "the", "of", "its", "block", "on", "and", "at", "pruned"}
_FATES = {words[each]: each for words in (OUTCOME_WORDS, SHORT_OUTCOME_WORDS) for each in words}


def find_nodes(moment: Moment, query: str) -> Ints:
    """Return the nodes that match the whole query, by rising number, or raise InputError."""
    text = " ".join(query.casefold().split())
    if match := _NUMBER.fullmatch(text):
        number, last = int(match[1].replace(",", "")), moment.node_count - 1
        if number > last:
            raise InputError(f"There is no node {number} at this step: the last is {last:,}.")
        return np.array([number])
    nodes = np.arange(moment.node_count)
    tests = [_measures(moment, nodes, *each.groups()) for each in _MEASURE.finditer(text)]
    tests += _named(moment, nodes, _MEASURE.sub("", text).split())
    if not tests:
        raise InputError(f"Type {EXAMPLES}.")
    found = np.flatnonzero(np.logical_and.reduce(tests))
    if not len(found):
        raise InputError(f"No node matches “{query.strip()}” at this step.")
    return found


def _measures(moment: Moment, nodes: Ints, what: str, relation: str, digits: str) -> Ints:
    value, holds = Decimal(digits.replace(",", "")), _RELATIONS[relation]
    if what == "depth":
        return np.asarray(holds(moment.record.depth(nodes), float(value)))
    bounds = own_bounds(moment, nodes)
    return np.asarray(holds(bounds, float(value * moment.instance.scale)) & (bounds >= 0))


def _named(moment: Moment, nodes: Ints, words: list[str]) -> list[Ints]:
    """Names may hold spaces, so the longest run of words that names something is taken."""
    tests, moved, record = [], _operations_by_name(moment), moment.record
    while words:
        for count in range(len(words), 0, -1):
            name = " ".join(words[:count])
            if name in moved:
                tests.append(
                    np.append(False, np.isin(record.moved_operation(nodes[1:]), moved[name]))
                )
            elif name in _SIDES:
                tests.append(np.append(False, record.move_side(nodes[1:]) == _SIDES[name]))
            elif name in _FATES:
                tests.append(moment.outcome(nodes) == _FATES[name])
            elif name not in _FILLERS:
                continue
            words = words[count:]
            break
        else:
            raise InputError(f"“{words[0]}” is not known here. Type {EXAMPLES}.")
    return tests


def _operations_by_name(moment: Moment) -> dict[str, list[int]]:
    instance = moment.instance
    named: dict[str, list[int]] = {}
    owners = zip(instance.job.tolist(), instance.machine.tolist(), strict=True)
    for each, (job, machine) in enumerate(owners):
        names = (
            instance.operation_name(each),
            instance.job_names[job],
            instance.machine_names[machine],
        )
        for name in names:
            named.setdefault(" ".join(name.casefold().split()), []).append(each)
    return named
