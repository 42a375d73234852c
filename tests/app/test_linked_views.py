"""What one panel shows depends on what is done in another."""

from jsgui.app.export import pictures
from jsgui.formats.run import write_run
from jsgui.solver.recording.moment import Cursor
from jsgui.solver.settings import Settings
from jsgui.state.session.focus import Spotlight
from jsgui.state.subject import claims
from jsgui.views.gantt.panel import GanttPanel
from jsgui.views.gantt.sources import Source
from jsgui.views.search_map.panel import SearchMapPanel
from jsgui.views.why.panel import WhyPanel
from tests.evidence_cases import select_verdict


def test_picking_the_current_node_shows_its_schedule(open_window):
    window = open_window(step=2)
    window.session.select(window.session.moment.current)
    assert window.workspace.panel(GanttPanel).source == Source.NODE


def test_evidence_is_lit_on_its_own_nodes_chart_only(window):
    gantt, focus = window.workspace.panel(GanttPanel), window.session.focus
    node, best = gantt.commands.sources.values()
    for action, is_lit in ((node, True), (best, False)):
        window.session.select(None)
        select_verdict(window.session, claims.Cycle)
        action.trigger()
        with_evidence = gantt.canvas.grab().toImage()
        focus.shine(Spotlight())
        assert (gantt.canvas.grab().toImage() != with_evidence) == is_lit


def test_controls_wait_until_they_have_something_to_show(window):
    window.workspace.show_only(["why", "timeline"])
    pictures.settle()
    parts = (
        window.workspace.panel(WhyPanel).number_line,
        window.workspace.panel(SearchMapPanel).seconds_button,
    )
    assert all(part.isHidden() for part in parts)
    window.session.go_to(Cursor(1))
    assert not any(part.isHidden() for part in parts)


def test_a_window_with_a_table_becomes_a_pdf_without_a_warning(window, tmp_path):
    window.workspace.show_only(["editor"])
    pictures.save_picture(window, path := tmp_path / "window.pdf")
    assert path.read_bytes().startswith(b"%PDF")


def test_compared_charts_share_a_time_axis(open_window):
    window = open_window("ft10")
    runs = Settings("brucker"), Settings("hybrid")
    sides = window.comparing.open(window.session.instance, *runs).sides
    for side in sides:
        side.session.go_to(Cursor(3))
    a, b = (side.gantt.scene for side in sides)
    assert a.schedule.makespan != b.schedule.makespan
    assert a.end_of_axis == b.end_of_axis >= max(a.schedule.makespan, b.schedule.makespan)


def test_a_comparison_tells_what_it_ignored_in_a_file(window, tmp_path):
    write_run(window.session.record, Cursor(), path := tmp_path / "demo.jsrun")
    window.comparing.open_current()
    compared = window.comparing.window
    compared.open_instance(path)
    assert compared.banner.isVisible()
    assert "only its instance is used" in compared.banner.label.text()
