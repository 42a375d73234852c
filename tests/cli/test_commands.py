import os
import subprocess
import sys

import pytest

from jsgui.formats import read
from jsgui.solver.settings import Settings
from tests.cli.windows import record_windows


def test_list_shows_each_classic_with_its_known_bounds(jsgui):
    rows = {line.split()[0]: line.split()[1:5] for line in jsgui("list").out.splitlines()[1:]}
    assert len(rows) == 162
    assert rows["ft10"] == ["10", "10", "930", "Fisher"]
    assert "-" in rows["ta41"][2]


def test_a_closed_pipe_ends_a_command_quietly(pytestconfig):
    reading, writing = os.pipe()
    os.close(reading)
    with os.fdopen(writing) as pipe:
        command = [sys.executable, "-m", "jsgui", "list"]
        done = subprocess.run(
            command, stdout=pipe, stderr=subprocess.PIPE, cwd=pytestconfig.rootpath
        )
    assert (done.returncode, done.stderr) == (0, b"")


def test_help_names_the_other_commands(jsgui):
    done = jsgui("--help")
    assert done.status == 0
    assert "jsgui solve" in done.out
    assert "jsgui list" in done.out


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("slove ft10", "Did you mean `jsgui solve`?"),
        ("ft6", "Did you mean ft06"),
        ("--instance 2", "name the file"),
        ("--algorithm best", "pidfs-is"),
        ("solve", "SOURCE"),
        ("solve ft06 --instance 2", "no instance '2'"),
        ("solve ft06 --time-limit -1", "time limit"),
        ("solve ft06 --node-limit -1", "node limit"),
        ("solve ft06 -o missing/out.csv", "no folder missing"),
        ("solve ft06 -o .", "it is a folder"),
    ],
)
def test_bad_usage_exits_with_2_and_the_cause(jsgui, arguments, cause):
    done = jsgui(*arguments.split())
    assert (done.status, done.out) == (2, "")
    assert cause in done.err


def test_the_window_opens_with_what_was_asked_for(jsgui, monkeypatch):
    opened_windows = record_windows(monkeypatch)
    assert jsgui().status == jsgui("ft06", "--algorithm", "brucker", "--run").status == 0
    assert opened_windows == [
        (None, Settings(), False),
        (read("ft06"), Settings(algorithm="brucker"), True),
    ]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("study ft06 --t=x", "argument --time-limit"),
        ("solve ft06 --s x", "ambiguous option: --s"),
        ("solve -- --t", "'--t' is neither"),
    ],
)
def test_only_an_unambiguous_option_is_spelt_out(jsgui, arguments, cause):
    assert cause in jsgui(*arguments.split()).err
