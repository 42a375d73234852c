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


def load_best(session: Session) -> None:
    """With no schedule of the user's, take the search's best one, if it has any."""
    if not session.schedule_document.drafts and (best := session.search.best_chart()):
        session.schedule_document.add([Draft(best.schedule, label=best.label)])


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
