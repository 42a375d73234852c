"""What the map says of the place under the pointer."""

from html import escape

from PySide6.QtCore import QPointF

from jsgui.solver.codes import PRUNES
from jsgui.solver.recording.moment import frontier
from jsgui.solver.traversal import Traversal
from jsgui.state.search_map.bounds import lower_at
from jsgui.state.tree.wording import node_tooltip
from jsgui.state.words.strategy import origin_words
from jsgui.state.words.terms import OUTCOME_MEANINGS, OUTCOME_WORDS, seconds_words
from jsgui.views.search_map.layout import MapLayout


def tooltip(layout: MapLayout, traversal: Traversal, at: QPointF) -> str:
    moment = layout.moment
    if layout.key_row.contains(at):
        tally = traversal.tally(moment, 0)
        return "<br>".join(
            f"<b>{OUTCOME_WORDS[each]}: {tally[each]:,}</b>. {OUTCOME_MEANINGS[each]}"
            for each in PRUNES
        )
    if found := layout.incumbent_at(at):
        makespan = escape(moment.instance.time_text(found.makespan))
        origin = origin_words(found) or "built by the search"
        return f"<b>New best {makespan}</b>, {origin}<br>Step {found.step:,}"
    if (node := layout.pick(at)) is not None:
        return node_tooltip(moment, traversal, node)
    return "" if at.y() < layout.lane.area.top() else _step_tooltip(layout, at)


def _step_tooltip(layout: MapLayout, at: QPointF) -> str:
    moment, record, step = layout.moment, layout.viewport.record, layout.step_at(at.x())
    time = moment.instance.time_text
    lines = [f"<b>Step {step:,}</b> of {frontier(record).step:,} so far"]
    if step <= moment.cursor.step:
        known = moment.incumbents[: record.incumbent_count(step)]
        lines += [f"Best so far (UB): {time(each.makespan)}" for each in known[-1:]]
        lines.append(f"Lower bound: {time(lower_at(moment, step))}")
        lines.append(f"Search time: {seconds_words(record.seconds_at(step))}")
    if record.last_recorded_step < step <= record.last_step:
        lines.append("Past the memory cap: only the best schedules were kept.")
    how = "Click or drag" if layout.is_on_track(at) else "Click the track below"
    return "<br>".join([*lines, f"{how} to go there. The wheel zooms."])
