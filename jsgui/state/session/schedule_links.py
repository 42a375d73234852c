"""What pointing at a link on the page of a schedule does, and what a click on it does."""

from jsgui.problem.swaps import Swap
from jsgui.state.schedules.reference import Baseline
from jsgui.state.schedules.why.links import Act, act_at
from jsgui.state.session.series_viewer import SeriesViewer
from jsgui.state.subject.subject import Selection


def point(viewer: SeriesViewer, address: str) -> None:
    act, numbers = act_at(address)
    is_previewed = act == Act.SWAP and not viewer.improving.is_descending
    viewer.focus.point_at_swap(Swap(*numbers) if is_previewed else None)


def follow(viewer: SeriesViewer, address: str) -> bool:
    """Do what the link offers, and tell whether it is one of these."""
    (act, numbers), subject = act_at(address), viewer.own_subject
    if act is None or subject is None:
        return False
    match act:
        case Act.OVERVIEW:
            viewer.focus.pick(None)
            viewer.show(None)
        case Act.BLOCK:
            viewer.show(Selection(subject.node, block=numbers[0]))
        case Act.VIOLATION:
            viewer.light_violation(numbers[0])
        case Act.SWAP:
            viewer.improving.swap(Swap(*numbers))
        case Act.DESCEND:
            viewer.improving.toggle_descent()
        case Act.CLOSE_GAPS:
            viewer.improving.close_gaps()
        case Act.REPAIR:
            viewer.improving.repair()
        case Act.SEARCH:
            viewer.schedule_document.search_requested.emit(subject.schedule)
        case Act.KEEP:
            viewer.reference.keep(subject.schedule, subject.kept_name)
        case Act.COMPARE_BACK:
            viewer.reference.choose(Baseline.PREVIOUS)
        case Act.STOP_COMPARING:
            viewer.reference.choose(Baseline.NONE)
    return True
