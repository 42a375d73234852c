import shutil
import sys

import pytest

from jsgui.app import system_check
from jsgui.problem.errors import InputError

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux is checked")


@pytest.fixture
def missing(monkeypatch):
    """A pretend Debian desktop. Libraries added to the set vanish from it."""
    files = set()
    monkeypatch.delenv("QT_QPA_PLATFORM", raising=False)
    monkeypatch.delenv("WAYLAND_DISPLAY", raising=False)
    monkeypatch.setenv("DISPLAY", "pretend")
    monkeypatch.setattr(system_check, "_loads", lambda file: file not in files)
    monkeypatch.setattr(system_check, "_x_server_answers", lambda: True)
    monkeypatch.setattr(shutil, "which", lambda tool: tool == "apt-get")
    return files


@pytest.mark.parametrize(
    ("tool", "command"),
    [
        ("apt-get", "apt-get install libxcb-icccm4 libxcb-keysyms1\n"),
        ("dnf", "dnf install 'libxcb-icccm.so.4()(64bit)' 'libxcb-keysyms.so.1()(64bit)'\n"),
        ("pacman", "pacman -S xcb-util-wm xcb-util-keysyms\n"),
    ],
)
def test_missing_libraries_are_named_with_the_command(jsgui, missing, monkeypatch, tool, command):
    missing.update({"libxcb-icccm.so.4", "libxcb-keysyms.so.1"})
    monkeypatch.setattr(shutil, "which", lambda name: name == tool)
    done = jsgui()
    assert done.status == 2
    assert "libxcb-icccm.so.4\n" in done.err
    assert done.err.endswith(command)


def test_an_absent_display_is_told_from_one_that_does_not_answer(jsgui, missing, monkeypatch):
    monkeypatch.setattr(system_check, "_x_server_answers", lambda: False)
    assert "the display 'pretend' cannot be opened" in jsgui().err
    monkeypatch.delenv("DISPLAY")
    assert "there is no display" in jsgui().err


@pytest.mark.parametrize(
    ("variable", "value"), [("QT_QPA_PLATFORM", "offscreen"), ("WAYLAND_DISPLAY", "pretend")]
)
def test_other_platforms_need_no_x_server(missing, monkeypatch, variable, value):
    monkeypatch.delenv("DISPLAY")
    monkeypatch.setenv(variable, value)
    missing.add("libxcb-cursor.so.0")
    system_check.check_system()
    missing.add("libEGL.so.1")
    with pytest.raises(InputError, match=r"apt-get install libegl1$"):
        system_check.check_system()


def test_ci_installs_every_library_that_offscreen_qt_needs(pytestconfig):
    words = (pytestconfig.rootpath / ".ci" / "run").read_text().split()
    assert {library.apt for library in system_check.ALWAYS} <= set(words)
