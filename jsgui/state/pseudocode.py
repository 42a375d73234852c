"""The lines of each algorithm, and which of them the cursor is on."""

from typing import NamedTuple

from jsgui.solver.codes import PRUNES, Outcome, Rule
from jsgui.solver.recording.moment import Moment, Stage
from jsgui.solver.recording.record import Incumbent, Origin
from jsgui.solver.settings import Settings
from jsgui.solver.strategy import NodeSelection, SearchKind
from jsgui.state.words.strategy import branching, sort_words

RULE_LINES = {
    Rule.MOVE: "move",
    Rule.INHERITED: "move",
    Rule.JOB: "heads",
    Rule.MACHINE: "heads",
    Rule.PAIR: "pairs",
    Rule.EDGE: "edges",
}
STAGE_LINES = {
    Stage.ARRIVED: "visit",
    Stage.DEDUCING: "repeat",
    Stage.SCHEDULED: "schedule",
    Stage.BLOCKS: "blocks",
    Stage.GENERATING: "generate",
    Stage.SORTED: "sort",
    Stage.DONE: "next",
}
SELECTION_LINES = {NodeSelection.DEPTH_FIRST: "descend to the first, or else backtrack"}
BESIDE_TREE_LINES = {
    SearchKind.TABU: ("tabu", 1, "at times: improve best by tabu search"),
    SearchKind.FAST_TREE: ("fast", 1, "at times: search a fast, unrecorded tree"),
    SearchKind.LOWER_BOUND: ("refute", 1, "at times: refute a length below best"),
}


class Line(NamedTuple):
    key: str
    depth: int
    text: str


def listing(settings: Settings) -> list[Line]:
    strategy, words = settings.strategy, branching(settings)
    is_scored = strategy.order.scores_successors
    lines = [
        (True, "start", 0, "the root waits"),
        (True, "visit", 0, "while a node waits, visit the next:"),
        (True, "overtaken", 1, "if its bound ≥ best: prune, overtaken"),
        (True, "move", 1, words.fixing),
        (True, "repeat", 1, "repeat until nothing changes:"),
        (True, "heads", 2, "raise heads and tails"),
        (settings.inference != "off", "pairs", 2, "fix arcs by the pair rule"),
        (settings.inference == "full", "edges", 2, "fix arcs by edge finding"),
        (True, "prune", 2, "prune on a cycle, long path or overload"),
        (True, "bound", 1, f"bound ← {strategy.bound.name}, {strategy.bound.summary}"),
        (True, "schedule", 1, "build a schedule; if shorter, best ← it"),
        (True, "blocks", 1, words.choosing),
        (is_scored, "generate", 1, words.scored_successors),
        (not is_scored, "generate", 1, words.unscored_successors),
        (is_scored, "sort", 1, f"sort the successors by {sort_words(settings)}"),
        (True, "next", 1, SELECTION_LINES[strategy.selection]),
        *((kind in strategy.beside_tree, *line) for kind, line in BESIDE_TREE_LINES.items()),
        (True, "end", 0, "best is optimal"),
    ]
    return [Line(key, depth, text) for applies, key, depth, text in lines if applies]


def current_line(moment: Moment, rule: Rule | None = None) -> str:
    """`rule` is that of the deduction just made, if it is known."""
    if moment.finished:
        return "end"
    if moment.cursor.step == 0:
        return "start"
    if isinstance(moment.off_tree_result, Incumbent):
        return "tabu" if moment.off_tree_result.origin == Origin.TABU else "fast"
    if moment.off_tree_result is not None:
        return "refute"
    if not moment.recorded:
        return "visit"
    if moment.stage == Stage.EVALUATED:
        return _prune_line(moment) or "bound"
    if moment.stage == Stage.DEDUCING and rule is not None:
        return RULE_LINES[rule]
    return STAGE_LINES[moment.stage]


def decisive_line(moment: Moment) -> str | None:
    """After a whole step, give the line that settled the node's fate."""
    if current_line(moment) != "next":
        return None
    is_solved = moment.outcome(moment.current) == Outcome.SOLVED
    return _prune_line(moment) or ("schedule" if is_solved else "generate")


def _prune_line(moment: Moment) -> str | None:
    outcome = int(moment.outcome(moment.current))
    if outcome == Outcome.OVERTAKEN:
        return "overtaken"
    return "prune" if outcome in PRUNES else None
