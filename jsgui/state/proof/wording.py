"""What a line of a proof says, in plain words."""

from decimal import Decimal

from jsgui.proof.checker import Time
from jsgui.state.proof.walk import ProofWalk, Step, Sum

MOST_NAMED = 4


def time_words(time: Time) -> str:
    return f"{Decimal(time).normalize():f}"


def claim(walk: ProofWalk) -> str:
    bound = time_words(walk.bound)
    if walk.bound == walk.makespan:
        return f"Proof that {bound} is optimal"
    return f"Proof that no schedule takes less than {bound}"


def sum_words(total: Sum, labelled: bool = False) -> str:
    """Write a sum such as "2 + 8 + 9 = 19"."""
    work = "durations" if len(total.operations) > 1 else "duration"
    terms = ("head", total.head), (work, total.work), ("tail", total.tail)
    known = [(name, time_words(time)) for name, time in terms if time is not None]
    parts = [f"{name} {time}" if labelled else time for name, time in known]
    return f"{' + '.join(parts)} = {time_words(total.total)}"


def inequality(walk: ProofWalk, step: Step) -> str:
    if step.sum is None:
        return ""
    least = walk.bound if step.value is None else step.value
    is_plain = step.value == step.sum.total
    return sum_words(step.sum, labelled=True) + ("" if is_plain else f" ≥ {time_words(least)}")


def sentence(walk: ProofWalk, row: int, step: Step) -> str:
    instance, bound = walk.instance, time_words(walk.bound)
    first, *others = names = [instance.operation_name(each) for each in step.operations]
    machine, rest = instance.machine_names[instance.machine[step.operations[0]]], _listed(others)
    match step.rule:
        case "suppose":
            refuted = f"Line {walk.numbers[walk.partner[row]]:,} refutes that."
            return f"Suppose that {first} runs before {rest} on {machine}. {refuted}"
        case "pair":
            return f"{first} runs before {rest} on {machine}, or else it takes {bound} or more."
        case "first" | "last":
            side = "before" if step.rule == "first" else "after"
            return f"{first} runs {side} {rest} on {machine}, or else it takes {bound} or more."
        case "head" | "tail":
            assert step.value is not None
            verb, old = ("follows", step.heads) if step.rule == "head" else ("precedes", step.tails)
            change = f"rises from {time_words(old[0])} to {time_words(step.value)}"
            change = change if step.value > old[0] else f"is at least {time_words(step.value)}"
            return f"{first} {verb} {rest} on {machine}, so its {step.rule} {change}."
    prune = f"{_listed(names)} on {machine}" if others else f"The path through {first}"
    return f"{prune} {'take' if others else 'takes'} {bound} or more. {_conclusion(walk, row)}"


def _conclusion(walk: ProofWalk, row: int) -> str:
    if row not in walk.partner:
        return "Nothing is supposed here, so no schedule is shorter."
    _, before, after = walk.words(walk.partner[row])
    return f"So line {walk.numbers[walk.partner[row]]:,} is refuted: {after} runs before {before}."


def _listed(names: list[str]) -> str:
    if len(names) > MOST_NAMED:
        names = [*names[: MOST_NAMED - 1], f"{len(names) - MOST_NAMED + 1:,} more"]
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))
