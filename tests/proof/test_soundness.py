"""Whatever is done to a proof, the checker accepts no bound above the brute-force optimum."""

import random
from collections import Counter

import pytest

import jsgui
from jsgui.formats.proof import exact_jobs
from jsgui.proof.checker import Checker, Invalid, check
from tests.oracles import brute_force, random_instance
from tests.proof.proofs import proof_lines

RULES = "suppose", "pair", "first", "last", "head", "tail", "prune"


@pytest.fixture(scope="module")
def proved(kernels):
    """Shops whose proofs are more than one sum, each with its optimum and its proof."""
    rng, found = random.Random(14), []
    while len(found) < 30:
        instance = random_instance(rng, jobs=4, machines=3, zeros=0.1)
        schedule = jsgui.solve(instance).schedule
        lines = proof_lines(schedule, schedule.makespan)
        if len(lines) > 10:
            found.append((exact_jobs(instance), brute_force(instance), lines))
    return found


def accepted(jobs, lines):
    try:
        return check(jobs, lines)
    except Invalid:
        return None


def altered(rng, lines, names):
    lines, first = list(lines), 1 if rng.random() < 0.1 else 6
    at, other = rng.randrange(first, len(lines)), rng.randrange(first, len(lines))
    words = lines[at].split()
    match rng.randrange(7):
        case 0:
            del lines[at : at + rng.randint(1, 3)]
        case 1:
            lines[at], lines[other] = lines[other], lines[at]
        case 2:
            lines.insert(at, lines[other])
        case 3:
            lines[at] = " ".join([rng.choice(RULES), *words[1:]])
        case 4:
            lines[at] = " ".join([*words, rng.choice(names + words)])
        case 5:
            words[rng.randrange(1, len(words))] = rng.choice(names)
            lines[at] = " ".join(words)
        case _:
            lines[at] = " ".join(
                str(int(word) + rng.randint(-3, 3)) if word.isdecimal() else word for word in words
            )
    return lines


def test_no_altered_proof_gets_a_false_bound_or_makespan_accepted(proved):
    rng, verdicts = random.Random(1), Counter()
    for jobs, optimum, lines in proved:
        assert check(jobs, lines) == (optimum, optimum)
        names = list(Checker(jobs, 0).machine)
        for attempt in range(300):
            forged = [*lines[:5], f"bound {optimum + attempt % 3}", *lines[6:]]
            for _ in range(rng.randint(0, 3)):
                forged = altered(rng, forged, names) if len(forged) > 6 else forged
            found = accepted(jobs, forged)
            assert found is None or found[0] <= optimum <= found[1], forged
            verdicts[found is None] += 1
    assert min(verdicts[True], verdicts[False]) > 500


def test_no_cut_proof_is_accepted(proved):
    for jobs, _, lines in proved:
        assert accepted(jobs, lines)
        assert not any(accepted(jobs, lines[:end]) for end in range(1, len(lines)))


def test_a_proof_of_another_shop_gets_no_false_bound_accepted(proved):
    rng, refused = random.Random(2), 0
    for jobs, optimum, lines in proved:
        assert not any(accepted(other, lines) for other, _, _ in proved if other != jobs)
        # A little less work leaves the schedule feasible, so only the refutation can fail.
        easier = [[(m, max(p - (rng.random() < 0.3), 0)) for m, p in job] for job in jobs]
        if brute_force(jsgui.Instance(easier)) < optimum:
            assert not accepted(easier, lines)
            refused += 1
    assert refused > 10


def test_no_walk_of_accepted_lines_refutes_a_true_schedule(proved):
    """A forger who tries lines at random, and keeps all that the checker takes."""
    rng, taken = random.Random(3), Counter()
    for jobs, optimum, _ in proved:
        checker = Checker(jobs, optimum + 1)
        for _ in range(3000):
            machine = checker.machine[rng.choice(list(checker.machine))]
            here = [name for name, each in checker.machine.items() if each == machine]
            rule, words = rng.choice(RULES), rng.sample(here, min(rng.randint(1, 4), len(here)))
            if rule == "suppose" and len(checker.supposed) > 2:
                continue
            if rule in ("head", "tail") and words[1:]:
                value = checker.least(rule == "tail", words[1:]) + checker.work(words[1:])
                words.insert(1, str(value + rng.randint(0, 1)))
            try:
                checker.follow(rule, words)
            except Invalid:
                continue
            taken[rule] += 1
            assert not checker.refuted
    assert min(taken[rule] for rule in RULES) > 50
