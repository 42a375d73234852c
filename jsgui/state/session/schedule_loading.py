"""Takes schedules into a session, each under a name of its own."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from jsgui.formats.schedules.given import LabelledSchedule
from jsgui.state.editing.draft import Draft
from jsgui.state.session.session import Session


def load_schedules(session: Session, schedules: Sequence[LabelledSchedule]) -> None:
    """Add them to the series. Equal labels are numbered, and a single repeat is only shown."""
    document = session.schedule_document
    drafts = [
        Draft(each.checked.schedule, each.checked.violations, each.label) for each in schedules
    ]
    if len(drafts) > 1 or (drafts and drafts[0] not in document.drafts):
        drafts = _numbered(drafts, {each.label for each in document.drafts})
    document.add(drafts)


def load_best(session: Session) -> Draft | None:
    """Add the search's best schedule if the user has none, or asked the search to beat one."""
    document, best = session.schedule_document, session.search.best_chart()
    if best is None or (document.drafts and session.record.start.incumbent is None):
        return None
    lengths = (each.schedule.makespan for each in document.drafts if not each.violations)
    if any(length <= best.schedule.makespan for length in lengths):
        return None
    document.add([draft := Draft(best.schedule, label=best.label)])
    return draft


def _numbered(drafts: Sequence[Draft], taken: set[str]) -> list[Draft]:
    counts, found = Counter(each.label for each in drafts), []
    numbers = Counter(taken)
    for draft in drafts:
        label = draft.label
        while label in taken or (label == draft.label and counts[label] > 1):
            numbers[draft.label] += 1
            label = f"{draft.label} #{numbers[draft.label]}"
        taken.add(label)
        found.append(replace(draft, label=label))
    return found
