import sys
from types import ModuleType

import pytest

import jsgui
from tests.cli.windows import record_windows

# Python imports this as it starts. It stands in for the window, and for nothing else.
REPORT_AND_END = """
import os, sys, types
def show(instance, settings, run, schedules):
    print(instance.name, settings.algorithm, run, os.environ.get("QT_API"), file=sys.stderr)
    print(*(each.checked.makespan for each in schedules), file=sys.stderr)
    return 3
sys.modules["jsgui.app.launch"] = types.SimpleNamespace(show=show)
"""


@pytest.mark.parametrize("host", ["PyQt5", "PyQt6", "ipykernel"])
def test_beside_another_qt_or_in_a_notebook_the_window_has_its_own_process(
    monkeypatch, tmp_path, host
):
    opened_here = record_windows(monkeypatch)
    (tmp_path / "sitecustomize.py").write_text(REPORT_AND_END)
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setitem(sys.modules, host, ModuleType(host))
    monkeypatch.setenv("QT_API", "pyqt5")
    with pytest.raises(jsgui.InputError, match="status 3\nft06 brucker True None\n152"):
        shop = jsgui.read("ft06")
        jsgui.show(shop, "brucker", run=True, schedules=[jsgui.check(shop, sequence=shop.job)])
    assert opened_here == []
