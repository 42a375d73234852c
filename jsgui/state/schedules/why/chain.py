"""Why an operation starts where it does."""

from jsgui.problem.analysis import needless_wait, slack
from jsgui.state.schedules.subject import ScheduleSubject
from jsgui.state.schedules.why.links import Act, acting, offers
from jsgui.state.why.questions import start_question
from jsgui.state.words.text import NOTHING, Text, headline, joined, paragraph, table

MOST_ROWS = 40


def chain_page(subject: ScheduleSubject, operation: int) -> Text:
    schedule = subject.schedule
    chain = schedule.chain_to(operation)
    is_tight = schedule.start[chain[0]] == 0
    return joined(
        headline(start_question(schedule, operation), "text"),
        paragraph(_answer(subject, chain)),
        NOTHING if is_tight else offers(acting("Close the gaps", Act.CLOSE_GAPS)),
        paragraph(_slack(subject, operation)),
        _table(subject, chain) if len(chain) > 1 else NOTHING,
    )


def _answer(subject: ScheduleSubject, chain: tuple[int, ...]) -> str:
    schedule, instance = subject.schedule, subject.instance
    name, time, first = instance.operation_name, instance.time_text, chain[0]
    free = time(schedule.start[first] - needless_wait(schedule)[first])
    if len(chain) == 1:
        if schedule.start[first] == 0:
            return "Nothing holds it up: it starts at once."
        return f"For no reason: its job and its machine are both free at {free}."
    before, last = chain[-2:]
    cause = f"It waits for {name(before)}, the step before it in its job."
    if instance.job[before] != instance.job[last]:
        machine = instance.machine_names[instance.machine[last]]
        cause = f"It waits for {machine}, which runs {name(before)} until then."
    if schedule.start[first] == 0:
        return f"{cause} The chain goes back to time 0, so only another order can start it earlier."
    return (
        f"{cause} The chain goes back to {name(first)}, which starts at "
        f"{time(schedule.start[first])} though its job and its machine are free at {free}."
    )


def _slack(subject: ScheduleSubject, operation: int) -> str:
    if spare := slack(subject.schedule)[operation]:
        later = subject.instance.time_text(spare)
        return f"It could start {later} later without a longer makespan."
    return "It has no slack: any delay lengthens the schedule."


def _table(subject: ScheduleSubject, chain: tuple[int, ...]) -> Text:
    """The rows go back in time, and each waits for the one below it."""
    instance, start = subject.instance, subject.schedule.start

    def cells(place: int) -> tuple[str, str, str]:
        operation, before = chain[place], chain[place - 1]
        if place == 0:
            cause = "nothing"
        elif instance.job[before] == instance.job[operation]:
            cause = "its job"
        else:
            cause = instance.machine_names[instance.machine[operation]]
        return instance.operation_name(operation), instance.time_text(start[operation]), cause

    places = range(len(chain))[::-1]
    rows = list(map(cells, places[:MOST_ROWS]))
    if len(places) > MOST_ROWS:
        rows[-2:] = (f"{len(places) - MOST_ROWS + 1:,} more", "", ""), cells(0)
    return table(("operation", "starts", "waits for"), rows, words=(0, 2))
