from types import SimpleNamespace

import pytest

from jsgui.cli import main


@pytest.fixture
def jsgui(capsys, tmp_path, monkeypatch):
    """Runs the command in an empty folder, and returns its status and what it printed."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        try:
            status = main(arguments)
        except SystemExit as stop:
            status = stop.code
        out, err = capsys.readouterr()
        return SimpleNamespace(status=status, out=out, err=err)

    return run
