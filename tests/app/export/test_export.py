import re

import pytest
from PIL import Image
from PySide6.QtGui import QGuiApplication, QImage

from jsgui.app.export import pictures
from jsgui.views.gantt.sources import Source
from tests.app.driving import answer_file_dialog, answer_size_dialog, choose, error_text


def test_the_view_last_worked_in_is_exported_and_copied(open_window, press, tmp_path):
    window = open_window(step=3)
    gantt = window.workspace.panels["gantt"]
    gantt.setFocus()
    press(window, "Ctrl+Shift+C", "Ctrl+E")
    answer_size_dialog(window)
    answer_file_dialog(window, tmp_path / "chart")
    saved = QImage(str(tmp_path / "chart.png"))
    assert saved.size() == gantt.picture_size() * 2
    assert bytes(QGuiApplication.clipboard().image().constBits()) == bytes(saved.constBits())
    QGuiApplication.clipboard().clear()


@pytest.mark.parametrize("name", ["tree", "gantt", "graph", "successors", "timeline"])
def test_a_view_is_laid_out_anew_at_the_size_asked_for(open_window, press, tmp_path, name):
    window = open_window(step=3)
    window.workspace.go_to(name)
    body = window.workspace.panels[name].body
    pictures.settle()
    before = body.size()
    press(window, "Ctrl+E")
    answer_size_dialog(window, (1500, 950))
    answer_file_dialog(window, path := tmp_path / "view.png")
    with Image.open(path) as picture:
        assert picture.size == (1500, 950)
        assert len(picture.crop((before.width(), 0, 1500, 950)).getcolors(10**6)) > 2
    assert body.size() == before


def test_an_unknown_kind_of_picture_is_refused(window, tmp_path):
    choose(window, "Export view…")
    answer_size_dialog(window)
    answer_file_dialog(window, tmp_path / "chart.doc")
    assert ".png, .svg or .pdf" in error_text(window)
    assert list(tmp_path.iterdir()) == []


def test_the_best_schedule_is_saved_once_there_is_one(window, press, tmp_path):
    press(window, "Ctrl+Shift+S")
    assert "no schedule yet" in window.statusBar().currentMessage()
    press(window, "N", "Ctrl+Shift+S")
    answer_file_dialog(window, tmp_path / "best.csv")
    rows = (tmp_path / "best.csv").read_text().splitlines()
    assert len(rows) == 1 + window.session.instance.operation_count


def test_the_incumbents_up_to_the_cursor_become_a_gif(open_window, press, qtbot, tmp_path):
    window, path = open_window(), tmp_path / "run.gif"
    press(window, "N", "N")
    choose(window, "Export the incumbents as a GIF…")
    answer_file_dialog(window, path)
    qtbot.waitUntil(path.exists)
    with Image.open(path) as film:
        assert film.n_frames == 2


def test_a_drawing_of_the_window_embeds_no_bitmap(open_window, tmp_path):
    window = open_window(step=3)
    for names in ("tree", "graph", "gantt"), ("successors", "machine", "incumbents", "pseudocode"):
        for name in names:
            window.workspace.go_to(name)
        pictures.settle()
        for kind, mark in ("svg", b"<image"), ("pdf", b"/Subtype /Image"):
            pictures.save_picture(window, path := tmp_path / f"window.{kind}")
            assert mark not in path.read_bytes()
    drawing = (tmp_path / "window.svg").read_text(encoding="utf-8")
    assert "Jackson" in drawing and "Material Design" not in drawing


@pytest.mark.parametrize(
    ("step", "title"), [(1, "The best schedule found for"), (999, "An optimal schedule of")]
)
def test_an_exported_schedule_is_titled_without_the_search(open_window, tmp_path, step, title):
    panel = open_window(step=step).workspace.panels["gantt"]
    for source in Source.BEST, Source.NODE:
        panel.show_source(source)
        pictures.save_picture(panel, path := tmp_path / "chart.svg")
        text = " ".join(re.findall(r">([^<]+)</text>", path.read_text()))
        assert "of demo" in text or "for demo" in text
        assert not re.search("[Nn]ode|root", text)
        assert source == Source.NODE or f"{title} demo" in text
