import random
from contextlib import suppress

import pytest

from jsgui.formats import read_schedule_text
from jsgui.problem.errors import InputError
from jsgui.problem.instance import Instance
from jsgui.problem.violations import Kind

SHOP = Instance([[(0, 3), (1, 2)], [(1, 4), (0, 1)], [(0, 2)]], "shop")
STARTS = [0, 4, 0, 5, 3]
FORMS = [
    "job,operation,start\n0,0,0\n0,1,4\n1,0,0\n1,1,5\n2,0,3",
    "Start time;Job;Step\n3;3;1\n5;2;2\n0;2;1\n4,0;1;2\n0;1;1",
    "job,step,start\nJ1,10,0\nJ1,20,4\nJ2,10,0\nJ2,30,5\nJ3,10,3",
    "operation_id,machine_id,start_time,end_time\n1,0,0,3\n2,1,4,6\n3,1,0,4\n4,0,5,6\n5,0,3,5",
    "Task,Start,Finish,Resource\nJob 0,0,3,M1\nJob 0,4,6,M2\n"
    "Job 1,0,4,M2\nJob 1,5,6,M1\nJob 2,3,5,M1",
    "operation,start\nJ1.1,0\nJ1.2,4\nJ2.1,0\nJ2.2,5\nJ3.1,3",
    "0 4\n0 5\n3",
    "J2: 0 5\nJ1: 0 4\nJ3: 3",
    "[0, 4, 0, 5, 3]",
    '{"makespan": 6, "start_times": [[0, 4], [0, 5], [3]]}',
    '{"M1": [{"job": 1, "start": 0}, {"job": 3, "start": 3}, {"job": 2, "start": 5}],\n'
    '"M2": [{"job": 2, "start": 0}, {"job": 1, "start": 4}]}',
    "0 2 1\n1 0",
    "1,3,2\n2,1",
    "0 4 3\n2 1",
    "Makespan: 6\nM2: J2 -> J1\nM1: J1 -> J3 -> J2",
    "Machine 0: J1.1 J3.1 J2.2\nMachine 1: J2.1 J1.2",
    '{"job_sequences": [[0, 2, 1], [1, 0]]}',
    '{"M1": ["J1", "J3", "J2"], "M2": ["J2", "J1"]}',
    "3 2\n0 3 1 2\n1 4 0 1\n0 2\n6\n0 4 3\n2 1",
]


@pytest.mark.parametrize("text", FORMS)
def test_each_form_gives_the_same_schedule(text):
    reading = read_schedule_text(text, SHOP)
    assert reading.checked.schedule.start.tolist() == STARTS
    assert (reading.checked.violations, reading.makespan, reading.warnings) == ((), "6", ())


@pytest.mark.parametrize(
    ("text", "kinds"),
    [
        (FORMS[0].replace("2,0,3", "2,0,2"), [Kind.OVERLAP]),
        (FORMS[0].replace("2,0,3", "2,0,"), [Kind.MISSING]),
        (FORMS[3].replace("4,6", "4,7"), [Kind.DURATION]),
        (FORMS[3].replace("5,0,3", "5,1,3"), [Kind.MACHINE]),
        ("M1: J2 J1 J3\nM2: J1 J2", [Kind.CYCLE]),
        ("M1: J1 J2\nM2: J2 J1", [Kind.MISSING]),
    ],
)
def test_faults_are_violations_and_not_errors(text, kinds):
    assert [each.kind for each in read_schedule_text(text, SHOP).checked.violations] == kinds


def test_finer_times_are_checked_exactly_and_never_rounded_in_silence():
    late = read_schedule_text("0 4.25\n0 5.5\n3", SHOP)
    assert (late.checked.feasible, late.makespan) == (True, "6.5")
    assert "more decimals" in late.warnings[0]
    assert not read_schedule_text("0 4\n0 5\n3.01", SHOP).checked.feasible
    noisy = read_schedule_text("0 4\n0 5\n2.9999999", SHOP)
    assert noisy.checked.schedule.start.tolist() == STARTS
    assert "tolerance" in noisy.warnings[0]


def test_a_numbering_that_fits_both_ways_must_be_chosen():
    text = "operation,start\n1,0\n2,9"
    with pytest.raises(InputError, match=r"from-0.* or .*from-1"):
        read_schedule_text(text, SHOP)
    assert read_schedule_text(text, SHOP, "from-1").checked.schedule.start[1] == 9


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (FORMS[0] + "\n2,0,9", "line 7, column 2: J3.1 comes twice"),
        (FORMS[0] + "\n7,0,9", "line 7, column 1: the instance has no job '7'"),
        (FORMS[0] + "\n2,1,9", "line 7, column 2: '1' matches no operation"),
        (FORMS[0].replace("2,0,3", "2,0,-3"), "line 6, column 3: .* negative"),
        ("job,machine,duration\n0,0,3", "no column is headed 'start'"),
        ("7 7 7", "fits shop neither as orders .* nor as starts"),
    ],
)
def test_a_bad_schedule_gets_the_place_and_the_cause(text, message):
    with pytest.raises(InputError, match=message):
        read_schedule_text(text, SHOP)


def test_damaged_text_is_read_or_refused_but_never_crashes():
    rng = random.Random(5)
    refused = 0
    for _ in range(800):
        text = rng.choice(FORMS)
        at = rng.randrange(len(text))
        junk = rng.choice(["", "", "\n", "-1", "[]", "{}", *'0,:x" '])
        refused += 1
        with suppress(InputError):
            read_schedule_text(text[:at] + junk + text[at + rng.choice([0, 1, 4, 999]) :], SHOP)
            refused -= 1
    assert 0 < refused < 800
