"""Whether a feasible schedule is optimal, and how that is known."""

from enum import Enum
from typing import NamedTuple

from jsgui.problem.bound import root_bound
from jsgui.state.schedules.published import published
from jsgui.state.schedules.subject import ScheduleSubject
from jsgui.state.words.moves import swap_words

LOCAL_OPTIMUM = "No swap on its critical path shortens it"


class Standing(Enum):
    OPTIMAL = "optimal"
    BEATEN = "not optimal"
    UNKNOWN = "not known to be optimal"


class Verdict(NamedTuple):
    standing: Standing
    reason: str  # in whole sentences


def verdict(subject: ScheduleSubject) -> Verdict:
    """The reason is the one that the user can most easily check."""
    instance, length = subject.instance, subject.schedule.makespan
    time, entry = instance.time_text, published(instance)
    if length <= root_bound(instance).value:
        return Verdict(Standing.OPTIMAL, "It meets the lower bound.")
    if length <= subject.bounds.lower:
        return Verdict(Standing.OPTIMAL, "The search has proved that no schedule is shorter.")
    if entry is not None and length <= entry.lower:
        return Verdict(Standing.OPTIMAL, f"That is the published optimum of {entry.name}.")
    if subject.gapless_makespan < length:
        closed = time(subject.gapless_makespan)
        return Verdict(Standing.BEATEN, f"It waits needlessly: the same orders allow {closed}.")
    if swap := subject.best_swap:
        words = swap_words(instance, swap)
        return Verdict(Standing.BEATEN, f"Putting {words} gives {time(swap.makespan)}.")
    if shorter := _shorter_elsewhere(subject):
        return Verdict(Standing.BEATEN, f"{LOCAL_OPTIMUM}, but {shorter}.")
    lower = time(max(subject.bounds.lower, entry.lower if entry else 0))
    return Verdict(Standing.UNKNOWN, f"{LOCAL_OPTIMUM}. One as short as {lower} may exist.")


def _shorter_elsewhere(subject: ScheduleSubject) -> str:
    """Name the shortest schedule that is known, if it beats this one."""
    time, known = subject.instance.time_text, list[tuple[int, str]]()
    if (rival := subject.shortest) is not None:
        known.append((rival.schedule.makespan, f"{rival.label} has"))
    if (best := subject.bounds.best) is not None:
        known.append((best, "the search has one of"))
    if entry := published(subject.instance):
        kind = "published optimum" if entry.lower == entry.upper else "best published makespan"
        known.append((entry.upper, f"the {kind} is"))
    beating = [each for each in known if each[0] < subject.schedule.makespan]
    length, words = min(beating, key=lambda each: each[0], default=(0, ""))
    return f"{words} {time(length)}" if words else ""
