"""Why the schedule is as long as it is, and how short any schedule could be."""

from functools import lru_cache

import numpy as np

from jsgui.problem.bound import root_bound
from jsgui.problem.instance import Instance
from jsgui.solver.recording.trace import NodeGraph
from jsgui.solver.start import Start
from jsgui.state.schedules.subject import ScheduleSubject
from jsgui.state.schedules.why.links import Act, acting
from jsgui.state.subject.jackson import preemptive
from jsgui.state.words.claims import capitalised
from jsgui.state.words.terms import counted
from jsgui.state.words.text import Text, Words, joined, paragraph

MOST_BLOCKS = 12


def path(subject: ScheduleSubject) -> Text:
    schedule, instance = subject.schedule, subject.instance
    first, time = subject.path[0], instance.time_text
    verb = "runs" if len(subject.path) == 1 else "run back to back"
    story = (
        f"{counted(len(subject.path), 'operation')} {verb} "
        f"from {time(schedule.start[first])} to {time(schedule.makespan)}."
    )
    if schedule.start[first]:
        story += f" Nothing holds up the first, {instance.operation_name(first)}."
    parts: list[Words] = []
    for block in schedule.blocks[:MOST_BLOCKS]:
        machine = instance.machine_names[block.machine]
        name = f"{block.name}\N{NO-BREAK SPACE}on\N{NO-BREAK SPACE}{machine}"
        parts += ", " if parts else " Its blocks: ", acting(name, Act.BLOCK, block.number)
    if parts:
        more = len(schedule.blocks) - MOST_BLOCKS
        parts.append(f" and {more:,} more." if more > 0 else ".")
    return joined(paragraph("Critical path", style="section"), paragraph(story, *parts))


def bound(subject: ScheduleSubject) -> Text:
    instance, lower = subject.instance, subject.bounds.lower
    story = _root_bound_words(instance)
    if lower > root_bound(instance).value:
        story = f"The search has ruled out all below it. Without a search: {story}"
    title = f"Lower bound {instance.time_text(lower)}"
    return joined(paragraph(title, style="section"), paragraph(story))


@lru_cache(maxsize=2)
def _root_bound_words(instance: Instance) -> str:
    """The bound is that of the bare jobs. The schedule's own heads and tails play no part."""
    (value, machine), time = root_bound(instance), instance.time_text
    lengths = np.add.reduceat(instance.duration, instance.job_start[:-1])
    if lengths.max() == value:
        return f"{instance.job_names[lengths.argmax()]}, the longest job, takes {time(value)}."
    no_arcs = np.empty((0, 0), np.int64)
    load = preemptive(NodeGraph(instance, Start(instance).root_times, no_arcs), machine).load
    name, count = instance.machine_names[machine], len(load.windows)
    whose = "The" if count == len(instance.on_machine[machine]) else f"{count:,} of the"
    story = f"{whose} operations on {name} take {time(load.work)}."
    if not (load.head or load.tail):
        return story
    limits = [f"none can start before {time(load.head)}"] if load.head else []
    limits += [f"each leaves at least {time(load.tail)} of its job to do"] if load.tail else []
    terms = (time(each) for each in (load.head, load.work, load.tail) if each)
    total = f"{' + '.join(terms)} = {time(value)}".replace(" ", "\N{NO-BREAK SPACE}")
    return f"{story} {capitalised(', and '.join(limits))}: {total}."
