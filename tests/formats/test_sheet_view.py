"""A workbook is read as a spreadsheet program shows it, or the difference is named."""

import zipfile
from datetime import timedelta

import openpyxl
import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from tests.formats.shop import BY_STEP, HEADER, ROUTES, ROUTING, ROWS, reading, routes


def edited(path, edit):
    made = openpyxl.load_workbook(path)
    edit(made.worksheets[-1])
    made.save(path)
    return path


def rewritten(path, *changes):
    with zipfile.ZipFile(path) as old:
        parts = {name: old.read(name) for name in old.namelist()}
    with zipfile.ZipFile(path, "w") as new:
        for name, part in parts.items():
            for before, after in changes:
                part = part.replace(before, after)
            new.writestr(name, part)
    return path


def test_escapes_in_names_and_headings_are_undone(book):
    rows = [list(row) for row in ROWS]
    rows[0][2], rows[1][0], rows[3][2] = "Saw_x000D_\n", "_x0009_Axle", "Pr_x0065_ss"
    found = reading(book(Plan=[["Job", "Step", "Work_x0020_Center", "Time"], *rows]))
    assert (routes(found), found.warnings) == (ROUTES, ())


def test_an_escaped_escape_stays_text(book):
    found = reading(book(Plan=[HEADER, ["A_x005F_x0042_", 1, "Saw", 3]]))
    assert found.instance.job_names == ("A_x0042_",)


def test_an_escape_that_was_exported_names_the_same_machine():
    found = reading("Job,Machine,Time\nA,Saw,3\nB,Saw_x000D_,4\nC,Saw,2\n")
    assert found.instance.machine_names == ("Saw",)


@pytest.mark.parametrize(
    ("edit", "words"),
    [
        (lambda sheet: sheet.row_dimensions.group(3, 4, hidden=True), "rows 3, 4 are"),
        (lambda sheet: sheet.column_dimensions.group("C", "F", hidden=True), "columns C, D are"),
    ],
)
def test_hidden_cells_are_read_and_named(book, edit, words):
    found = reading(edited(book(Plan=[HEADER, *ROWS]), edit))
    assert routes(found) == ROUTES
    assert found.warnings == (f"in sheet 'Plan', {words} hidden, but read like the rest",)


def test_a_row_of_no_height_is_hidden(book):
    path = rewritten(book(Plan=[HEADER, *ROWS]), (b'<row r="10"', b'<row r="10" ht="0"'))
    assert "row 10 is hidden" in reading(path).warnings[0]


def test_hidden_cells_of_a_matrix_are_named(book):
    path = edited(
        book(Machines=ROUTING, Times=BY_STEP), lambda s: s.row_dimensions.group(2, hidden=True)
    )
    assert "in sheet 'Times', row 2 is hidden, but read like the rest" in reading(path).warnings


def test_hidden_cells_that_are_not_read_are_not_named(book):
    path = book(Plan=[["Draft"], HEADER, *ROWS])
    assert reading(edited(path, lambda s: s.row_dimensions.group(1, hidden=True))).warnings == ()


@pytest.mark.parametrize("column", [0, 2])
def test_a_merged_cell_holds_for_each_of_its_rows(book, column):
    def merge(sheet):
        for first in (3, 6, 9):
            sheet.merge_cells(None, first, column + 1, first + 2, column + 1)
        for each in (1, 2, 3):  # The headings span the row of units.
            sheet.merge_cells(None, 1, each, 2, each)

    rows = sorted(ROWS, key=lambda row: row[column])
    found = reading(edited(book(Plan=[HEADER, [None, None, None, "(min)"], *rows]), merge))
    assert (routes(found), found.warnings) == (ROUTES, ())


def test_strict_open_xml_is_read(book):
    changes = [
        (b"schemas.openxmlformats.org/%s/2006/" % part, b"purl.oclc.org/ooxml/%s/" % part)
        for part in (b"spreadsheetml", b"officeDocument")
    ]
    assert routes(reading(rewritten(book(Plan=[HEADER, *ROWS]), *changes))) == ROUTES


def test_a_duration_over_a_day_is_read_where_dates_count_from_1904(book):
    def as_clock(sheet):
        sheet.parent.epoch = CALENDAR_MAC_1904
        for cell in ("D2", "D3"):
            sheet[cell].number_format = "h:mm"

    rows = [["A", 1, "Saw", timedelta(hours=26)], ["A", 2, "Drill", timedelta(hours=2)]]
    found = reading(edited(book(Plan=[HEADER, *rows]), as_clock))
    assert found.instance.jobs == (((0, 26 * 60), (1, 120)),)
