"""The cycle or the sum that ended an evaluation."""

from collections.abc import Sequence

from jsgui.solver.codes import HEAD, Outcome
from jsgui.solver.recording.record import Move
from jsgui.solver.recording.trace import Evaluation
from jsgui.state.subject.claims import Load, LongPath, Overload, Verdict
from jsgui.state.subject.cycles import find_cycle
from jsgui.state.subject.jackson import preemptive, windows_of


def reason_for_prune(
    evaluation: Evaluation, move: Move | None, inherited: Sequence[Move]
) -> Verdict:
    if evaluation.outcome == Outcome.CYCLE:
        return find_cycle(evaluation, move, inherited)
    if evaluation.outcome == Outcome.LONG_PATH:
        (window,) = windows_of(evaluation.end, [evaluation.culprit])
        machine = int(evaluation.end.instance.machine[window.operation])
        return LongPath(Load(machine, window.head, (window,), window.tail))
    if evaluation.move_refused and move is not None:
        return _refused_move(evaluation, move)
    return Overload(preemptive(evaluation.end, evaluation.culprit).load)


def _refused_move(evaluation: Evaluation, move: Move) -> Overload:
    rest = [other for other in move.block.operations if other != move.operation]
    if move.side == HEAD:
        windows = windows_of(evaluation.start, [move.operation, *rest])
        head, tail = windows[0].head, min(window.tail for window in windows[1:])
    else:
        windows = windows_of(evaluation.start, [*rest, move.operation])
        head, tail = min(window.head for window in windows[:-1]), windows[-1].tail
    return Overload(Load(move.block.machine, head, windows, tail), move.operation)
