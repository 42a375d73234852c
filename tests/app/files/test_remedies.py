"""The window offers a button where the command line names a flag."""

import ast
import re
from pathlib import Path

from PySide6.QtWidgets import QMessageBox

from jsgui import formats
from jsgui.formats.dispatch import read_one
from tests.app.driving import dialog

# These answer a flag that was given, or are ambiguities, for which the window lists the readings.
OF_THE_COMMAND_LINE = r"cannot take effect|does not go with|^ \(--format $|^--schedule-format $"


def opened(qtbot, window, path, text):
    path.write_text(text)
    window.opening.open(path)
    qtbot.waitUntil(lambda: not window.file_jobs.busy)
    return window.opening.warnings


def click(qtbot, window, button):
    button.click()
    qtbot.waitUntil(lambda: not window.file_jobs.busy)


def test_a_reader_names_a_flag_only_as_advice():
    bare = []
    for path in Path(formats.__file__).parent.rglob("*.py"):
        if not re.search(r"--[a-z]{3}", source := path.read_text(encoding="utf-8")):
            continue
        for function in ast.walk(ast.parse(source)):
            if isinstance(function, ast.FunctionDef) and "advised(" not in ast.unparse(function):
                texts = [
                    str(each.value) for each in ast.walk(function) if isinstance(each, ast.Constant)
                ]
                named = any(re.search(r"--[a-z]{3}.* ", text) for text in texts)
                if named and not any(re.search(OF_THE_COMMAND_LINE, text) for text in texts):
                    bare.append(f"{path.name}: {function.name}")
    assert bare == []


def test_a_refusal_offers_the_format_that_would_do(qtbot, window, tmp_path):
    opened(qtbot, window, tmp_path / "a.json", '{"times": [[1, 2], [3, 4]]}')
    box = dialog(window, QMessageBox)
    assert "--" not in box.text()
    click(qtbot, window, next(each for each in box.buttons() if "flow shop" in each.text()))
    banner = window.opening.warnings
    assert window.session.instance.duration.tolist() == [1, 2, 3, 4]
    assert banner.label.text().endswith("is taken as a job.")
    [button] = banner.offers
    assert button.text() == "Read with a column for each job"
    click(qtbot, window, button)
    assert window.session.instance.duration.tolist() == [1, 3, 2, 4] and not banner.isVisible()


def test_a_file_from_the_command_line_offers_its_other_instances(window, tmp_path):
    (path := tmp_path / "two.txt").write_text("instance a\n1 1\n0 5\ninstance b\n1 1\n0 7\n")
    window.opening.describe(path, reading := read_one(path, None, None))
    banner = window.opening.warnings
    assert "--instance" in reading.warnings[0] and "--" not in banner.label.text()
    assert [each.text() for each in banner.offers] == ["Another instance…"]


def test_a_schedule_of_dates_offers_the_other_units(qtbot, window, tmp_path):
    opened(qtbot, window, tmp_path / "shop.txt", "2 1\n0 1\n0 1\n")
    rows = "job,operation,start\nJ1,1,2024-01-01 08:00\nJ2,1,2024-01-01 09:00\n"
    banner = opened(qtbot, window, tmp_path / "plan.csv", rows)
    assert "counted in hours" in banner.label.text() and "--" not in banner.label.text()
    next(each for each in banner.offers[0].menu().actions() if "minutes" in each.text()).trigger()
    qtbot.waitUntil(lambda: not window.file_jobs.busy)
    assert window.session.schedule_document.draft.schedule.start.tolist() == [0, 60]
