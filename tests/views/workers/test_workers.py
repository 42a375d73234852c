import pytest
from PySide6.QtCore import QPoint, QPointF, Qt

from jsgui.solver.recording.moment import Cursor
from jsgui.solver.recording.work_periods import fast_nodes
from jsgui.solver.strategy import SearchKind
from jsgui.solver.tree import UNLIMITED
from jsgui.state.search.narration import narrate
from jsgui.state.words.workers import SEARCH_NAMES, why_no_periods, work_summaries
from jsgui.views.workers.lanes import search_color
from jsgui.views.workers.panel import WorkersPanel
from tests.tables import click_row, click_title, copied


@pytest.fixture
def show(qtbot, theme, open_session):
    panels = []

    def show_at(source, algorithm="hybrid", step=UNLIMITED):
        session = open_session(source, algorithm, step, threads=2)
        qtbot.addWidget(panel := WorkersPanel(session, theme))
        panel.resize(600, 260)
        panel.show()
        panels.append(panel)  # or Python would delete it
        return session, panel.canvas

    return show_at


def colors_in(canvas, box):
    image = canvas.grab(box.toRect()).toImage()
    return {image.pixel(x, y) for x in range(image.width()) for y in range(0, image.height(), 2)}


def test_each_thread_has_a_lane_in_the_colours_of_its_tasks(show, theme):
    _, canvas = show("la24")
    area = canvas.lanes.area
    half = area.height() / 2
    for lane in (area.adjusted(0, 0, 0, -half), area.adjusted(0, half, 0, 0)):
        wanted = {
            search_color(theme, kind).rgb() for kind in (SearchKind.TABU, SearchKind.FAST_TREE)
        }
        assert wanted <= colors_in(canvas, lane)


def test_the_counts_are_those_at_the_cursor(show):
    session, _ = show("la24")
    whole = work_summaries(session.moment.work_periods, session.moment.expanded)
    assert sum(each.share for each in whole) == pytest.approx(1)
    assert whole[SearchKind.FAST_TREE].made == fast_nodes(session.record.work_periods) > 0
    assert f"expanded {whole[SearchKind.FAST_TREE].made:,} more, which are not recorded" in narrate(
        session.moment
    )
    session.seek(Cursor(1))
    first = work_summaries(session.moment.work_periods, session.moment.expanded)
    assert [each.share for each in first] == [1, 0, 0, 0]
    assert first[SearchKind.FAST_TREE].deeds == ["no turn yet"]


def test_a_click_on_a_lane_goes_to_that_stretch(qtbot, show):
    session, canvas = show("la24")
    area = canvas.lanes.area
    at = QPoint(round(area.center().x()), round(area.top() + 4))
    period = canvas.lanes.period_at(QPointF(at))
    assert "In this stretch" in canvas.tooltip(QPointF(at))
    qtbot.mouseClick(canvas, Qt.MouseButton.LeftButton, pos=at)
    assert session.cursor.step == period.step + 1
    assert not session.moment.finished


def test_a_tasks_row_says_what_it_is(show):
    _, canvas = show("ft06")
    assert "no nodes" in canvas.table.row_tip(SearchKind.FAST_TREE, QPointF())


def test_the_searches_sort_by_their_share_of_the_work(show):
    session, canvas = show("la24")
    summaries = work_summaries(session.moment.work_periods, session.moment.expanded)
    busiest = max(summaries, key=lambda each: each.share)
    click_title(canvas.table, "Work", times=2)
    click_row(canvas.table, canvas.table.rows[0])
    assert copied(canvas.table)[1][:2] == [SEARCH_NAMES[busiest.kind], busiest.share_words]


def test_other_algorithms_get_a_hint(show):
    session, canvas = show("demo", "pidfs")
    assert canvas.lanes is None and "Only hybrid" in why_no_periods(session.record)
