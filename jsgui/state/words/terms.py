"""The words that all views use for the same things."""

from jsgui.problem.instance import Instance
from jsgui.problem.schedule import Schedule
from jsgui.solver.codes import Outcome
from jsgui.state.words.glossary import meaning

OUTCOME_WORDS = {
    Outcome.WAITING: "waiting",
    Outcome.EXPANDED: "expanded",
    Outcome.SOLVED: "solved",
    Outcome.CYCLE: "cycle",
    Outcome.LONG_PATH: "long path",
    Outcome.OVERLOADED: "overloaded machine",
    Outcome.OVERTAKEN: "overtaken",
}
SHORT_OUTCOME_WORDS = OUTCOME_WORDS | {Outcome.OVERLOADED: "overloaded"}
OUTCOME_MEANINGS = {outcome: meaning(word) for outcome, word in OUTCOME_WORDS.items()}
# For menus, where there is room for a few words.
PRUNE_GLOSSES = {
    Outcome.CYCLE: "its arcs contradict each other",
    Outcome.LONG_PATH: "a path is as long as the best so far",
    Outcome.OVERLOADED: "one machine needs that long",
    Outcome.OVERTAKEN: "the best reached its bound while it waited",
}


def outcome_entry(outcome: Outcome) -> str:
    gloss = PRUNE_GLOSSES.get(outcome)
    return OUTCOME_WORDS[outcome] + (f" ({gloss})" if gloss else "")


def node_words(node: int) -> str:
    return f"node {node:,}" if node else "the root"


def ordinal(number: int) -> str:
    ending = "th" if 10 < number % 100 < 14 else {1: "st", 2: "nd", 3: "rd"}.get(number % 10, "th")
    return f"{number}{ending}"


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def percent(part: int, whole: int) -> str:
    """The share reads 0% or 100% only if it is exactly that."""
    rounded = round(100 * part / max(whole, 1))
    if rounded == 0 and part:
        return "<1%"
    return ">99%" if rounded == 100 and part < whole else f"{rounded}%"


def seconds_words(seconds: float) -> str:
    if 0 < seconds < 0.9995:
        return f"{round(seconds * 1000, 3):.3g} ms"
    return f"{seconds:.3g} s" if seconds < 100 else f"{seconds:,.0f} s"


def signed(instance: Instance, ticks: int) -> str:
    sign = "+" if ticks > 0 else "\N{MINUS SIGN}" if ticks < 0 else "±"
    return sign + instance.time_text(abs(ticks))


def longer_or_shorter(schedule: Schedule, other: Schedule) -> str:
    change = schedule.makespan - other.makespan
    if change == 0:
        return "As long as"
    way = "longer" if change > 0 else "shorter"
    return f"{schedule.instance.time_text(abs(change))} {way} than"
