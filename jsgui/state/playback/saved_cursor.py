"""Putting a saved cursor back."""

from jsgui.solver.recording.moment import Cursor, Stage
from jsgui.state.playback import stepping
from jsgui.state.session.session import Session


def real_cursor(session: Session, saved: Cursor) -> Cursor:
    """The last stop at or before it. Another release may make other deductions in that step."""
    record, step = session.record, saved.step
    if saved.stage == Stage.DONE or step > record.last_step:
        return Cursor(min(step, record.last_step))
    node = stepping.evaluated_node(record, step)
    deductions = 0 if node is None else session.search.count_deductions(node).result()
    stops = stepping.details(record, step, deductions)
    return max((stop for stop in stops if stop <= saved), default=stops[0])
