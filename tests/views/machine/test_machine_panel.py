import pytest
from PySide6.QtCore import QPointF

from jsgui.app.export.pictures import image
from jsgui.problem.instance import Instance
from jsgui.solver.codes import Rule
from jsgui.solver.recording.moment import Cursor
from jsgui.solver.settings import Settings
from jsgui.state.subject import claims
from jsgui.views.machine.panel import MachinePanel
from jsgui.views.machine.strokes import Strokes
from tests.evidence_cases import select_deduction, select_verdict


@pytest.fixture
def open_panel(qtbot, open_session, theme):
    def open_on(*arguments, **options):
        panel = MachinePanel(open_session(*arguments, **options), theme)
        qtbot.addWidget(panel)
        panel.resize(560, 260)
        panel.show()
        return panel

    return open_on


def test_by_default_it_shows_the_machine_that_gives_the_bound(open_panel):
    panel = open_panel(algorithm="pidfs", step=1)
    value = max(row.pieces[-1].end + row.window.tail for row in panel.chart.scene.rows)
    assert value == panel.viewer.moment.bound(0)


def test_the_chooser_outranks_the_picked_operation_which_outranks_the_verdict(open_panel):
    panel = open_panel()
    session, count = panel.viewer, panel.viewer.instance.machine_count
    load = select_verdict(session, claims.Overload).load
    assert (panel.chart.scene.load, panel.chart.scene.is_too_long) == (load, True)
    picked, chosen = (load.machine + 1) % count, (load.machine + 2) % count
    session.focus.pick(int(session.instance.on_machine[picked][0]))
    assert panel.chart.scene.machine == picked
    panel.menu[1].trigger()
    assert panel.chart.scene.machine == chosen
    assert panel.chooser.currentText() == session.instance.machine_names[chosen]


def test_a_rise_is_shown_on_its_operations_row(open_panel):
    panel = open_panel()
    rise = select_deduction(panel.viewer, Rule.MACHINE).rises[0]
    row = next(row for row in panel.chart.scene.rows if row.window.operation == rise.operation)
    assert row.rise == rise
    assert (row.window.head, row.window.tail)[rise.side] == rise.new


def test_a_window_ends_one_tick_before_ub_less_the_tail(open_panel):
    panel = open_panel(step=2)
    assert panel.chart.scene.latest_finish(3) == panel.viewer.subject.evaluation.upper - 4


def test_hovering_lights_an_operation_and_leaves_no_trace(open_panel):
    panel = open_panel(step=2)
    chart, before = panel.chart, panel.chart.grab().toImage()
    chart.hover(QPointF(200, chart.places.row_top(1) + 1))
    assert panel.viewer.focus.hovered == chart.scene.rows[1].window.operation
    assert chart.grab().toImage() != before
    chart.hover(None)
    assert chart.grab().toImage() == before


def test_zooming_anywhere_in_a_crowded_machine_ends_on_readable_rows_with_work(open_panel):
    shop = Instance([[(0, 1 + job % 7)] for job in range(559)])
    chart = open_panel(shop, algorithm="brucker", step=1).chart
    for _ in range(20):
        chart.zoom(1.25, QPointF(450, 50))
    first, last = chart.places.time.span
    rows = [chart.scene.rows[row] for row in chart.places.visible_rows()]
    assert chart.places.pitch >= 12
    assert any(first <= row.pieces[0].start <= last for row in rows)


def test_a_new_run_with_an_idle_machine_and_zero_durations_is_drawn(open_panel):
    panel = open_panel(step=2)
    panel.viewer.load(Instance([[(0, 0), (2, 0)], [(2, 0)]]), Settings())
    panel.viewer.go_to(Cursor(1))
    assert panel.chooser.count() == 4
    busy = panel.chart.grab().toImage()
    panel.viewer.focus.choose_machine(1)
    assert panel.chart.scene.rows == ()
    assert panel.chart.grab().toImage() != busy


def test_a_figure_shows_the_picked_operation_but_not_the_hovered_one(open_panel):
    panel = open_panel("ft10", step=1)
    focus, scene = panel.viewer.focus, panel.chart.scene
    focus.choose_machine(scene.machine)
    plain = image(panel)
    focus.hover(scene.rows[0].window.operation)
    assert image(panel) == plain
    focus.pick(scene.rows[0].window.operation)
    assert image(panel) != plain


def test_all_of_ft10s_rows_are_named_in_the_default_layout(open_panel, monkeypatch):
    panel, named = open_panel("ft10", step=1), []
    panel.resize(690, 235)
    monkeypatch.setattr(Strokes, "label", lambda self, text, *_: named.append(text))
    image(panel)
    name = panel.viewer.instance.operation_name
    assert {name(row.window.operation) for row in panel.chart.scene.rows} <= set(named)
