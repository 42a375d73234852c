"""How much of the gap between f_PS and the optimum f_IS closes at the root, and at what cost.

Run from the project's root: python -m benchmarks.root_bounds ft10 'la1[6-9]'
"""

import argparse
import sys
import time
from statistics import fmean, geometric_mean
from typing import NamedTuple

import numba

from benchmarks.proofs import CLASSICS
from benchmarks.report import hardware, row
from jsgui import InputError, Instance
from jsgui.solver import buffers
from jsgui.solver.kernels.evaluation import evaluate, probe_bound
from jsgui.solver.kernels.graph import OPEN, TRAIL_FULL, Graph, undo
from jsgui.solver.start import Start
from jsgui.study.manifest import Member
from jsgui.study.sources import gather

LEAST_SECONDS = 0.1
HEADINGS = ("instance", "optimum", "`f_PS`", "`f_IS`", "gap closed", "`f_PS` µs", "`f_IS` µs")


class Bound(NamedTuple):
    value: float
    seconds: float


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sources", nargs="*", default=CLASSICS, help="as for `jsgui study`")
    try:
        instances = gather(parser.parse_args().sources, lambda text: print(text, file=sys.stderr))
    except InputError as error:
        parser.error(str(error))
    print(row([*HEADINGS, "cost"]), row(["---", *["---:"] * len(HEADINGS)]), sep="\n")
    shares, costs = [], []
    for member, instance in instances.items():
        plain, probed = root_bound(instance, False), root_bound(instance, True)
        optimum, share = share_closed(member, plain.value, probed.value)
        shares += [] if share is None else [share]
        costs.append(probed.seconds / plain.seconds)
        bounds = [str(plain.value), str(probed.value), "" if share is None else f"{share:.0%}"]
        times = [f"{each.seconds * 1e6:,.1f}" for each in (plain, probed)]
        print(row([member.name, optimum, *bounds, *times, f"{costs[-1]:,.0f}×"]), flush=True)
    mean_share = f"**{fmean(shares):.0%}**" if shares else ""
    print(row(["mean", "", "", "", mean_share, "", "", f"**{geometric_mean(costs):,.0f}×**"]))
    print(
        "\nThe bounds are taken before any schedule exists. The mean share is over the "
        f"{len(shares)} instances whose known optimum is above `f_PS`; the mean cost is geometric. "
        f"Times are CPU time, averaged over at least {LEAST_SECONDS} s of repeats.",
        hardware().partition(", OR-Tools")[0] + ".",
        sep="\n",
    )


def share_closed(member: Member, plain: float, probed: float) -> tuple[str, float | None]:
    """The optimum as text, and the share. There is none without an optimum, or without a gap."""
    lower, best = member.known_lower, member.known_best
    if best is None or lower != best:
        return "unknown" if best is None else f"{lower}–{best}", None
    return str(best), (probed - plain) / (best - plain) if best > plain else None


def root_bound(instance: Instance, probing: bool) -> Bound:
    start = Start(instance)
    graph, upper = buffers.root_graph(start, "full"), start.upper
    while (verdict := evaluate_root(graph, upper, probing, 1)) == TRAIL_FULL:
        graph = buffers.with_longer_trail(graph)
    assert verdict == OPEN, verdict
    repeats = 1
    while True:
        began = time.thread_time()
        evaluate_root(graph, upper, probing, repeats)
        if (seconds := time.thread_time() - began) >= LEAST_SECONDS:
            return Bound(instance.units(graph.status["bound"]), seconds / repeats)
        repeats *= 2


@numba.njit
def evaluate_root(graph: Graph, upper: int, probing: bool, repeats: int) -> int:
    """Compiled, since a call from Python takes longer than f_PS itself."""
    for _ in range(repeats):
        undo(graph, 0)
        graph.status.bound, graph.status.verdict = 0, OPEN
        if evaluate(graph, upper, 0) and probing:
            probe_bound(graph)
    return graph.status.verdict


if __name__ == "__main__":
    main()
