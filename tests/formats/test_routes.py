import pytest

from jsgui.formats import ScheduleAmbiguityError, open_text, read_schedule_text
from jsgui.problem.errors import InputError
from jsgui.problem.instance import Instance

SHOP = Instance([[(0, 3), (1, 7)], [(1, 4), (0, 9)]])


def data(instance):
    return [each.tolist() for each in (instance.job_start, instance.machine, instance.duration)]


@pytest.mark.parametrize(
    "text",
    [
        "Job,Op 1,Op 2\nJ1,M1 (3),M2 (7)\nJ2,M2 (4),M1 (9)",
        "J1 M1(3) M2(7)\nJ2 M2(4) M1(9)",
        "2 2\nM1(3) -> M2(7)\nM2(4) -> M1(9)",
        "J1: 3 (M1), 7 (M2)\nJ2: 4 (M2), 9 (M1)",
        "job 0 = [(0, 3), (1, 7)]\njob 1 = [(1, 4), (0, 9)]",
        "(0,3) (1,7)\n(1,4) (0,9)",
        "J1,M1:3,M2:7\nJ2,M2:4,M1:9",
        "Axle\tCNC lathe (3)\tBand saw (7)\nGear\tBand saw (4)\tCNC lathe (9)",
        'job,machines,times\n1,"1, 2","3, 7"\n2,"2, 1","4, 9"',
        "job,machine,time\nA,M1,3 min\nA,M2,7 min\nB,M2,4 min\nB,M1,9 min",
        "Commessa;Fase;Macchina;Durata\nA;2;M2;7\nA;1;M1;3\nB;1;M2;4\nB;2;M1;9",
    ],
)
def test_textbook_layouts_are_read(text):
    assert data(open_text(text).read().instance) == data(SHOP)


@pytest.mark.parametrize(
    "text",
    [
        "0,0,0,3\n0,1,1,7\n1,0,1,4\n1,1,0,9",
        "1 1 1 3\n1 2 2 7\n2 2 1 4\n2 1 2 9",
        "wat;waar;hoelang\nAxle;M1;3\nAxle;M2;7\nGear;M2;4\nGear;M1;9",
    ],
)
def test_columns_without_known_headings_go_by_place_with_a_warning(text):
    reading = open_text(text).read()
    assert data(reading.instance) == data(SHOP)
    assert "no known headings" in reading.warnings[0]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("J1: M1(3) M2(x\nJ2: M2(4) M1(9)\nJ3: M2(4) M1(9)", "line 1: expected a job"),
        ("J1: M1(3) M2(7)\nJ1: M2(4) M1(9)", "line 2: this job comes twice"),
        ("3 2\nM1(3) M2(7)\nM2(4) M1(9)", "declares 3 jobs, but 2 follow"),
        ("A,M1,soon\nA,M2,7\nB,M2,4\nB,M1,9", "line 1, column 3: 'soon' is not a number"),
        ("job,machine,time\nA,M1,3 min\nA,M2,7 h", "'3 min' is not a number"),
    ],
)
def test_a_damaged_layout_is_refused_at_its_line(text, cause):
    with pytest.raises(InputError, match=cause):
        open_text(text).read()


def test_the_operation_names_of_or_tools_count_from_0():
    text = "Machine 0: job_0_task_0 job_1_task_1\nMachine 1: job_1_task_0 job_0_task_1"
    assert read_schedule_text(text, SHOP).makespan == "13"
    rows = "job_0_task_0,0\njob_0_task_1,4\njob_1_task_0,0\njob_1_task_1,4"
    assert read_schedule_text(f"task,start\n{rows}", SHOP).checked.feasible


def test_an_ambiguous_schedule_lists_the_formats_that_settle_it():
    shop = Instance([[(0, 1)], [(0, 1)], [(0, 1)]])
    with pytest.raises(ScheduleAmbiguityError) as caught:
        read_schedule_text("job,operation,start\n1,0,0\n2,0,1", shop)
    assert caught.value.options == ("from-0", "from-1")
