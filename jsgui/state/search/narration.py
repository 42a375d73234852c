"""What has just happened at the cursor, in plain words."""

from jsgui.solver.codes import PRUNES, Outcome
from jsgui.solver.recording.moment import Moment, Stage
from jsgui.solver.recording.record import Incumbent, Refutation
from jsgui.solver.recording.work_periods import fast_nodes
from jsgui.solver.strategy import Branching
from jsgui.state.search.advice import levels_that_branch
from jsgui.state.search.node_subject import named_successor, overtaken
from jsgui.state.subject.subject import Subject
from jsgui.state.tree.order import reason_for_turn, waiting_successors
from jsgui.state.words.claims import Wording, capitalised, listed
from jsgui.state.words.links import SOLVE_WORDS
from jsgui.state.words.moves import move_words
from jsgui.state.words.strategy import branching, finder
from jsgui.state.words.terms import counted, ordinal
from jsgui.state.you_choose.questions import hides_bounds, is_asked


def narrate(moment: Moment, subject: Subject | None = None, full_speed: bool = False) -> str:
    """Return plain text. Given the current node as `subject`, it includes the reason."""
    return _Narrator(moment, subject).sentence(full_speed)


class _Narrator:
    def __init__(self, moment: Moment, subject: Subject | None) -> None:
        self.moment, self.subject = moment, subject
        self.record, self.node = moment.record, moment.current
        self.time = moment.instance.time_text

    def sentence(self, full_speed: bool) -> str:
        moment = self.moment
        if moment.finished:
            return self._end()
        if full_speed:
            return f"Searching at full speed: {self._standing()}. Esc stops."
        if moment.cursor.step == 0:
            return self._start()
        if moment.off_tree_result is not None:
            return self._off_tree(moment.off_tree_result)
        if not moment.recorded:
            return self._unrecorded()
        return {
            Stage.ARRIVED: self._arrived,
            Stage.DEDUCING: self._deducing,
            Stage.EVALUATED: self._evaluated,
            Stage.SCHEDULED: lambda: f"{self._scheduled()}.",
            Stage.BLOCKS: self._blocks,
            Stage.GENERATING: self._generating,
            Stage.SORTED: self._sorted,
            Stage.DONE: self._whole_step,
        }[moment.stage]()

    # The search as a whole

    def _start(self) -> str:
        best, lower = self.moment.best, self.time(self.moment.lower)
        known = "No schedule yet" if best is None else f"The given schedule takes {self.time(best)}"
        return (
            f"{known}, and none can be shorter than {lower}. "
            f"Press “.” to step, Space to play, End to run to the end, or {SOLVE_WORDS}."
        )

    def _end(self) -> str:
        moment = self.moment
        best = self.time(moment.lower)
        if moment.expanded <= 1 and not self.record.refutations:
            return self._end_at_the_root()
        proof = "no node is left that could hold a shorter schedule"
        if any(each.lower == moment.lower for each in self.record.refutations):
            proof = "a search beside the tree had found that no shorter schedule exists"
        elif moment.lower == self.record.root_lower:
            proof = "the root's bound shows that no schedule is shorter"
        found = moment.incumbent
        built = f" Node {found.node:,} built it." if found and found.node > 0 else ""
        fast = fast_nodes(moment.work_periods)
        unrecorded = (
            f" The fast tree expanded {fast:,} more, which are not recorded." if fast else ""
        )
        return (
            f"Finished: {best} is optimal, because {proof}.{built} The search generated "
            f"{counted(moment.generated, 'node')} and expanded {moment.expanded:,}.{unrecorded}"
        )

    def _end_at_the_root(self) -> str:
        moment, settings = self.moment, self.record.settings
        why = "its bound already equals the first schedule's length"
        if moment.expanded == 0:
            why = "evaluating it rules out any shorter schedule"
        elif moment.generated > 1:
            why = f"each of its {counted(moment.generated - 1, 'successor')} is pruned"
        weaker = levels_that_branch(self.record.start, settings)
        advice = " or ".join(f"inference {level}" for level in weaker)
        advice = f"deduce less: try {advice}" if weaker else "pick a harder instance"
        return (
            f"Finished at the root: {self.time(moment.lower)} is optimal, because {why}. "
            f"To see a tree grow, {advice}."
        )

    def _standing(self) -> str:
        moment = self.moment
        best = "no schedule yet" if moment.best is None else f"best so far {self.time(moment.best)}"
        return f"{best}, lower bound {self.time(moment.lower)}, {counted(moment.generated, 'node')}"

    def _off_tree(self, result: Incumbent | Refutation) -> str:
        if isinstance(result, Incumbent):
            return f"{capitalised(finder(result))}, beside the tree, finds {self._improvement()}."
        return (
            f"A search beside the tree proves, in {counted(result.nodes, 'node')}, that no "
            f"schedule is shorter than {self.time(result.lower)}: the lower bound rises to it."
        )

    def _unrecorded(self) -> str:
        news = f"the search finds {self._improvement()}" if self._improves() else self._standing()
        return (
            f"Past the memory cap (step {self.record.last_recorded_step:,}), only new best "
            f"schedules are recorded, and the tree stays as it was: {news}."
        )

    def _improves(self) -> bool:
        incumbent = self.moment.incumbent
        return incumbent is not None and incumbent.step == self.moment.cursor.step

    def _improvement(self) -> str:
        *earlier, latest = self.moment.incumbents
        if not earlier:
            return f"the first schedule, of length {self.time(latest.makespan)}"
        before = self.time(earlier[-1].makespan)
        return f"a new best schedule: {self.time(latest.makespan)}, down from {before}"

    # One node

    def _title(self, node: int) -> str:
        move = self.record.move(node)
        return f"node {node:,} ({move_words(self.moment.instance, move)})" if move else "the root"

    def _bound(self, node: int) -> str:
        return self.time(int(self.moment.bound(node)))

    def _evidence(self) -> str | None:
        if self.subject is None or self.subject.claim is None:
            return None
        return Wording(self.subject).clause(self.subject.claim)

    def _arrived(self) -> str:
        best, title = self.moment.best, self._title(self.node)
        if best is None:
            return f"Visit {title}: there is no schedule to beat yet, so look for any."
        return (
            f"Visit {title}, whose bound so far is {self._bound(self.node)}: "
            f"can it hold a schedule shorter than {self.time(best)}?"
        )

    def _deducing(self) -> str:
        count, evidence = self.moment.cursor.count, self._evidence()
        if count == 0:
            return self._arrived()
        return f"Deduction {count:,}" + (
            f": {evidence}." if evidence else f" at node {self.node:,}."
        )

    def _evaluated(self) -> str:
        if int(self.moment.outcome(self.node)) in PRUNES:
            return f"{self._pruned()}."
        bound = f"its bound is {self._bound(self.node)}"
        return f"{capitalised(self._title(self.node))} survives, and {self._evidence() or bound}."

    def _pruned(self) -> str:
        why = self._evidence() or self._recorded_reason(self.node)
        return f"{capitalised(self._title(self.node))} is pruned: {why}"

    def _recorded_reason(self, node: int) -> str:
        """Say what the record alone tells of a prune."""
        moment, outcome = self.moment, int(self.moment.outcome(node))
        if outcome == Outcome.CYCLE:
            return "its arcs form a cycle"
        bound = self._bound(node)
        if outcome == Outcome.OVERTAKEN and (claim := overtaken(moment, node)):
            found = self.time(claim.incumbent.makespan)
            return f"its bound is {bound}, and a schedule of {found} was found while it waited"
        what = "a path takes" if outcome == Outcome.LONG_PATH else "one machine needs"
        return f"{what} {bound}, and the best so far is {self.time(moment.best or 0)}"

    def _scheduled(self) -> str:
        title = capitalised(self._title(self.node))
        if self._improves():
            return f"{title} builds {self._improvement()}"
        makespan = self.time(self.record.makespan(self.node))
        best = self.time(self.moment.best or 0)
        return f"{title} builds a schedule of {makespan}, no better than {best}"

    def _solved(self) -> str:
        return f"its bound is {self._bound(self.node)}, so it needs no successors"

    def _blocks(self) -> str:
        if self.moment.outcome(self.node) == Outcome.SOLVED:
            return f"Nothing below {self._title(self.node)} can beat the best: {self._solved()}."
        blocks, names = self.record.blocks(self.node), self.moment.instance.machine_names
        length = len(self.record.critical_path(self.node))
        path = f"The critical path has {counted(length, 'operation')}"
        if self.record.strategy.branching is Branching.PAIRS:
            return f"{path}; now try promising open pairs both ways, to choose one to branch on."
        where = listed([f"{block.name} on {names[block.machine]}" for block in blocks])
        return (
            f"{path} and {counted(len(blocks), 'block')} ({where}): "
            "a shorter schedule must move an operation before or after its block."
        )

    def _generating(self) -> str:
        count = self.moment.cursor.count
        if count == 0:
            return self._blocks()
        child = self.moment.node_count - 1
        lead = f"The {ordinal(count)} successor, {self._title(child)},"
        if int(self.moment.outcome(child)) in PRUNES:
            return f"{lead} is pruned at once: {self._recorded_reason(child)}."
        if hides_bounds(self.moment):
            return f"{lead} waits, with its bound hidden."
        if self.record.strategy.order.scores_successors:
            return f"{lead} waits with bound {self._bound(child)}."
        key = self.time(self.record.key(child))
        return f"{lead} waits unevaluated; Brucker's order goes by its key, {key}."

    def _sorted(self) -> str:
        waiting = waiting_successors(self.moment, self.node)
        if not waiting:
            return "Every successor was pruned at once, so none is left to sort."
        if (first := named_successor(self.moment)) is None:
            return "The algorithm would now sort the successors by their bounds, which are hidden."
        place = self.record.generated_rank(first) + 1
        order = branching(self.record.settings).order_words
        tied = sum(self.moment.bound(each) == self.moment.bound(first) for each in waiting) - 1
        tie = f", in a tie with {counted(tied, 'other')}" if tied else ""
        return (
            f"Sorted by bound, {self._title(first)} comes first with "
            f"{self._bound(first)}{tie}; it was {ordinal(place)} {order}."
        )

    def _whole_step(self) -> str:
        outcome = int(self.moment.outcome(self.node))
        if outcome in PRUNES:
            return f"{self._pruned()}. {self._next()}"
        if outcome == Outcome.SOLVED:
            return f"{self._scheduled()}; {self._solved()}. {self._next()}"
        count, waiting = (
            len(self.moment.children(self.node)),
            len(waiting_successors(self.moment, self.node)),
        )
        fate = f"it has {counted(count, 'successor')}"
        if waiting < count:
            fate += f", {count - waiting if waiting else 'all'} pruned at once"
        return f"{self._scheduled()}; {fate}. {self._next()}"

    def _next(self) -> str:
        for height, node in enumerate(reversed(self.moment.path)):
            if waiting := waiting_successors(self.moment, node):
                if is_asked(self.moment):
                    return f"{'Backtrack' if height else 'Descend'}: you choose where."
                if hides_bounds(self.moment) and len(waiting) > 1:
                    return "Backtrack." if height else "Descend."
                ways = "Descend to", "Backtrack to its sibling,"
                way = ways[height] if height < 2 else f"Backtrack {height} levels, then visit"
                reason = reason_for_turn(self.moment, waiting[0])
                visit = f"{way} node {waiting[0]:,}"
                return f"{visit}: {reason}." if reason else f"{visit}."
        return "No node waits."
