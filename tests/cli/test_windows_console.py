"""Windows is simulated: its missing streams and its errors are set up here."""

import errno
import sys

import pytest

from jsgui import cli
from jsgui.cli import no_console
from tests.cli.windows import record_windows


@pytest.fixture
def launch(monkeypatch):
    """As pythonw does. Gives the status, and the texts of the dialogs."""

    def launch(*arguments):
        told = []
        with monkeypatch.context() as patch:
            patch.setattr(no_console, "_tell", told.append)
            for name, value in {"stdout": None, "stderr": None, "argv": ["", *arguments]}.items():
                patch.setattr(sys, name, value)
            return no_console.main(), "".join(told)

    return launch


def test_the_window_opens_with_no_console(launch, monkeypatch):
    opened = record_windows(monkeypatch)
    assert launch("ft06") == (0, "")
    assert opened[0][0].name == "ft06"


@pytest.mark.parametrize("argument", ["no-such-file.txt", "--no-such-option"])
def test_with_no_console_a_failure_is_told_in_a_dialog(launch, argument):
    status, told = launch(argument)
    assert status == 2 and argument in told


def test_a_reader_that_has_had_enough_is_no_error(monkeypatch, tmp_path):
    def refuse(text):
        raise OSError(errno.EINVAL, "Invalid argument")

    with (tmp_path / "pipe").open("w") as pipe, monkeypatch.context() as patch:
        patch.setattr(pipe, "write", refuse)
        patch.setattr(sys, "stdout", pipe)
        patch.setattr(sys, "platform", "win32")
        assert cli.main(["list"]) == 0
