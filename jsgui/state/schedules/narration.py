"""What the narration says of one of the user's schedules."""

from jsgui.state.schedules.subject import ScheduleSubject
from jsgui.state.schedules.verdict import Standing, verdict
from jsgui.state.words.terms import counted


def narrate(subject: ScheduleSubject) -> str:
    draft, time = subject.draft, subject.instance.time_text
    if draft.violations:
        rules = counted(len(draft.violations), "rule")
        return f"{draft.label} is not feasible: it breaks {rules}. {draft.violations[0].text}"
    length, (standing, reason) = time(draft.schedule.makespan), verdict(subject)
    if draft.last_edit is None:
        name = draft.name if draft.name == draft.label else f"{draft.name},"
        return f"{name} is feasible, with makespan {length}. That is {standing.value}. {reason}"
    words, before, _ = draft.last_edit
    if before is None:
        return f"{draft.label} is feasible now, with makespan {length}. {reason}"
    change = f"goes from {time(before)} to" if before != draft.schedule.makespan else "stays at"
    verdict_now = f"That is optimal. {reason}" if standing == Standing.OPTIMAL else reason
    return f"After “{words}”, the makespan {change} {length}. {verdict_now}"
