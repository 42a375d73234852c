"""Questions about facts, and their short answers. All of it is plain text."""

from jsgui.problem.instance import Instance
from jsgui.problem.schedule import Schedule
from jsgui.solver.codes import HEAD, Rule
from jsgui.state.subject import claims
from jsgui.state.subject.facts import Durations, Fact, Lower, Order, Time, ToBeat, WholePath
from jsgui.state.subject.subject import Subject
from jsgui.state.why import answers
from jsgui.state.why.essentials import Essentials, Kept
from jsgui.state.words.claims import RULE_WORDS, SIDE_WORDS, Wording, capitalised, listed
from jsgui.state.words.terms import node_words


def question(instance: Instance, fact: Fact) -> str:
    name, time = instance.operation_name, instance.time_text
    match fact:
        case Time(side, operation, value) if side == HEAD:
            return f"Why can {name(operation)} not start before {time(value)}?"
        case Time(_, operation, value):
            return f"Why is there at least {time(value)} to go after {name(operation)}?"
        case Order(before, after):
            return f"Why must {name(before)} come before {name(after)}?"
        case Durations(operations):
            work = time(int(instance.duration[list(operations)].sum()))
            verb = "does" if len(operations) == 1 else "do"
            return f"Why {verb} {listed([name(each) for each in operations], 3)} take {work}?"
        case ToBeat():
            return "Why this length?"
        case Lower(node):
            return f"Why has {node_words(node)} its bound?"
        case WholePath():
            return "Which operations make up the path?"


def question_at(subject: Subject, fact: Fact) -> str:
    """For an arc that the subject lacks, the question is whether it holds."""
    instance = subject.instance
    if subject.is_sequenced and subject.schedule and isinstance(fact, Time | Order | Durations):
        return start_question(subject.schedule, operation_of(fact))
    if isinstance(fact, Order) and answers.origin(subject, fact) is None:
        return "Must {} come before {}?".format(
            *map(instance.operation_name, (fact.before, fact.after))
        )
    return question(instance, fact)


def start_question(schedule: Schedule, operation: int) -> str:
    name, time = schedule.instance.operation_name, schedule.instance.time_text
    return f"Why does {name(operation)} start at {time(schedule.start[operation])}?"


def operation_of(fact: Time | Order | Durations) -> int:
    """In a whole schedule, each question comes down to when this operation starts."""
    if isinstance(fact, Durations):
        return fact.operations[0]
    return fact.operation if isinstance(fact, Time) else fact.after


def origin_of_arc(subject: Subject, arc: Order) -> str:
    match answers.origin(subject, arc):
        case None:
            return "given" if subject.is_sequenced else "not fixed"
        case Rule.JOB, _:
            return RULE_WORDS[Rule.JOB]
        case rule, node:
            is_own = node == subject.node
            if rule == Rule.MOVE and (node == 0 or subject.move is None):
                return "given"
            if rule == Rule.MOVE:
                return "this node's move" if is_own else f"the move of {node_words(node)}"
            return f"{RULE_WORDS[rule]} {'here' if is_own else f'at {node_words(node)}'}"
    raise AssertionError("an origin is a rule and a node")


def short_answer(subject: Subject) -> str:
    """Answer about a head, a tail or an arc in one sentence, for when Why is out of sight."""
    fact, words = subject.selection.fact, Wording(subject)
    match found := answers.answer(subject):
        case answers.ByJob(operations) if isinstance(fact, Time) and operations:
            where = "before" if fact.side == HEAD else "after"
            story = f"its job runs {words.names(operations)} {where} it"
        case answers.ByJob():
            story = "the job's order says so"
        case answers.Unfixed():
            story = "no move or deduction says so"
        case claims.Branching() | claims.PairArc() | claims.EdgeArcs() | claims.Push():
            story = f"at {subject.name}, {words.clause(found)}"
        case _:
            return ""
    assert fact is not None
    return f"{question_at(subject, fact)} {capitalised(story)}."


def kept_words(instance: Instance, kept: Kept) -> str:
    """Name only the results that the prune uses."""
    name, time = instance.operation_name, instance.time_text
    results = listed(
        [
            f"{SIDE_WORDS[each.side]} of {name(each.operation)} ≥ {time(each.value)}"
            if isinstance(each, Time)
            else f"{name(each.before)} → {name(each.after)}"
            for each in kept.results
        ],
        3,
    )
    return results if kept.rule == Rule.MACHINE else f"{short_rule(kept.rule)}: {results}"


def short_rule(rule: Rule) -> str:
    return {Rule.PAIR: "pair", Rule.EDGE: "edge"}.get(rule, RULE_WORDS[rule])


def essentials_sentence(essentials: Essentials) -> str:
    moves = essentials.moves
    sentence = f"Deductions needed: {len(essentials.kept):,} of {essentials.total:,}."
    needed = sum(each.needs_move for each in moves)
    return f"{sentence} Moves needed: {needed:,} of {len(moves):,}." if moves else sentence
