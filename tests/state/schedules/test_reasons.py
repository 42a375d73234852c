"""What is said of a schedule is true, on seeded shops with revisits and zero durations."""

import random
import re
from itertools import combinations

import pytest

from jsgui.formats import read
from jsgui.problem.bound import root_bound
from jsgui.problem.encodings import from_sequence
from jsgui.problem.instance import Instance
from jsgui.problem.resequence import repair
from jsgui.problem.schedule import Schedule
from jsgui.problem.violations import check, check_orders
from jsgui.state.editing.carrying import carried
from jsgui.state.editing.draft import Draft
from jsgui.state.schedules.published import published
from jsgui.state.schedules.reference import Other
from jsgui.state.schedules.subject import ScheduleSubject
from jsgui.state.schedules.verdict import Standing, verdict
from jsgui.state.schedules.why.length import bound
from jsgui.state.schedules.why.page import Question, schedule_page
from jsgui.state.subject.chart import Bounds
from jsgui.state.subject.precedence import Cause, Precedence
from jsgui.state.subject.subject import Selection
from jsgui.state.why.questions import question_at
from tests.oracles import brute_force, check_schedule, random_instance

SHOP = Instance([[(0, 3), (1, 2)], [(1, 4), (0, 1)]], "shop")
SLOW, IDLE, QUICK = (Schedule(SHOP, s) for s in ([0, 3, 5, 9], [1, 5, 0, 4], [0, 4, 0, 4]))


def subject_of(schedule, *others):
    drafts = [Draft(each, check(each).violations, "plan") for each in (schedule, *others)]
    return ScheduleSubject(drafts, Selection(0), Bounds(root_bound(schedule.instance).value))


def text(subject, **question):
    return str(schedule_page(subject, Question(**question))).replace("\xa0", " ")


def random_schedule(rng, shop, idle=0):
    jobs = shop.job.tolist()
    rng.shuffle(jobs)
    start = from_sequence(shop, jobs).schedule.start
    return repair(Schedule(shop, [each + rng.randint(0, idle) for each in start]))


def longest_paths(shop, arcs):
    length = [0] * shop.operation_count
    for _ in length:
        for source, target in arcs:
            length[target] = max(length[target], length[source] + shop.duration[source])
    return length


@pytest.mark.parametrize("seed", range(40))
def test_arcs_times_and_verdict_agree_with_a_plain_recomputation(seed):
    rng = random.Random(seed)
    shop = random_instance(rng, 3, 3, zeros=0.25)
    schedule = random_schedule(rng, shop, idle=seed % 2 * 2)
    subject, optimum = subject_of(schedule), brute_force(shop)
    arcs = {arc for order in schedule.sequences for arc in combinations(order.tolist(), 2)}
    for machine, own in enumerate(shop.on_machine):
        fixed = subject.graph.precedes(machine)
        assert fixed.tolist() == [[(i, j) in arcs for j in own] for i in own]
    arcs |= {(each - 1, each) for each in range(len(schedule)) if shop.position[each]}
    assert subject.graph.heads.tolist() == longest_paths(shop, arcs)
    assert subject.graph.tails.tolist() == longest_paths(shop, [arc[::-1] for arc in arcs])
    wrong = Standing.BEATEN if schedule.makespan == optimum else Standing.OPTIMAL
    assert verdict(subject).standing != wrong
    # The words give the bound as a sum, or as one length.
    title, story = str(bound(subject)).replace("\xa0", " ").splitlines()
    terms = re.search(r"(?:: |takes? )([\d +]+)(?:= \d+)?\.$", story)[1]
    assert sum(map(int, terms.split("+"))) == int(title.split()[-1]) <= optimum
    for operation in range(len(schedule)):
        answer = text(subject, picked=operation)
        is_tight = schedule.start[schedule.chain_to(operation)[0]] == 0
        assert ("Close the gaps" in answer) != is_tight
        assert is_tight or subject.has_gaps


def test_a_machine_with_more_operations_than_a_word_has_bits():
    shop = Instance([[(0, 1)]] * 70)
    fixed = subject_of(Schedule(shop, range(69, -1, -1))).graph.precedes(0)
    assert fixed.tolist() == [[i > j for j in range(70)] for i in range(70)]


def test_neighbours_on_a_machine_are_given_and_imply_the_other_pairs():
    subject = subject_of(Schedule(Instance([[(0, 1)]] * 4), [3, 2, 1, 0]))
    pairs = Precedence(subject, 0)
    assert pairs.counts == {Cause.MOVE: 3, Cause.IMPLIED: 3}
    assert pairs.chain(0, 3) == [3, 2, 1, 0]
    assert question_at(subject, pairs.question(0, 1)) == "Why does J3.1 start at 1?"


@pytest.mark.parametrize("seed", range(10))
def test_orders_that_deadlock_are_shown_as_they_were_given(seed):
    rng = random.Random(seed)
    shop = random_instance(rng, 6, 4, zeros=0)
    checks = (
        (orders, check_orders(shop, orders))
        for _ in range(99)
        for orders in [[rng.sample(each.tolist(), len(each)) for each in shop.on_machine]]
    )
    orders, checked = next(each for each in checks if each[1].violations)
    assert [each.tolist() for each in checked.schedule.sequences] == orders
    assert "Its orders deadlock." in text(subject_of(checked.schedule))


def test_the_verdict_names_its_evidence():
    assert "Makespan 10: not optimal\nPutting J2.1 before J1.2 on M2 gives 6." in text(
        subject_of(SLOW)
    )
    assert "not optimal\nIt waits needlessly: the same orders allow 6." in text(subject_of(IDLE))
    assert "Makespan 6: optimal\nIt meets the lower bound." in text(subject_of(QUICK))


def test_a_local_optimum_is_beaten_only_by_a_known_schedule():
    ft06, rng = read("ft06"), random.Random(0)
    schedules = (random_schedule(rng, ft06) for _ in range(500))
    stuck = next(each for each in schedules if not subject_of(each).can_be_shortened)
    assert verdict(subject_of(stuck)).reason.endswith("but the published optimum is 55.")
    # The same name no longer makes it ft06, once a duration differs.
    jobs = [list(job) for job in ft06.jobs]
    jobs[0][0] = jobs[0][0][0], 0
    assert published(Instance(jobs, "ft06")) is None
    unknown = subject_of(Schedule(Instance(ft06.jobs, "mine"), stuck.start))
    assert verdict(unknown).standing == Standing.UNKNOWN
    assert "One as short as 52 may exist" in text(unknown)


def test_a_start_is_followed_back_to_time_0_or_to_a_needless_wait():
    answer = text(subject_of(SLOW), picked=2)
    assert "Why does J2.1 start at 5?\nIt waits for M2, which runs J1.2 until then." in answer
    assert "J2.1\t5\tM2\nJ1.2\t3\tits job\nJ1.1\t0\tnothing" in answer
    assert "both free at 4.\nClose the gaps" in text(subject_of(IDLE), picked=1)
    assert "J1.1, which starts at 1 though" in text(
        subject_of(Schedule(SHOP, [1, 4, 6, 10])), picked=3
    )


def test_a_comparison_names_the_pairs_and_the_jobs():
    words = text(subject_of(QUICK), other=Other(SLOW, "slow.csv"))
    assert "4 shorter than slow.csv" in words
    assert "1 job ends earlier: J2 (−5).\n1 job ends later: J1 (+1)." in words
    assert "1 pair changed order:\non\tnow\nM2\tJ2.1 before J1.2" in words


@pytest.mark.parametrize("seed", range(30))
def test_a_schedule_is_carried_to_an_edited_instance_and_back(seed):
    rng = random.Random(seed)
    shop = random_instance(rng, 4, 3)
    draft = Draft(random_schedule(rng, shop, idle=seed % 2 * 2), label="plan")
    jobs = [[(machine, rng.randrange(9)) for machine, _ in job] for job in shop.jobs]
    if seed % 3 == 0:
        jobs[rng.randrange(4)].insert(0, (rng.randrange(3), 2))
        del jobs[rng.randrange(4)]
    edited = Instance(jobs, "edited")
    (result,) = carried([draft], edited)
    check_schedule(edited, result.schedule.start)
    assert carried([result], shop) == [draft]
    if seed % 3:
        busy = {each for each in range(len(result.schedule)) if edited.duration[each]}
        for old, new in zip(draft.schedule.sequences, result.schedule.sequences, strict=True):
            assert [each for each in old if each in busy] == [each for each in new if each in busy]
