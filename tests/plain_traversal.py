"""The specification of `Traversal`: plain recursion over parents, right for any visiting order."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from jsgui.solver.codes import OUTCOMES, Outcome
from jsgui.solver.recording.moment import Cursor, Moment, Stage


@lru_cache(2)
def _children_by_parent(moment):
    nodes = moment.record.nodes[: moment.node_count]
    children = [[] for _ in nodes]
    for node in np.argsort(nodes["rank"][1:], kind="stable").tolist():
        children[nodes["parent"][node + 1]].append(node + 1)
    if moment.stage < Stage.SORTED:
        children[moment.current].sort()
    return children


def children(moment, node):
    return _children_by_parent(moment)[node]


def subtree(moment, top):
    """Return its nodes in preorder."""
    return [top, *(node for child in children(moment, top) for node in subtree(moment, child))]


class PlainTraversal:
    def sizes(self, moment, tops):
        return np.array([len(subtree(moment, top)) for top in tops], int)

    def tally(self, moment, tops):
        outcomes = moment.outcome(slice(None))
        subtrees = (subtree(moment, top) for top in np.ravel(tops))
        rows = [np.bincount(outcomes[nodes], minlength=OUTCOMES) for nodes in subtrees]
        return np.reshape(rows, (*np.shape(tops), OUTCOMES))

    def count_marked(self, moment, tops, marked):
        return np.array([len(set(subtree(moment, top)) & set(marked)) for top in tops], int)

    def count_older(self, moment, top, descendant):
        return sum(node < descendant for node in subtree(moment, top)[1:])

    def large(self, moment, top, least):
        nodes = np.array(subtree(moment, top))
        sizes = self.sizes(moment, nodes)
        places = np.flatnonzero(sizes >= max(least, 2))
        return nodes[places], sizes[places], places

    def next_node(self, moment):
        """The record tells what the search did."""
        record = moment.record
        steps = range(moment.step + 1, record.last_step + 1)
        return next((record.step_node(s) for s in steps if not record.off_tree_result(s)), None)

    def open_nodes(self, record, step):
        moment = Moment(record, Cursor(step))
        waiting = np.flatnonzero(moment.outcome(slice(None)) == Outcome.WAITING)
        return np.unique([moment.current, *record.parent(waiting[waiting > 0])])


def breadth_first(record):
    """Return the same finished tree of `brucker` as if it had been searched level by level."""
    whole, visits, generated = Moment(record, Cursor(record.last_step)), [0], [0]
    for node in visits:
        visits += children(whole, node)
        generated += sorted(children(whole, node))
    number, step = np.argsort(generated), np.argsort(visits) + 1
    expanded = [node for node in visits if whole.has_schedule(node)]
    nodes, rows = record.nodes[generated], record.expansions[record.nodes["expansion"][expanded]]
    for column in ("parent", "ranked"):
        nodes[column][1:] = number[nodes[column][1:]]
    nodes["step"], nodes["expansion"][number[expanded]] = step[generated], range(len(rows))
    rows["node"] = number[expanded]
    rows["first_child"] = 1 + np.cumsum(rows["child_count"]) - rows["child_count"]
    rows["closed"] = [step[subtree(whole, node)].max() for node in expanded]
    steps = record.steps.copy()
    steps["node"][1:] = number[visits]
    steps["generated"][1:] = 1 + np.cumsum([len(children(whole, node)) for node in visits])
    steps["expanded"][1:] = np.cumsum([whole.has_schedule(node) for node in visits])
    best = record.incumbents[-1]
    best = replace(best, node=int(number[best.node]), step=int(step[best.node]))
    tables = record.tables._replace(nodes=nodes, expansions=rows, steps=steps)
    return replace(record, tables=tables, incumbents=(best,))
