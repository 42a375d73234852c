import pytest
from PySide6.QtCore import QCoreApplication, Qt

from jsgui.state.compare.pace import Pace
from jsgui.study.ledger import open_ledger
from jsgui.study.manifest import REVISIONS, Plan
from jsgui.study.results import Row
from jsgui.study.sources import gather
from tests.app.driving import answer_file_dialog, choose, error_text

PLAN = Plan(("brucker", "pidfs"), "pairs", time_limit=20)
ROWS = (
    Row("ft06", "brucker", "optimal", 55, 55, seconds=9, history=((1, 66), (2, 55))),
    Row("ft06", "pidfs", "optimal", 55, 55, seconds=10, history=((1, 55),)),
    Row("ta41", "brucker", "time_limit", 2500, 1850, seconds=0.02, history=((0.01, 2500),)),
    Row("ta41", "pidfs", "failed", error="<b>out of memory"),
)


@pytest.fixture
def write(tmp_path):
    def add(*rows):
        with open_ledger(tmp_path, PLAN, gather(["ft06", "ta41"], print)) as ledger:
            for row in rows:
                ledger.add(row)
        return tmp_path

    return add


@pytest.fixture
def viewer(window, write):
    choose(window, "Open study…")
    answer_file_dialog(window, write(*ROWS))
    return window.studies.window


def click(qtbot, viewer, row):
    table = viewer.tables["Runs"]
    at = table.visualRect(table.model().index(row, 0)).center()
    qtbot.mouseClick(table.viewport(), Qt.MouseButton.LeftButton, pos=at)


def test_the_table_sorts_numbers_as_numbers_and_keeps_failures_last(viewer):
    table = viewer.tables["Runs"]
    table.sortByColumn(7, Qt.SortOrder.AscendingOrder)
    assert [line[7] for line in table.rows] == [0.02, 9, 10, None]
    table.sortByColumn(7, Qt.SortOrder.DescendingOrder)
    assert [line[7] for line in table.rows] == [10, 9, 0.02, None]
    assert "1 failed" in viewer.summary.text()


def test_home_and_end_walk_the_table_and_start_no_race(window, viewer, qtbot):
    table = viewer.tables["Runs"]
    QCoreApplication.processEvents()
    viewer.activateWindow()
    qtbot.waitUntil(table.hasFocus)
    for key, place in ((Qt.Key.Key_End, -1), (Qt.Key.Key_Home, 0)):
        qtbot.keyClick(table, key)
        assert table.current == table.rows[place]
    assert window.comparing.window is None


def test_the_plots_give_each_algorithms_value_under_the_pointer(viewer):
    assert not viewer.grab().isNull()
    assert viewer.gap.curves["brucker"].values[0] == 20
    assert "brucker: 1<br>pidfs: 1" in viewer.proved.tooltip(viewer.proved.rect().topRight())


def test_a_click_on_a_sorted_row_races_that_run_against_its_rival(window, viewer, qtbot):
    viewer.tables["Runs"].sortByColumn(7, Qt.SortOrder.DescendingOrder)
    click(qtbot, viewer, 0)
    comparison = window.comparing.window.comparison
    qtbot.waitUntil(lambda: window.comparing.window.race.at_end, timeout=60_000)
    assert comparison.instance.name == "ft06"
    assert [each.settings for each in comparison.records] == [*map(PLAN.settings, PLAN.algorithms)]


def test_a_race_that_had_no_proof_stops_where_the_study_did(window, viewer, qtbot):
    click(qtbot, viewer, 2)
    race = window.comparing.window.race
    qtbot.waitUntil(lambda: not race.busy, timeout=60_000)
    assert (race.comparison.pace, race.comparison.position) == (Pace.TIME, 0.02)


def test_a_study_that_is_still_running_can_be_read_again(window, write):
    viewer = window.studies.open(write())
    assert viewer.tables["Runs"].rows == []
    assert not viewer.grab().isNull()
    write(*ROWS[:2])
    choose(viewer, "Read again")
    assert len(viewer.tables["Runs"].rows) == 2


def test_a_banner_says_when_an_algorithm_changed_between_its_runs(window, write, monkeypatch):
    viewer = window.studies.open(write(*ROWS))
    assert not viewer.banner.isVisible()
    monkeypatch.setitem(REVISIONS, "pidfs", 2)
    write()
    choose(viewer, "Read again")
    assert viewer.banner.isVisible()
    assert "the results of pidfs may differ" in viewer.banner.label.text()


def test_a_folder_without_a_study_is_refused(window, tmp_path):
    assert window.studies.open(tmp_path) is None
    assert "holds no study" in error_text(window)


def test_a_missing_copy_of_an_instance_is_reported(window, viewer, qtbot):
    next((viewer.study.folder / "instances").glob("*ft06*")).unlink()
    click(qtbot, viewer, 0)
    assert "ft06" in error_text(viewer)
    assert window.comparing.window is None
