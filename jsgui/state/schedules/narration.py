"""What the narration says of one of the user's schedules."""

from jsgui.state.editing.schedule_document import Draft
from jsgui.state.subject.chart import Bounds
from jsgui.state.words.terms import counted


def narrate(draft: Draft, bounds: Bounds) -> str:
    name = f"{draft.name}," if draft.edited else draft.name
    if draft.violations:
        return f"{name} is not feasible: it breaks {counted(len(draft.violations), 'rule')}."
    length, time = draft.schedule.makespan, draft.schedule.instance.time_text
    verdict = f"No schedule can be shorter than {time(bounds.lower)}."
    if length <= bounds.lower:
        verdict = "That is optimal: it equals the lower bound."
    return f"{name} is feasible, with makespan {time(length)}. {verdict}"
