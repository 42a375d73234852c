"""What a line of a proof says, in the words that Why uses for the same deduction."""

from decimal import Decimal
from typing import Any

from jsgui.proof.checker import Time
from jsgui.state.proof.walk import ProofWalk, Step, Sum
from jsgui.state.subject import HEAD, TAIL, Rise, Rule, claims
from jsgui.state.subject.claims import Claim, Load, Window
from jsgui.state.words.claims import Wording, capitalised, listed


def time_words(time: Time) -> str:
    return f"{Decimal(time).normalize():f}"


def claim(bound: Time, makespan: Time) -> str:
    if bound == makespan:
        return f"{time_words(bound)} is optimal"
    return f"no schedule takes less than {time_words(bound)}"


def sum_words(total: Sum) -> str:
    """Write a sum such as "2 + 8 + 9 = 19"."""
    terms = [time_words(time) for time in (total.head, total.work, total.tail) if time is not None]
    return f"{' + '.join(terms)} = {time_words(total.total)}"


def summary(walk: ProofWalk, row: int) -> tuple[str, str]:
    """Word a line for the list: what it does, in bold, and to which operations."""
    rule, first, *others = walk.words(row)
    match rule:
        case "suppose":
            return "Suppose", f"{first} → {others[0]}"
        case "pair":
            return "Pair rule:", f"{first} → {others[0]}"
        case "first" | "last":
            side = "before" if rule == "first" else "after"
            return "Edge finding:", f"{first} {side} {listed(others)}"
        case "head" | "tail":
            return capitalised(rule), f"of {first} rises to {others[0]}"
    if others:
        return "Overloaded:", listed([first, *others])
    return "Long path", f"through {first}"


def sentence(walk: ProofWalk, row: int, step: Step) -> str:
    words = _ProofWording(walk)
    first, *others = step.operations
    if step.sum is None:
        machine = walk.instance.machine_names[walk.instance.machine[first]]
        refuted = f"Line {walk.numbers[walk.partner[row]]:,} refutes that."
        return f"Suppose {words.arcs([(first, others[0])])} on {machine}. {refuted}"
    old = step.heads[0] if step.rule == "head" else step.tails[0]
    if step.value is not None and step.value <= old:
        return f"The {step.rule} of {words.name(first)} is {time_words(old)} already."
    clause = capitalised(words.clause(_claim_of(walk, step, step.sum)))
    return f"{clause}. {_conclusion(walk, row)}" if step.rule == "prune" else f"{clause}."


class _ProofWording(Wording):
    """A proof has no subject, and its times are in the user's units, which need not be ticks."""

    def __init__(self, walk: ProofWalk) -> None:
        self.instance, self._upper = walk.instance, walk.bound
        self.time, self.name = time_words, walk.instance.operation_name  # type: ignore[assignment]

    def too_long_parts(self) -> tuple[str, str, str]:
        return "≥", time_words(self._upper), "the length to beat"


def _claim_of(walk: ProofWalk, step: Step, total: Sum) -> Claim:
    """Claims count in ticks, but only add, so the user's units serve as well."""
    first, *others = step.operations
    heads: Any = dict(zip(step.operations, step.heads, strict=True))
    tails: Any = dict(zip(step.operations, step.tails, strict=True))
    head: Any = total.head or 0
    tail: Any = total.tail or 0
    value: Any = step.value
    durations: Any = walk.durations
    counted = [each for each in step.operations if each in total.operations]
    if step.rule == "pair":  # its sum runs the two the other way round
        counted.reverse()
    windows = [Window(each, heads[each], durations[each], tails[each]) for each in counted]
    load = Load(int(walk.instance.machine[first]), head, tuple(windows), tail)
    match step.rule:
        case "pair":
            return claims.PairArc(((first, others[0]),), load)
        case "first" | "last":
            return claims.EdgeArcs(HEAD if step.rule == "last" else TAIL, first, (), load)
        case "head" | "tail":
            side, old = (HEAD, heads[first]) if step.rule == "head" else (TAIL, tails[first])
            return claims.Push((Rise(Rule.MACHINE, side, first, old, value),), (), load)
    return claims.Overload(load) if others else claims.LongPath(load)


def _conclusion(walk: ProofWalk, row: int) -> str:
    if row not in walk.partner:
        return "Nothing is supposed here, so no schedule is shorter."
    _, before, after = walk.words(walk.partner[row])
    return f"So line {walk.numbers[walk.partner[row]]:,} is refuted: {after} → {before}."
