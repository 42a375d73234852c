import pytest

from jsgui import read
from jsgui.solver.settings import Settings
from tests.cli.windows import record_windows


def test_the_window_takes_the_settings_of_solve(jsgui, monkeypatch):
    opened = record_windows(monkeypatch)
    assert jsgui("ft06", "--algorithm", "hybrid", "--inference", "off", "--seed", "3").status == 0
    assert opened == [(read("ft06"), Settings("hybrid", "off", 3), False)]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("--json",), "--json is an option of `jsgui solve`; the window prints no result"),
        (("-o", "best.csv"), "exports a schedule from its File menu"),
        (("--save", "a.jsrun"), "saves a run from its File menu"),
        (("--proof", "a.proof"), "exports a proof from its File menu"),
        (("--time-limit", "nan"), "the time limit must be 0 or more seconds"),
        (("--node-limit", "-1"), "the node limit must be a whole number"),
        (("--seed", "-1"), "the seed must be a whole number"),
    ],
)
def test_the_window_refuses_the_rest_with_the_reason(jsgui, monkeypatch, arguments, cause):
    opened = record_windows(monkeypatch)
    done = jsgui("ft06", *arguments)
    assert done.status == 2 and cause in done.err and not opened
