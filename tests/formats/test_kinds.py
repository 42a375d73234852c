"""One small shop in every form, and what each reader warns of and refuses."""

import random
from contextlib import suppress

import pytest

from jsgui.formats import AmbiguityError, open_text
from jsgui.problem.errors import InputError

JOBS = (((0, 13), (1, 12)), ((1, 14), (0, 11)))
PAIRS = "0 13 1 12\n1 14 0 11\n"
ROWS = "1,1,1,13\n1,2,2,12\n2,1,2,14\n2,2,1,11\n"
TABLE = "job,step,machine,duration\n" + ROWS
FORMS = {
    "standard": [
        "My 2 x 2 shop\n2 2\n" + PAIRS,
        "jobs machines\n2 2\n" + PAIRS,
        "2\n2\n" + PAIRS,
        "```\n2 2\n0 13 1 12 -1 -1\n1 14 0 11 -1 -1\n```",
        "Machines and times\n2 2\n0 13 1 12 -1\n1 14 0 11 -1",
        "Each row has\njob machine time\n+++\ninstance a\n+++\n2 2\n" + PAIRS,
        "2,2,,\n0,13,1,12\n1,14,0,11\n",
        "2;2;;\n0;13,0;1;12\n1;14;0;11\n",
        " instance a\n +++\n A 2x2 instance (Table 1, instance 5)\n 2 2\n" + PAIRS + "+++ EOF +++",
    ],
    "matrices": [
        "2 2\n13 12\n14 11\n1 2\n2 1\n",
        "Nb of jobs, Nb of Machines, Time seed\n2 2 840 398 26 26\n"
        "Times\n13 12\n14 11\nMachines\n1 2\n2 1",
        "Machines,O1,O2\nJ1,M1,M2\nJ2,M2,M1\n\nTimes,O1,O2\nJ2,14,11\nJ1,13,12\n",
    ],
    "fjsplib": ["2 2 1\n2 1 1 13 1 2 12\n2 1 2 14 1 1 11", "2 2\n2 1 0 13 1 1 12\n2 1 1 14 1 0 11"],
    "table": [
        TABLE,
        TABLE.replace(",", "\t").upper(),
        TABLE.replace(",", " "),
        "Plan for May\n\nsep=;\n" + TABLE.replace(",", ";").replace("13", "13,0") + ";;;\n",
        "Dauer (min);Maschine;Auftrag;Vorgang\n12;M2;A;O2\n11;M1;B;O2\n14;M2;B;O1\n13;M1;A;O1",
        "| Order | Work center | Hours |\n|--|--|--|\n"
        "|A|Saw|13|\n|A|Drill|12|\n|B|Drill|14|\n|B|Saw|11|",
        "Job,Task,Resource,Time\n,,,min\nA,cut,Saw,13\nA,bore,Drill,12\nB,bore,Drill,14\nB,cut,Saw,11",
        "job,machine 1,time 1,machine 2,time 2\nA,0,13,1,12\nB,1,14,0,11",
        "job id   machine   dur   machine   dur\n------   ---\n0  0 13  1 12\n1  1 14  0 11",
    ],
    "json": [
        "[[[0, 13], [1, 12]], [[1, 14], [0, 11]]]",
        '// shop\n{"machines": [[1, 2], [2, 1]], "duration_matrix": [["13", 12], [14, 11.0]],}',
        '{"duration_matrix": [[13, 12], [14, 11]], "machines_matrix": [[[0], [1]], [[1], [0]]]}',
        '{"A": [["saw", 13], ["drill", 12]], "B": [["drill", 14], ["saw", 11]]}',
        '{"jobs": [{"machines": [0, 1], "times": [13, 12]}, '
        '{"machines": [1, 0], "times": [14, 11]}]}',
        '{"job": [0, 0, 1, 1], "machine": [0, 1, 1, 0], "duration": [13, 12, 14, 11]}',
        '{"jobs": [{"id": "A", "tasks": [{"step": 2, "machine": 1, "time": 12},\n'
        '{"step": 1, "machine": 0, "time": 13}]}, {"id": "B", "tasks":\n'
        '[{"machine": 1, "time": 14}, {"machine": 0, "time": 11}]}]}',
        '{"job": 0, "machine": 0, "p": 13}\n{"job": 0, "machine": 1, "p": 12}\n'
        '{"job": 1, "machine": 1, "p": 14}\n{"job": 1, "machine": 0, "p": 11}',
    ],
    "python": [
        "[[(0, 13), (1, 12)], [(1, 14), (0, 11)]]",
        "import os\ndef main():\n    jobs = [  # (machine, time)\n"
        " [(0, 13), (1, 12)], [(1, 14), (0, 11)]]\n    os.abort()",
    ],
    "minizinc": [
        "% shop\nn=2; m=2;\njob = [| 0,13, 1,12 | 1,14, 0,11 |];",
        "n_jobs = 2;\nmc = array2d(JOB, TASK, [1,2,2,1]);\n"
        "d = array2d(1..2, 1..2, [13,12,14,11,]);",
        "n = 2; task_machine = [0,1,1,0]; task_duration = [13,12,14,11];",
    ],
    "lekin": [
        "Shop: Job\nJob: A\n Due: 0\n Oper: W1;13;A\n Oper: W2;12;A\n"
        "Job: B\n Oper: W2;14;A\n Oper: W1;11;A"
    ],
}


@pytest.mark.parametrize(("kind", "text"), [(kind, each) for kind in FORMS for each in FORMS[kind]])
def test_each_form_is_detected_and_read_without_a_warning(kind, text):
    reading = open_text(text).read()
    assert (reading.instance.jobs, reading.format, reading.warnings) == (JOBS, kind, ())
    assert open_text(text, format=kind).read() == reading


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (PAIRS, "declares no size"),
        ("kone aika kone aika\n" + PAIRS, "declares no size"),
        ("2 2\n0 1\n1 0\n\n13 12\n14 11\n", "times-by-machine"),
        ("Processing times\n13 12\n14 11\nMachine order\n1 2\n2 1", "times-by-machine"),
        ("times = np.array([[13, 12], [14, 11]])\nmachines = [[0, 1], [1, 0]]", "times-by-machine"),
        ("Order,Product,Machine,Time\n7,Nut,0,13\n7,Nut,1,12\n8,Nut,1,14\n8,Nut,0,11", "'Product'"),
        ("Job name,Part no,Machine,Time\nA,5,0,13\nA,5,1,12\nB,5,1,14\nB,5,0,11", "'Part no'"),
        ("2 2\n" + PAIRS + "26\n0 3\n2 1", "solution from line 4"),
        ("2 2\n" + PAIRS + "Release dates\n0 5", "release dates are ignored"),
        ("job,step,machine,time,Due date\n" + ROWS.replace("\n", ",9\n"), "due dates are ignored"),
        ("job,step,machine,time,Setup time\n" + ROWS.replace("\n", ",2\n"), "set-up times"),
        ("job,step,machine,time,cost\n" + ROWS.replace("\n", ",2\n"), "under 'cost' are ignored"),
        ("job,step,bench,time\n" + ROWS, "'bench' is taken as the machine"),
        (TABLE.replace("duration", "Nominal time"), "'Nominal time' is taken as the duration"),
        (TABLE + "Total,,,50", "row of totals"),
        ("job,machine,time\nA,Saw,13\n,Drill,12\nB,Drill,14\n,Saw,11", "continue the job above"),
        ("job,machine,time\nA,Saw,13\nA,Drill,12\nB,Drill,14\nB,SAW,11", "taken as one machine"),
        (FORMS["lekin"][0].replace("Due: 0", "Release: 4"), "release dates"),
        (FORMS["minizinc"][0] + "release = [0, 3];", "release dates"),
        (FORMS["json"][4].replace('"times"', '"deadline": 9, "times"'), "due dates"),
    ],
)
def test_what_is_ignored_or_assumed_gets_a_warning(text, warning):
    reading = open_text(text).read()
    assert reading.instance.jobs == JOBS
    assert len(reading.warnings) == 1
    assert warning in reading.warnings[0]


def test_a_file_that_may_be_cut_off_gets_a_warning():
    assert "cut off" in open_text("4 2\n" + PAIRS + "0 1 1 1\n0 1").read().warnings[0]


def test_gaps_in_undeclared_machine_numbers_get_a_warning():
    assert "skip 1;" in open_text("[[(0, 5), (2, 5)]]").read().warnings[0]


def test_instances_may_follow_each_other_with_nothing_between():
    assert open_text(f"2 2\n{PAIRS}" * 3).sizes == ((2, 2),) * 3


def test_a_programs_decimal_point_is_never_a_thousands_mark():
    assert open_text('[[[0, 1.125], [1, "2,5"]]]').read().instance.jobs == (((0, 1.125), (1, 2.5)),)


def test_names_are_kept():
    shop = (
        open_text("job,machine id,machine name,time\nGear box,7,Saw,1\nAxle,3,Drill,2")
        .read()
        .instance
    )
    assert (shop.job_names, shop.machine_names) == (("Gear box", "Axle"), ("Drill", "Saw"))
    assert shop.jobs == (((1, 1),), ((0, 2),))


@pytest.mark.parametrize(
    ("text", "readings"),
    [
        ("1 5\n1 1 2 5", {"standard": (((1, 1), (2, 5)),), "fjsplib": (((1, 5),),)}),
        (
            "1 2\n1 2\n2 1",
            {
                "matrices+times-first": (((1, 1), (0, 2)),),
                "matrices+machines-first": (((0, 2), (1, 1)),),
            },
        ),
        (
            "job;machine;time\nA;X;1,250",
            {"table+decimal-comma": (((0, 1.25),),), "table+decimal-point": (((0, 1250),),)},
        ),
        (
            "job;machine;time\nA;X;1.250",
            {"table+decimal-comma": (((0, 1250),),), "table+decimal-point": (((0, 1.25),),)},
        ),
        (
            "[[(3, 0), (2, 1)]]",
            {
                "python+machines-first": (((2, 0), (1, 1)),),
                "python+times-first": (((0, 3), (1, 2)),),
            },
        ),
        (
            "Machines,O1,O2\nJ1,2,1\nTimes,M1,M2\nJ1,5,7",
            {
                "matrices+times-by-machine": (((1, 7), (0, 5)),),
                "matrices+times-by-step": (((1, 5), (0, 7)),),
            },
        ),
    ],
)
def test_where_two_readings_fit_both_are_offered_and_a_format_settles_it(text, readings):
    with pytest.raises(AmbiguityError, match=r"^the pasted text.*--format") as caught:
        open_text(text).read()
    assert {each.format: each.instance.jobs for each in caught.value.readings} == readings
    for name, jobs in readings.items():
        assert open_text(text, format=name).read().instance.jobs == jobs


@pytest.mark.parametrize(
    ("times", "values"),
    [
        ("1,250 2,5", [1.25, 2.5]),
        ("1.250 2,5", [1250, 2.5]),
        ("1,250 2.5", [1250, 2.5]),
        ("1.250 ２．５", [1.25, 2.5]),
    ],
)
def test_one_number_shows_the_decimal_mark_of_all(times, values):
    text = "job;machine;time\n" + "".join(f"A;X;{time}\n" for time in times.split())
    assert [time for _, time in open_text(text).read().instance.jobs[0]] == values


def test_many_instances_are_listed_and_a_broken_one_spoils_no_other():
    document = open_text(f"instance a\n2 2\n0 x 1 1\n+++\ninstance b\n2 2\n{PAIRS}")
    assert (document.names, document.sizes) == (("a", "b"), ((2, 2), (2, 2)))
    assert document.read("B").instance.jobs == document.read(2).instance.jobs == JOBS
    with pytest.raises(InputError, match="line 3: 'x' is not a number"):
        document.read("a")


@pytest.mark.parametrize(
    "text",
    [
        "instance,job,machine,time\na,1,1,5\nb,1,1,6",
        '{"a": {"jobs": [[[0, 5]]]}, "b": {"jobs": [[[0, 6]]]}}',
        '[{"name": "a", "jobs": [[[0, 5]]]}, {"name": "b", "jobs": [[[0, 6]]]}]',
        "a = [[(0, 5)]]\nb = [[(0, 6)]]",
    ],
)
def test_other_formats_may_hold_several_instances_too(text):
    document = open_text(text)
    assert (document.names, document.read("b").instance.jobs) == (("a", "b"), (((0, 6),),))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1 2 2\n1 2 1 5 2 6", "line 2: operation 1 can run on 2 machines.* flexible"),
        (TABLE + "2,2,2,9", "line 6, column 2: .* twice .* flexible"),
        ("job,machine,time\nA,M1|M2,3", "line 2, column 2: .* flexible"),
        ("[[[(3, 0), (1, 1)], [(2, 0)]]]", "flexible"),
        ('{"machines": [[[0, 1]]], "times": [[3]]}', r"machines\[0\]\[0\]: .* flexible"),
        (TABLE + "2,2,1,9", "line 6, column 2: the job has step 2 twice"),
        (TABLE + "2,,1,9", "line 6, column 2: '' is not a step number"),
        (TABLE.replace("13", ""), "line 2, column 4: the duration is missing"),
        (
            TABLE.replace("13", "#DIV/0!"),
            "line 2, column 4: it holds the spreadsheet error #DIV/0!",
        ),
        (TABLE.replace("13", "1,3"), "line 2: it has 5 cells, but the header has 4"),
        (TABLE.replace("1,1,1", "1,1,n/a"), "line 2, column 3: the machine is missing"),
        ("job,step,time\n1,1,4", "line 1: no column is headed 'machine'"),
        ("job,machine,duration,run time\n1,1,4,5", "both 'duration' and 'run time'"),
        ("job,machine,start,end\n1,1,0,4", "a schedule, not an instance"),
        ('job,machine,time,note\nA,X,1,"a\nA,Y,2,b\nA,Z,3,c\n', "line 2: a quotation mark"),
        ("2 2 840 398 26 26\nTimes\n1 2\n3 4", "line 4: .* a row of machines"),
        ('{"jobs": [[[0, 1]],\n [[0 2]]]}', "line 2: it is not valid JSON"),
        ('{"machines": [[0, 1]], "times": [[3]]}', "2 machines, but 1 time"),
        ('{"jobs": 2, "data": [{"job": 0, "machine": 0, "time": 1}]}', "declares 2 jobs"),
        ('{"jobs": [[[0, 1]]], "jobs": [[[0, 2]]]}', "'jobs' comes twice"),
        ('{"durations": [[1, 2], [3, 4]]}', "holds no list of jobs"),
        ('{"colour": "red"}', "holds no list of jobs.* colour"),
        ("jobs = [[(0, print(1))]]", "line 1: .* never run"),
        ("jobs = [[(0, 1)]]\njobs.append([(0, 2)])", "line 2: this changes jobs"),
        ("n=2;\nd = array2d(a, b, [1,2,3]);", "line 2: d has 3 numbers"),
        ("Job: A\n Oper: W1;x;A", "line 2: 'x' is not a number"),
        ("[" * 100_000, "nested|not valid"),
        ("[" * 30 + "]" * 30, "nested more than"),
        ("x = " + "(" * 5000, "nested more than 20 levels"),
        ("1 1\n" + "0 1 " * 300_000, "line 2: there are more than 50,000 operations"),
        ("1 1" + "\n" * 1_000_001, "lines, the limit"),
        (TABLE + "," * 2_000_001, "cells, the limit"),
    ],
    ids=lambda value: value[:30],
)
def test_a_bad_file_gets_the_place_and_the_cause(text, message):
    with pytest.raises(InputError, match=message):
        open_text(text).read()


def test_damaged_text_is_read_or_refused_but_never_crashes():
    rng = random.Random(5)
    texts = [text for forms in FORMS.values() for text in forms]
    refused = 0
    for _ in range(1500):
        text = rng.choice(texts)
        at = rng.randrange(len(text))
        junk = rng.choice(["", "", "\n", "-1", "[]", "{}", "null", *'0,;x"[] '])
        refused += 1
        with suppress(InputError):
            open_text(text[:at] + junk + text[at + rng.choice([0, 1, 4, 999]) :]).read()
            refused -= 1
    assert 0 < refused < 1500
