"""What the one-machine view shows, apart from any pixels."""

from dataclasses import dataclass

from jsgui.state.session.focus import Focus
from jsgui.state.subject import HEAD, TAIL, Rise, claims
from jsgui.state.subject.claims import Against, Claim, Load, Target, Window, load_of
from jsgui.state.subject.facts import Order
from jsgui.state.subject.jackson import Piece, Preemptive, bottleneck, preemptive
from jsgui.state.subject.paths import Path
from jsgui.state.subject.subject import Subject
from jsgui.state.words.claims import SIDE_WORDS, Wording

NO_SUBJECT = "No node is on show. Pause, and select one to see one of its machines."


@dataclass(frozen=True)
class Row:
    window: Window
    pieces: tuple[Piece, ...]
    rise: Rise | None  # made by the deduction on show
    stale: tuple[bool, ...]  # of its head and its tail


@dataclass(frozen=True, eq=False)
class Scene:
    machine: int
    caption: str
    target: Target
    rows: tuple[Row, ...]
    load: Load  # the claim's sum if it is on this machine, or else that of Jackson's value
    load_start: int  # where that sum is laid out from
    path: Path | None  # the whole of a long path, which takes the place of the sum
    is_too_long: bool
    operation: int | None  # the operation that the evidence is about
    horizon: int
    longest_name: str

    def latest_finish(self, tail: int) -> int:
        """With no length to beat, windows stay open to the right."""
        if self.target.against == Against.NOTHING:
            return self.horizon
        return self.target.upper - 1 - tail


def machine_to_show(subject: Subject, focus: Focus) -> int:
    if focus.machine is not None:
        return focus.machine
    machine_of, claim = subject.instance.machine, subject.claim
    if focus.picked is not None and subject.deduction is None:
        return int(machine_of[focus.picked])
    if subject.block is not None:
        return subject.block.machine
    asked = subject.selection.fact
    if isinstance(asked, Order) and machine_of[asked.before] == machine_of[asked.after]:
        return int(machine_of[asked.before])
    if isinstance(claim, claims.Cycle | claims.Branching):
        arcs = claim.arcs
        return next(int(machine_of[a]) for a, b in arcs if machine_of[a] == machine_of[b])
    return (load_of(claim) or bottleneck(subject.graph)).machine


def build_scene(subject: Subject, machine: int) -> Scene:
    claim, target = subject.claim, subject.target
    words = Wording(subject)
    jackson = preemptive(subject.graph, machine)
    rises = {rise.operation: rise for rise in claim.rises} if isinstance(claim, claims.Push) else {}
    load = load_of(claim)
    if claim is None or load is None or load.machine != machine or _is_survival(claim):
        claim, load = None, jackson.load
    horizon = max(jackson.load.total, load.total)
    if target.against != Against.NOTHING:
        horizon = max(horizon, target.upper)
    # A tail is counted back from the end.
    from_end = isinstance(claim, claims.Push) and claim.rises[0].side == TAIL
    return Scene(
        machine=machine,
        caption=f"{words.machine(load)}: {_caption(claim, load, words)}",
        target=target,
        rows=_rows(subject, jackson, rises),
        load=load,
        load_start=max(0, min(horizon, target.upper - 1) - load.total) if from_end else 0,
        path=subject.long_path if claim else None,
        is_too_long=load.total >= target.upper,
        operation=_operation_of(claim),
        horizon=horizon,
        longest_name=max(
            (words.name(one.operation) for one in jackson.windows), key=len, default=""
        ),
    )


def _caption(claim: Claim | None, load: Load, words: Wording) -> str:
    """The caption is shorter than the narration, since the picture names the set."""
    match claim:
        case claims.PairArc(arcs):
            return f"{words.arcs(arcs)}, or else {words.excess(load)}"
        case claims.EdgeArcs(side, operation):
            place = "last" if side == HEAD else "first"
            return f"{words.name(operation)} goes {place}, or else {words.excess(load)}"
        case claims.Push((rise, *_)):
            change = f"from {words.time(rise.old)} to {words.time(rise.new)}"
            return f"the {SIDE_WORDS[rise.side]} of {words.name(rise.operation)} rises {change}"
        case claims.Overload():
            return f"overloaded, {words.excess(load)}"
        case claims.LongPath():
            return f"long path through {words.names(load.operations)}, {words.excess(load)}"
    return f"Jackson's preemptive schedule gives {words.sum(load)}"


def _is_survival(claim: Claim) -> bool:
    return isinstance(claim, claims.Bound | claims.Solved | claims.Unrefuted)


def _rows(subject: Subject, jackson: Preemptive, rises: dict[int, Rise]) -> tuple[Row, ...]:
    """Rows follow Jackson's schedule, but stay put from one deduction to the next."""
    pieces: list[list[Piece]] = [[] for _ in jackson.windows]
    for piece in jackson.pieces:
        pieces[piece.row].append(piece)
    ordering = jackson
    if subject.deduction is not None:
        ordering = preemptive(subject.evaluation.start, jackson.load.machine)
    return tuple(
        Row(
            window := jackson.windows[row],
            tuple(pieces[row]),
            rises.get(window.operation),
            tuple(subject.stale[:, window.operation].tolist()),
        )
        for row in dict.fromkeys(piece.row for piece in ordering.pieces)
    )


def _operation_of(claim: Claim | None) -> int | None:
    match claim:
        case claims.Push(rises):
            return rises[0].operation
        case claims.EdgeArcs(_, operation, _, _):
            return operation
        case claims.Overload(_, mover):
            return mover
        case claims.LongPath(load) | claims.PairArc(_, load):
            return load.operations[0]
    return None
