"""What pointing at a name does, and what a click on it does."""

from jsgui.state.session.viewer import Viewer
from jsgui.state.words.links import Target


def point(viewer: Viewer, target: Target | None, value: str = "") -> None:
    is_move = target == Target.NODE and 0 < int(value) < viewer.run.subject_count
    viewer.focus.point_at(int(value) if is_move else None)
    viewer.focus.hover(int(value) if target == Target.OPERATION else None)


def follow(viewer: Viewer, target: Target, value: str) -> None:
    point(viewer, None)
    if target == Target.NODE:
        viewer.select(int(value))
    elif target == Target.OPERATION:
        viewer.focus.pick(int(value))
    elif target == Target.MACHINE:
        viewer.focus.choose_machine(int(value))
    elif target == Target.INFERENCE:
        viewer.inference_requested.emit(value)
