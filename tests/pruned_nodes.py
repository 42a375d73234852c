"""Random pruned nodes of real searches, and a shop in plain numbers to check their reasons with."""

import random
from collections import defaultdict
from functools import cache
from itertools import combinations

from jsgui.formats import read
from jsgui.solver.codes import HEAD, PRUNES
from jsgui.solver.recording.moment import Cursor, Moment
from jsgui.solver.recording.replay import Replayer
from jsgui.solver.search import Search
from jsgui.solver.settings import Settings
from tests.oracles import chains
from tests.solver.shops import roughened_shop

STEPS = 150
# Rough ones have zero durations, a skipped machine and revisits.
SHOPS = {"demo": lambda: read("demo")} | {
    f"rough {size}/{seed}": lambda size=size, seed=seed: roughened_shop(size, seed)
    for size, seed in ((7, 1), (8, 5))
}


@cache
def searched(shop, algorithm, inference):
    record = Search(SHOPS[shop](), Settings(algorithm, inference)).run(STEPS)
    return Moment(record, Cursor(record.last_step))


def pruned_nodes(algorithm, inference, each, shops=SHOPS):
    """From each shop, so many nodes of each kind of prune, with a replayer and the moment."""
    for shop in shops:
        moment = searched(shop, algorithm, inference)
        rng, by_outcome = random.Random(f"{shop} {algorithm} {inference}"), defaultdict(list)
        replayer = Replayer(moment.record.start, moment.record.settings)
        for node, outcome in enumerate(moment.outcome(slice(None)).tolist()):
            by_outcome[outcome].append(node)
        for nodes in map(by_outcome.__getitem__, PRUNES):
            for node in rng.sample(nodes, min(each, len(nodes))):
                yield replayer, moment, node


class PlainShop:
    def __init__(self, instance):
        jobs = chains(instance)
        self.p = {number: p for job in jobs for number, _, p in job}
        self.machine = {number: machine for job in jobs for number, machine, _ in job}
        self.job = {number: [each[0] for each in job] for job in jobs for number, _, _ in job}
        self.job_arcs = {arc for job in self.job.values() for arc in combinations(job, 2)}

    def work(self, operations):
        return sum(self.p[operation] for operation in operations)

    def beside(self, side, operation):
        """Those of its job before it, or after it."""
        job = self.job[operation]
        place = job.index(operation)
        return job[:place] if side == HEAD else job[place + 1 :]

    def share_a_machine(self, operations):
        return len(set(operations)) == len(operations) and (
            len({self.machine[operation] for operation in operations}) == 1
        )


def upper_in_force(moment, node, scored=False):
    """The shortest schedule before the node was last evaluated, from the steps alone."""
    record = moment.record
    step, parent = int(record.nodes["step"][node]), int(record.nodes["parent"][node])
    visited = step <= moment.step and record.step_node(step) == node
    if node and (scored or not visited or moment.outcome(node) == PRUNES[-1]):
        step = int(record.nodes["step"][parent]) + 1
    lengths = [found.makespan for found in record.incumbents if found.step < step]
    return min(lengths, default=int(record.instance.duration.sum()) + 1)


def inherited_arcs(record, node):
    return {arc for kept in record.inherited(node) for arc in kept.arcs}
