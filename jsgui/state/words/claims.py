"""Claims in plain words, with its numbers. All of it is plain text."""

from collections.abc import Sequence

from jsgui.solver.codes import HEAD, Rule
from jsgui.solver.recording.record import Origin
from jsgui.state.subject import claims
from jsgui.state.subject.claims import Against, Arc, Claim, Link, Load, Source
from jsgui.state.subject.facts import Order
from jsgui.state.subject.subject import Subject
from jsgui.state.words.terms import node_words

SIDE_WORDS = ("head", "tail")
STALE_MEANING = "Stale: the latest arcs and rises have not been passed on to it."
RULE_WORDS = {
    Rule.JOB: "job order",
    Rule.MACHINE: "machine order",
    Rule.MOVE: "move",
    Rule.INHERITED: "inherited",
    Rule.PAIR: "pair rule",
    Rule.EDGE: "edge finding",
}


def listed(items: Sequence[str], most: int = 4) -> str:
    """Join the items as "A, B and C" or, past `most`, as "A, B and 7 more"."""
    if len(items) > most:
        items = [*items[: most - 1], f"{len(items) - most + 1:,} more"]
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def capitalised(clause: str) -> str:
    return clause[:1].upper() + clause[1:]


class Wording:
    """It words the claims of one subject."""

    def __init__(self, subject: Subject) -> None:
        self.instance, self.target = subject.instance, subject.target
        self._subject = subject
        self.has_move = subject.move is not None  # if not, its own arcs were simply given
        self.time, self.name = self.instance.time_text, self.instance.operation_name

    def names(self, operations: Sequence[int], most: int = 4) -> str:
        return listed([self.name(operation) for operation in operations], most)

    def arcs(self, arcs: Sequence[Arc], most: int = 4) -> str:
        return listed([f"{self.name(one)} → {self.name(other)}" for one, other in arcs], most)

    def machine(self, load: Load) -> str:
        return self.instance.machine_names[load.machine]

    def sum(self, load: Load) -> str:
        terms = map(self.time, (load.head, load.work, load.tail))
        return f"{' + '.join(terms)} = {self.time(load.total)}"

    def too_long(self) -> str:
        """Return the words that follow a total that reaches UB."""
        return "{} {}, {}".format(*self.too_long_parts())

    def too_long_parts(self) -> tuple[str, str, str]:
        """Return the sign, the length, and what that length is."""
        upper, limit = self.time(self.target.upper), self.time(self.target.upper - 1)
        return {
            Against.NOTHING: (">", limit, "all durations together"),
            Against.BEST: ("≥", upper, "the best so far"),
            Against.EARLIER_BEST: ("≥", upper, "the best then"),
            Against.PROBE: (">", limit, "the probe's limit"),
            Against.MAKESPAN: (">", limit, "the makespan"),
            Against.TARGET: (">", limit, "the target"),
        }[self.target.against]

    def clause(self, claim: Claim) -> str:
        """Word the claim as a clause, which starts in lower case and has no full stop."""
        match claim:
            case claims.Cycle():
                return self._cycle(claim)
            case claims.LongPath(load):
                return f"the path through {self.names(load.operations)} takes {self.excess(load)}"
            case claims.Overload(load, mover):
                machine, excess = self.machine(load), self.excess(load)
                if mover is None:
                    return f"on {machine}, {self.names(load.operations)} need {excess}"
                place = "first" if mover == load.operations[0] else "last"
                group = "the pair" if len(load.windows) == 2 else "its block"
                return f"with {self.name(mover)} {place}, {group} on {machine} needs {excess}"
            case claims.Overtaken(bound, incumbent):
                finder = "tabu search" if incumbent.origin == Origin.TABU else "the search"
                return (
                    f"it holds nothing shorter than {self.time(bound)}, and while it waited "
                    f"{finder} found a schedule of {self.time(incumbent.makespan)}"
                )
            case claims.Bound():
                return self._bound(claim)
            case claims.Solved(makespan, bound):
                return (
                    f"its own schedule takes {self.time(makespan)} and its bound is "
                    f"{self.time(bound.value)}, so nothing below it can beat the best"
                )
            case claims.Unrefuted(load):
                return (
                    f"the rules find nothing against {self.time(self.target.upper - 1)}: "
                    f"the tightest machine, {self.machine(load)}, needs {self.sum(load)}"
                )
            case claims.Branching(rule, arcs):
                if rule == Rule.MOVE:
                    lead = "the move fixes" if self.has_move else "it is given"
                    return f"{lead} {self.arcs(arcs)}"
                return f"the node inherits {self.arcs(arcs)}, so it repeats no sibling's schedules"
            case claims.PairArc(arcs, load):
                early, late = load.windows
                terms = map(self.time, (early.head, early.duration, late.duration, late.tail))
                return (
                    f"the pair rule fixes {self.arcs(arcs)} on {self.machine(load)}: the other way "
                    f"round takes {' + '.join(terms)} = {self.time(load.total)} {self.too_long()}"
                )
            case claims.EdgeArcs(side, operation, _, load):
                others = self.names([other for other in load.operations if other != operation])
                return (
                    f"edge finding puts {self.name(operation)} "
                    f"{'after' if side == HEAD else 'before'} {others} on {self.machine(load)}: "
                    f"otherwise they need {self.excess(load)}"
                )
            case claims.Push():
                return self._push(claim)

    def excess(self, load: Load) -> str:
        return f"{self.sum(load)} {self.too_long()}"

    def deduced_obstacle(self, cycle: claims.Cycle) -> str:
        """If a deduced arc stood against the node's own, say where it was deduced."""
        lineage = self._subject.lineage
        place = lineage.find(Order(*cycle.arcs[1])) if cycle.refused else None
        if place is None or lineage.deduction(place).rule not in (Rule.PAIR, Rule.EDGE):
            return ""
        return f"was deduced at {node_words(lineage.passes[place.depth].node)}"

    def _cycle(self, cycle: claims.Cycle) -> str:
        if cycle.refused:
            who = "its move needs" if cycle.links[0] == Link.MOVE else "it inherits"
            wanted, fixed = self.arcs(cycle.arcs[:1]), self.arcs(cycle.arcs[1:])
            if cycle.links[1] == Link.MOVE:
                return f"{who} {wanted}, but its move fixes {fixed}"
            how = self.deduced_obstacle(cycle) or "is already fixed"
            return f"{who} {wanted}, but {fixed} {how}"
        stops = [self.name(source) for source, _ in cycle.arcs]
        shown = stops if len(stops) <= 7 else [*stops[:4], "…", stops[-1]]
        return f"its arcs close the cycle {' → '.join([*shown, stops[0]])}"

    def _bound(self, bound: claims.Bound) -> str:
        value, load = self.time(bound.value), bound.load
        if bound.source == Source.MACHINE:
            need = "needs" if len(load.windows) == 1 else "need"
            return (
                f"its bound is {value}: on {self.machine(load)}, "
                f"{self.names(load.operations)} {need} {self.sum(load)}"
            )
        alone = f"its tightest machine, {self.machine(load)}, shows only {self.time(load.total)}"
        if bound.source == Source.PARENT:
            return f"its bound is its parent's, {value}; {alone}"
        return f"its bound is {value}, since a probe refutes {self.time(bound.value - 1)}; {alone}"

    def _push(self, push: claims.Push) -> str:
        rise, load = push.rises[0], push.load
        if rise.side == HEAD:
            what, where, terms = "earliest start (head)", "before", (load.head, load.work)
        else:
            what, where, terms = "time to go (tail)", "after", (load.work, load.tail)
        sign = "=" if rise.new == load.total else "≤"  # a proof keeps only what it needs
        return (
            f"the {what} of {self.name(rise.operation)} rises from {self.time(rise.old)} to "
            f"{self.time(rise.new)} ({sign} {' + '.join(map(self.time, terms))}), since "
            f"{self.names(load.operations)} must run {where} it on {self.machine(load)}"
        )
