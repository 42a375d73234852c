import openpyxl
import pytest

import jsgui
from jsgui.formats import read_schedule, write_schedule
from jsgui.problem.schedule import Schedule

JOBS = [[(0, 3), (1, 2), (0, 0.5)], [(1, 4), (0, 1)]]
STARTS = [0, 40, 60, 0, 40]


def written(tmp_path, **names):
    schedule = Schedule(jsgui.Instance(JOBS, **names), STARTS)
    write_schedule(schedule, path := tmp_path / "plan.xlsx")
    return schedule, path


def test_a_workbook_lists_each_machines_operations_in_order_and_then_the_jobs(tmp_path):
    _, path = written(tmp_path, job_names=["Axle", "Gear"], machine_names=["Saw", "Mill"])
    book = openpyxl.load_workbook(path)
    assert list(book["Machines"].values) == [
        ("Machine", "Job", "Operation", "Start", "End", "Duration", "Slack"),
        ("Saw", "Axle", 1, 0, 3, 3, 1),
        ("Saw", "Gear", 2, 4, 5, 1, 1),
        ("Saw", "Axle", 3, 6, 6.5, 0.5, 0),
        ("Mill", "Gear", 1, 0, 4, 4, 0),
        ("Mill", "Axle", 2, 4, 6, 2, 0),
    ]
    assert list(book["Jobs"].values)[1:] == [("Axle", 0, 6.5, 1, "yes"), ("Gear", 0, 5, 0, "yes")]
    assert [sheet.freeze_panes for sheet in book] == ["A2", "A2"]


@pytest.mark.parametrize(
    "names",
    [
        ["=1+1", "@SUM(A1)"],
        ["2", "1"],
        ["007", "1e3"],
        ["2024-01-05", "12:30"],
        ["#N/A", "Total"],
        ["Job", "Machine"],
        ["'a", "机床"],
    ],
)
def test_names_stay_text_and_are_read_back(tmp_path, names):
    steps = [[*names, "x"], names]
    schedule, path = written(tmp_path, job_names=names, machine_names=names, operation_names=steps)
    first = next(openpyxl.load_workbook(path)["Machines"].iter_rows(min_row=2, max_col=3))
    assert {(cell.value, cell.data_type) for cell in first} == {(names[0], "s")}
    reading = read_schedule(path, schedule.instance)
    assert (reading.checked.schedule, reading.checked.violations) == (schedule, ())
    assert reading.warnings == ()


@pytest.mark.parametrize("names", [["A", "A"], ["", " "], ["a\x07", "a\uffff"]])
def test_names_that_cells_cannot_tell_apart_are_read_back(tmp_path, names):
    schedule, path = written(tmp_path, job_names=names, machine_names=names)
    assert read_schedule(path, schedule.instance).checked.schedule == schedule


def test_what_a_planner_changes_or_adds_is_noticed(tmp_path):
    schedule, path = written(tmp_path)
    book = openpyxl.load_workbook(path)
    sheet = book["Machines"]
    sheet["D3"], sheet["E3"], sheet["H1"], sheet["H2"] = 3, 4, "Remark", "urgent"
    book.save(path)
    reading = read_schedule(path, schedule.instance)
    (violation,) = reading.checked.violations
    assert violation.text == "J2.2 starts at 3, before J2.1 ends at 4."
    assert reading.warnings == ("the column 'Remark' is not used",)
    sheet["B3"] = "Nobody"
    book.save(path)
    with pytest.raises(jsgui.InputError, match="cell B3: the instance has no job 'Nobody'"):
        read_schedule(path, schedule.instance)
