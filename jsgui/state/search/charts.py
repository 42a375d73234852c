"""The schedules of a search, with their captions."""

from dataclasses import replace

from jsgui.problem.schedule import Schedule
from jsgui.solver.recording.moment import Moment, Stage
from jsgui.state.subject.chart import Bounds, Chart
from jsgui.state.tree.nodes import Node
from jsgui.state.words.strategy import origin_words


def bounds_at(moment: Moment) -> Bounds:
    return Bounds(moment.lower, moment.incumbents)


def best_chart(moment: Moment) -> Chart | None:
    incumbent, count = moment.incumbent, len(moment.incumbents)
    if incumbent is None:
        return None
    title = f"{'Optimal schedule' if moment.optimal else 'Best so far'}, {origin_words(incumbent)}"
    chart = bounds_at(moment).chart(incumbent.schedule, title, f"Schedule no. {count}")
    just_built = incumbent.from_tree and incumbent.step == moment.cursor.step
    return replace(
        chart,
        details=(*chart.details, f"schedule no. {count}"),
        owner=incumbent.node if incumbent.from_tree and incumbent.node >= 0 else None,
        has_path=not just_built or moment.cursor.stage >= Stage.BLOCKS,
    )


def move_chart(node: Node, parent_schedule: Schedule) -> Chart:
    parent = node.parent or 0
    title = f"{whose(parent)} schedule, with the move to node {node.number:,}"
    chart = bounds_at(node.moment).chart(parent_schedule, title)
    return replace(chart, details=(), move=node.move)


def whose(node: int) -> str:
    return f"Node {node:,}'s" if node else "The root's"
