"""What the chart says of the thing under the pointer, as rich text."""

from html import escape

from PySide6.QtCore import QPointF

from jsgui.state.words.terms import counted
from jsgui.views.gantt.painting.caption import key, legend_entries
from jsgui.views.gantt.painting.layout import Layout
from jsgui.views.gantt.painting.margins import has_figures
from jsgui.views.gantt.painting.marks import brackets
from jsgui.views.gantt.rows import IDLE_SHARE
from jsgui.views.gantt.scene import Scene

MOST_LISTED = 8


def tooltip(layout: Layout, at: QPointF) -> str:
    scene, plot = layout.scene, layout.plot
    for block, box in brackets(layout):
        if box.contains(at):
            names = [layout.instance.operation_name(each) for each in block.operations]
            return _rich(
                f"Block {block.name} on {layout.instance.machine_names[block.machine]}",
                f"{len(names)} critical operations, back to back:",
                ", ".join(names if len(names) <= MOST_LISTED else [*names[:MOST_LISTED], "…"]),
                "" if scene.owner is None else "Click to see its moves.",
            )
    if (operation := layout.operation_at(at)) is not None:
        return _rich(*_operation_lines(scene, operation))
    row = layout.row_at(at.y())
    if row is not None and not plot.left() <= at.x() <= plot.right():
        return _rich(*_row_lines(scene, row))
    if at.y() < plot.top() and at.x() > plot.right() and has_figures(layout):
        return _rich("Busy", "The share of the makespan in which each row is at work.")
    if at.y() < plot.top():
        words = (scene.verdict, *scene.move_wordings[:1], scene.remark, *scene.details)
        return _rich(scene.title, *words, *key(layout))
    if layout.overview.contains(at):
        return _rich("The whole schedule", "The frame is the part in sight. Drag it to scroll.")
    for job, box in legend_entries(layout)[0]:
        if box.contains(at):
            return _rich(layout.instance.job_names[job], "Click to pick this job out.")
    return ""


def _operation_lines(scene: Scene, operation: int) -> list[str]:
    schedule, instance = scene.schedule, scene.schedule.instance
    text = instance.time_text
    machine = instance.machine_names[instance.machine[operation]]
    lines = [f"{instance.operation_name(operation)} on {machine}"]
    if not (scene.missing[operation] or scene.jobs_only):
        lines.append(f"From {text(schedule.start[operation])} to {text(schedule.end[operation])}")
    lines.append(f"Takes {text(instance.duration[operation])}")
    if scene.critical[operation]:
        blocks = [f", in block {b.name}" for b in scene.blocks if operation in b.operations]
        lines.append("On the critical path" + "".join(blocks))
    if scene.slack is not None:
        slack = scene.slack[operation]
        latest = text(schedule.start[operation] + slack)
        lines.append(f"Slack {text(slack)}: can start as late as {latest}" if slack else "No slack")
    if scene.difference is not None:
        if shift := scene.difference.shift[operation]:
            when = "later" if shift > 0 else "earlier"
            lines.append(f"Starts {text(abs(shift))} {when} than in {scene.reference_name}")
        if operation in scene.difference.reordered:
            lines.append("Changed place on its machine")
    faults = [fault.text for fault in scene.violations if operation in fault.operations]
    return lines + faults[:MOST_LISTED]


def _row_lines(scene: Scene, row: int) -> list[str]:
    text, usage = scene.schedule.instance.time_text, scene.usage
    lines = [scene.row_names[row], counted(int((scene.rows == row).sum()), "operation")]
    members = list(scene.arrangement.members[row])
    if len(members) > 1:
        lines[0] = f"{len(members):,} nearly idle machines"
        lines.append(f"Each has under {IDLE_SHARE:.0%} of the busiest one's load.")
        lines.append("Click the row's name to give each a row.")
    elif usage is not None and not scene.jobs_only:
        busy, share = text(usage.busy[members[0]]), usage.utilisation[members[0]]
        lines.append(f"Busy {busy} of {text(scene.schedule.makespan)} ({share:.1%})")
        lines.append(f"Idle {text(usage.idle[members[0]])}")
    return lines


def _rich(title: str, *lines: str) -> str:
    return "<br>".join([f"<b>{escape(title)}</b>", *(escape(line) for line in lines if line)])
