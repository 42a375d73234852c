"""The Proof panel and File > Export proof, with real clicks and keys."""

import gzip
import zipfile

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QFileDialog, QMessageBox

import jsgui
from jsgui import cli
from jsgui.formats.proof import exact_jobs
from jsgui.proof.checker import check, read_lines
from jsgui.solver.recording.moment import Cursor
from jsgui.state.proof import document
from jsgui.state.proof.wording import summary
from tests.app.driving import choose, error_text
from tests.proof.proofs import proof_lines
from tests.tables import click_row, copied

END = 10**6
PATIENCE = 60_000  # the first proof compiles its kernels


def open_proof(qtbot, window):
    window.workspace.go_to("proof")
    canvas, job = window.workspace.panels["proof"].canvas, window.session.proof.job
    canvas.repaint()
    qtbot.waitUntil(lambda: not job.busy, timeout=PATIENCE)
    canvas.repaint()
    return canvas


def test_no_proof_is_made_until_its_panel_is_in_sight(qtbot, open_window):
    window = open_window("demo", step=END)
    window.repaint()
    proof = window.session.proof
    assert not proof.job.busy and proof.walk_at(window.session.moment) is None
    assert open_proof(qtbot, window).walk.bound == 49


def test_the_proof_does_not_give_the_optimum_away_nor_outlive_its_run(qtbot, open_window):
    window = open_window("demo", step=END)
    canvas, session = open_proof(qtbot, window), window.session
    session.go_to(Cursor(2))
    assert canvas.walk is None and "once it has finished" in session.proof.why_none(session.moment)
    session.load_instance(jsgui.read("ft06"))
    session.go_to(Cursor(END))
    assert open_proof(qtbot, window).walk.bound == 55


def test_clicks_and_keys_walk_the_lines(qtbot, open_window):
    window = open_window("la16", step=END)
    canvas, proof, node = open_proof(qtbot, window), window.session.proof, window.session.node
    click_row(table := canvas.table, 3)
    qtbot.keyClick(table, Qt.Key.Key_Down)
    assert (proof.row, window.session.node) == (4, node)
    supposed = min(canvas.walk.partner)
    proof.go_to(supposed + 1)
    visited = []
    for _ in range(2):
        qtbot.keyClick(table, Qt.Key.Key_Return)
        visited.append(proof.row)
    canvas.repaint()
    assert visited == [supposed, canvas.walk.partner[supposed]]
    assert table.rect().contains(table.band(proof.row).toRect())
    assert copied(table) == [
        [f"{canvas.walk.numbers[proof.row]:,}", "1", " ".join(summary(canvas.walk, proof.row))]
    ]


def test_a_proof_that_is_too_long_to_show_says_so(qtbot, open_window, monkeypatch):
    monkeypatch.setattr(document, "MOST_LINES", -1)
    monkeypatch.setattr("jsgui.state.proof.job.PROGRESS_MS", 1)
    window = open_window("ft10", algorithm="hybrid", step=END)
    assert open_proof(qtbot, window).walk is None
    assert window.session.proof.why_none(window.session.moment) == document.TOO_LONG


def export(qtbot, window, path):
    choose(window, "Export proof…")
    dialog = window.findChild(QFileDialog)
    dialog.fileSelected.emit(str(path))
    dialog.close()
    qtbot.waitUntil(lambda: not window.proof_export.job.busy, timeout=PATIENCE)


@pytest.mark.parametrize(("step", "claim"), [(END, "49 is optimal"), (1, "no schedule beats 48")])
def test_export_proves_the_bound_at_the_cursor(qtbot, open_window, tmp_path, step, claim):
    window = open_window("demo", step=step)
    export(qtbot, window, path := tmp_path / "demo.gz")
    moment = window.session.moment
    assert check(exact_jobs(moment.instance), read_lines(path)) == (moment.lower, moment.best)
    assert claim in window.statusBar().currentMessage()
    assert not window.proof_export.banner.isVisible()


def test_export_needs_a_schedule_and_a_folder(qtbot, open_window, tmp_path):
    window = open_window("demo")
    choose(window, "Export proof…")
    assert "no schedule yet" in window.statusBar().currentMessage()
    window.session.go_to(Cursor(1))
    export(qtbot, window, tmp_path / "none" / "demo.proof")
    assert "there is no folder" in window.findChild(QMessageBox).text()


@pytest.mark.parametrize("by_closing", [False, True])
def test_a_long_export_can_be_stopped(qtbot, open_window, tmp_path, by_closing):
    window = open_window("demo")
    feature, schedule = window.proof_export, jsgui.solve(jsgui.read("ta41"), time_limit=0).schedule
    feature.write(schedule, 2000, tmp_path / "ta41.proof")
    QApplication.processEvents()
    assert feature.banner.isVisible()
    if by_closing:
        window.close()
    else:
        qtbot.mouseClick(feature.stop_button, Qt.MouseButton.LeftButton)
        assert window.statusBar().currentMessage() == "No proof was written."
    assert not feature.job.busy and list(tmp_path.iterdir()) == []


def open_file(qtbot, window, path):
    window.opening.open(path)
    qtbot.waitUntil(lambda: not window.file_jobs.busy)
    return window.session.proof.walk_at(window.session.moment)


def test_a_proof_file_opens_with_the_instance_that_it_fits(qtbot, window, tmp_path, monkeypatch):
    text = "\n".join(proof_lines(jsgui.solve(jsgui.read("ft06")).schedule, 55))
    (tmp_path / "mine.gz").write_bytes(gzip.compress(text.encode()))
    with zipfile.ZipFile(tmp_path / "mine.zip", "w") as archive:
        archive.writestr("mine.proof", text)
    for name in "mine.gz", "mine.zip":
        assert open_file(qtbot, window, tmp_path / name).bound == 55
        assert f"{name} holds for ft06: 55 is optimal" in window.statusBar().currentMessage()
    assert window.workspace.panels["proof"] in window.workspace.visible
    monkeypatch.setattr(document, "MOST_LINES", 9)
    assert open_file(qtbot, window, tmp_path / "mine.gz") is None
    assert "55 is optimal. It is too long" in window.session.proof.why_none(window.session.moment)


def test_a_proof_needs_its_instance_and_must_hold(qtbot, window, tmp_path):
    text = "jsgui proof 1\nstarts J1 0\nstarts J2 2\nbound {}\nprune J1.1 J2.1\n"
    (path := tmp_path / "shop.proof").write_text(text.format(6))
    open_file(qtbot, window, path)
    assert "open its instance first" in error_text(window)
    (tmp_path / "shop.txt").write_text("2 1\n0 2\n0 3\n")
    assert open_file(qtbot, window, path) is None
    assert "does not hold for shop: line 5: head 0 + durations 5" in error_text(window)
    assert window.session.instance.name == "demo"
    path.write_text(text.format(5))
    assert open_file(qtbot, window, path).instance == window.session.instance
    assert window.session.instance.name == "shop"


def test_the_command_line_opens_a_proof_and_a_damaged_one_is_reported(
    qtbot, window, tmp_path, monkeypatch
):
    monkeypatch.setattr("jsgui.cli.window.check_system", lambda: None)
    monkeypatch.setattr("jsgui.app.launch.show", lambda *given, **_: given[3](window) or 0)
    text = "\n".join(proof_lines(jsgui.solve(jsgui.read("demo")).schedule, 49))
    (path := tmp_path / "a.proof").write_bytes(packed := gzip.compress(text.encode()))
    assert cli.main([str(path)]) == 0
    qtbot.waitUntil(lambda: not window.file_jobs.busy)
    assert window.session.proof.walk_at(window.session.moment).bound == 49
    path.write_bytes(packed[:-20])
    open_file(qtbot, window, path)
    assert "a.proof: cannot be read" in error_text(window)
