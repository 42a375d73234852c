import subprocess
import sys

import pytest

import jsgui
from jsgui.solver.settings import Settings
from tests.cli.windows import record_windows
from tests.oracles import check_schedule


def test_reading_checking_and_the_command_line_load_neither_qt_nor_numba(pytestconfig):
    check = "jsgui.check(jsgui.read('ft06'), sequence=[*range(6)] * 6).lower_bound"
    code = f"import sys, jsgui, jsgui.cli; {check}; print(*sys.modules)"
    command = [sys.executable, "-c", code]
    loaded = set(subprocess.check_output(command, text=True, cwd=pytestconfig.rootpath).split())
    assert "jsgui.cli" in loaded
    assert not loaded & {"PySide6", "numba"}


def test_an_instance_from_lists_is_solved():
    instance = jsgui.Instance([[(0, 3), (1, 2)], [(1, 4), (0, 1)]])
    result = jsgui.solve(instance, algorithm="pidfs", time_limit=10)
    assert (result.makespan, result.lower_bound, result.status) == (6, 6, "optimal")
    assert check_schedule(instance, [row.start for row in result.schedule]) == 6


def test_the_public_names_can_be_discovered_and_no_others_invented():
    assert set(jsgui.__all__) <= set(dir(jsgui))
    assert not hasattr(jsgui, "optimise")


def test_show_opens_the_window_on_an_instance_and_refuses_anything_else(monkeypatch):
    opened = record_windows(monkeypatch)
    jsgui.show(jsgui.read("ft06"), "brucker", inference="pairs", run=True)
    with pytest.raises(jsgui.InputError, match=r"jsgui\.read"):
        jsgui.show("ft06")
    assert opened == [(jsgui.read("ft06"), Settings("brucker", "pairs"), True)]
