"""Schedules that look like other ones than they are, and files that hold no single schedule."""

import json

import pytest

from jsgui.formats import read_schedule_text
from jsgui.formats.cells.choice import SCHEDULE_ROLES, TableChoice
from jsgui.problem.errors import InputError
from tests.formats.schedules.test_printed import BARS, SHOP, STARTS, TUTORIAL, starts_of
from tests.formats.shop import reading, text_of


@pytest.mark.parametrize(
    "text",
    [
        "1,2,3,1,2",
        "0\n1\n2\n0\n1\n",
        "J1 J2 J3 J1 J2",
        "[1, 2, 3, 1, 2]",
        '{"best_chromosome": [0, 1, 2, 0, 1]}',
        "Sequence: 0 2 4 1 3",
        "J1.1 -> J2.1 -> J3.1 -> J1.2 -> J2.2",
    ],
)
def test_one_order_of_all_operations_is_no_row_of_starts(text):
    found = read_schedule_text(text, SHOP)
    assert starts_of(found) == STARTS
    assert "one order of all the operations" in found.warnings[0]


def test_a_row_of_starts_stays_one():
    assert read_schedule_text("0 1 2 0 1", SHOP, "starts").checked.violations
    chain = reading("1 3\n0 1 1 1 2 1\n").instance
    assert read_schedule_text("0 1 2", chain).warnings == ()


@pytest.mark.parametrize(
    ("shop", "unit", "length"),
    [
        ("Job,Machine,Duration (h)\nA,Saw,1\nA,Drill,1\n", "hours", 24),
        ("Job,Machine,Time\n,,[min]\nA,Saw,2\nA,Drill,3\n", "minutes", 1440),
        ("Job,Machine,Time\nA,Saw,1 h\nA,Drill,1 h\n", "hours", 24),
        ("Job,Machine,Time\nA,Saw,0:02\nA,Drill,0:03\n", "minutes", 1440),
        (
            '{"A": [{"machine": 0, "durationHours": 1}, {"machine": 1, "durationHours": 1}]}',
            "hours",
            24,
        ),
        ("Job,Machine,Time\nA,Saw,1\nA,Drill,1\n", "days", 1),
    ],
)
def test_dates_are_counted_in_the_unit_that_the_instance_names(shop, unit, length):
    text = "Job,Step,Start\nA,1,2031-03-03\nA,2,2031-03-04\n"
    found = read_schedule_text(text, reading(shop).instance)
    assert starts_of(found) == [0, length]
    assert f"counted in {unit}" in found.warnings[0]


def day(hour):
    return f"{13 + (21 + hour) // 24}.03.2031"


def time(hour):
    return f"{(21 + hour) % 24}:00"


@pytest.mark.parametrize(
    ("titles", "cells"),
    [
        (["Date", "Start"], lambda start, end: [day(start), time(start)]),
        (["Date", "Start"], lambda start, end: [47_900 + int(day(start)[:2]), time(start)]),
        (["From", "To", "Day"], lambda start, end: [time(start), time(end), day(start)]),
        (
            ["Start", "Start time", "Finish date", "Finish"],
            lambda start, end: [f"{day(start)} 00:00:00", time(start), day(end), time(end)],
        ),
    ],
)
def test_a_date_and_a_clock_time_in_two_columns_are_one_moment(titles, cells):
    rows = [[job, step, *cells(start, end)] for job, step, _, start, end in BARS]
    found = read_schedule_text(text_of([["Job", "Step", *titles], *rows], ";"), SHOP)
    assert (starts_of(found), len(found.warnings)) == (STARTS, 1)


HEADER = "job,step,machine,start,end\n"
ROWS = [[0, 4], [0, 5], [3]]


@pytest.mark.parametrize(
    "text",
    [
        2 * (HEADER + text_of(BARS)),
        "run," + HEADER + text_of([run, *bar] for run in "ab" for bar in BARS),
        2 * TUTORIAL,
        f"Schedule A\n{text_of(ROWS, ' ')}\nSchedule B\n{text_of(ROWS, ' ')}",
        2 * "M1: J1 J3 J2\nM2: J2 J1\n",
        2 * "0 1 2 0 1\n",
        json.dumps([ROWS, ROWS]),
        json.dumps({"solutions": 2 * [{"start_times": ROWS}]}),
    ],
)
def test_two_schedules_are_refused_as_two(text):
    with pytest.raises(InputError, match="seems to hold 2 schedules of shop"):
        read_schedule_text(text, SHOP)


def test_a_table_without_headings_is_refused_with_advice_that_works():
    with pytest.raises(InputError, match=r"no headings.* job=1,step=2,start=4"):
        read_schedule_text(text_of(BARS), SHOP)
    choice = TableChoice.of(None, "job=1,step=2,start=4", SCHEDULE_ROLES)
    assert starts_of(read_schedule_text(text_of(BARS), SHOP, None, choice)) == STARTS


def test_whole_day_numbers_are_not_silently_taken_for_times():
    found = read_schedule_text(" ".join(str(47_900 + start) for start in STARTS), SHOP)
    assert "if they are a spreadsheet's dates" in found.warnings[0]
