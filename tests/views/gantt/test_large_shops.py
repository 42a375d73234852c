"""A shop with hundreds of jobs, in which a few machines do most of the work."""

import pytest
from PySide6.QtCore import QPoint, Qt

from jsgui.formats import read
from jsgui.problem.instance import Instance
from jsgui.problem.resequence import close_gaps
from jsgui.problem.schedule import Schedule
from jsgui.views.gantt.job_finder import job_named
from jsgui.views.gantt.painting.caption import legend_entries
from tests.views.gantt.reading import texts_of

LEFT = Qt.MouseButton.LeftButton
# M60 is the busiest and M59 the next. M1 to M50 have four short operations each, the rest none.
SHOP = Instance([[(job % 50, 2), (58, 80), (59, 90)] for job in range(200)])


@pytest.fixture
def panel(open_panel):
    panel = open_panel(SHOP)
    panel.viewer.schedule_document.load(close_gaps(Schedule(SHOP, SHOP.position)), (), "plan")
    return panel


def in_sight(panel):
    return set(panel.canvas.chart_layout().visible().tolist())


def test_it_opens_on_the_busy_machines_with_bars_that_can_be_read(panel, qtbot):
    layout = panel.canvas.chart_layout()
    assert panel.scene.row_names == ("M60", "M59", "50 idle")
    assert "J7" in {text.split(".")[0] for text in texts_of(panel)}
    assert layout.bar(2).width() >= 30
    qtbot.mouseClick(panel.canvas, LEFT, pos=QPoint(8, int(layout.bar(2).center().y())))
    assert panel.viewer.focus.machine == 59
    panel.fit()
    assert len(in_sight(panel)) == 600
    panel.viewer.load_instance(read("ta41"))
    assert not any(panel.commands.toggles[name].isChecked() for name in ("by_load", "hides_idle"))


def test_the_idle_machines_unfold_into_rows_that_scroll(panel, qtbot):
    idle_row = panel.canvas.chart_layout().rows.x(2.5)
    qtbot.mouseClick(panel.canvas, LEFT, pos=QPoint(8, int(idle_row)))
    layout = panel.canvas.chart_layout()
    assert (len(panel.scene.row_names), layout.visible_rows.start) == (60, 0)
    assert layout.pitch >= 16
    foot = QPoint(panel.canvas.width() - 3, int(layout.plot.bottom()) - 2)
    qtbot.mouseClick(panel.canvas, LEFT, pos=foot)
    assert panel.canvas.chart_layout().visible_rows.stop == 60


def test_a_click_in_the_overview_goes_there(panel, qtbot):
    end = panel.canvas.chart_layout().overview.topRight().toPoint() + QPoint(-3, 3)
    assert 599 not in in_sight(panel)
    qtbot.mouseClick(panel.canvas, LEFT, pos=end)
    assert 599 in in_sight(panel)


def test_a_typed_job_is_picked_out_and_brought_into_view_until_escape(panel, qtbot):
    before, own = in_sight(panel), {447, 448, 449}
    assert not own <= before
    panel.commands.find_job.trigger()
    qtbot.keyClicks(panel.finder, "j150")
    assert own <= in_sight(panel)
    assert set((~panel.scene.receding).nonzero()[0]) == own
    assert "J150.3" in texts_of(panel)
    qtbot.keyClick(panel.finder, Qt.Key.Key_Escape)
    assert (panel.scene.found_job, in_sight(panel)) == (None, before)


def test_a_click_in_the_legend_picks_its_job_out(panel, qtbot):
    job, box = legend_entries(panel.canvas.chart_layout())[0][3]
    qtbot.mouseClick(panel.canvas, LEFT, pos=box.center().toPoint())
    assert (panel.scene.found_job, panel.finder.text()) == (job, SHOP.job_names[job])


@pytest.mark.parametrize(
    ("text", "job"),
    [("AXLE", 0), ("rear", 1), ("7", 2), ("axle.2", 0), ("xl", None), ("", None), ("Nut", None)],
)
def test_a_job_is_found_by_what_only_it_is_called(text, job):
    shop = Instance([[(0, 1)]] * 3, job_names=["Axle", "Rear axle", "J7"])
    assert job_named(shop, text) == job
