"""The graph's caption and tooltips."""

from html import escape

from jsgui.state.subject import HEAD, TAIL, Rule
from jsgui.state.words.claims import STALE_MEANING
from jsgui.state.words.moves import move_wordings
from jsgui.state.words.terms import counted
from jsgui.views.graph.scene import Scene

_ARC_WORDS = {Rule.MOVE: "the move fixes", Rule.INHERITED: "it inherits"}


def node_name(scene: Scene) -> str:
    return scene.subject.title if scene.subject else "The root"


def caption(scene: Scene, brevity: int = 0) -> str:
    """`brevity` picks among the wordings of the move."""
    seen, instance = scene.subject, scene.instance
    if seen is None:
        return "The instance, before any search"
    parts = [node_name(scene)]
    if scene.move:
        parts[0] += f": {move_wordings(instance, scene.move)[brevity]}"
    if seen.selection.probe is not None:
        parts.append(f"probe for {instance.time_text(seen.selection.probe)} or less")
    if scene.deduction:
        # The deduction is the news, so it must not be what a narrow view cuts off.
        parts[0] = parts[0].partition(":")[0]
        parts.append(_deduction_words(scene))
    elif seen.block is not None:
        parts = [seen.title, f"block {seen.block.name}"]
    elif scene.refused:
        parts.append("the move is refused")
    elif not seen.evaluated and scene.move:
        parts.append("not evaluated")
    return " · ".join(parts)


def _deduction_words(scene: Scene) -> str:
    assert scene.deduction is not None
    name, time = scene.instance.operation_name, scene.instance.time_text
    arcs, rises = scene.deduction.arcs, scene.deduction.rises
    if arcs:
        what = " → ".join(map(name, arcs[0])) if len(arcs) == 1 else counted(len(arcs), "arc")
        is_given = scene.move is None and scene.deduction.rule == Rule.MOVE
        return f"{'given' if is_given else _ARC_WORDS.get(scene.deduction.rule, 'deduced')} {what}"
    rise, more = rises[0], f", and {len(rises) - 1} more" if len(rises) > 1 else ""
    side = "head" if rise.side == HEAD else "tail"
    return f"{side} of {name(rise.operation)} {time(rise.old)} → {time(rise.new)}{more}"


def machine_tooltip(scene: Scene, machine: int, pairs: int) -> str:
    name, count = escape(scene.instance.machine_names[machine]), scene.order(machine).open_count
    return (
        f"<nobr><b>{name}</b>: {pairs - count:,} of {counted(pairs, 'pair')} decided, "
        f"{count:,} open</nobr><br>Click to see all its arcs."
    )


def operation_tooltip(scene: Scene, operation: int) -> str:
    instance, time = scene.instance, scene.instance.time_text
    machine = escape(instance.machine_names[instance.machine[operation]])
    duration = instance.duration[operation]
    lines = [
        f"<b>{escape(instance.operation_name(operation))}</b> on {machine}",
        f"Duration (p): {time(duration)}",
    ]
    if (subject := scene.subject) is not None:
        head, tail = subject.graph.time[:, operation]
        lines += [
            f"Earliest start (head r): {subject.time_words(HEAD, operation)}",
            f"Least time after it (tail q): {subject.time_words(TAIL, operation)}",
            f"Path through it (r + p + q): {time(head + duration + tail)}",
        ]
        if subject.stale[:, operation].any():
            lines.append(STALE_MEANING)
    lines.append(f"Order still open with {counted(len(scene.open_pairs_of(operation)), 'other')}")
    if rise := scene.rises.get(operation):
        side = "head" if rise.side == HEAD else "tail"
        lines.append(f"Its {side} just rose: {time(rise.old)} → {time(rise.new)}")
    if operation in scene.path:
        lines.append("On the critical path")
    if block := scene.block_names.get(operation):
        lines.append(f"In block {block}" + ("" if scene.path else " of the parent's schedule"))
    return "<br>".join(f"<nobr>{line}</nobr>" for line in lines)
