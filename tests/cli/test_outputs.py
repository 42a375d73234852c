import signal
import sys
from pathlib import Path

import pytest

from jsgui.cli import solve
from jsgui.formats import saving
from jsgui.formats.run import read_run

ALL_THREE = "solve", "ft06", "-o", "s.csv", "--save", "r.jsrun", "--proof", "p.proof"


def test_every_output_that_fails_is_reported(jsgui, monkeypatch):
    def no_room(descriptor):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(saving.os, "fsync", no_room)
    done = jsgui(*ALL_THREE)
    assert (done.status, "optimal" in done.out) == (2, True)
    assert done.err.splitlines() == [
        f"jsgui: cannot write {name}: No space left on device" for name in ALL_THREE[3::2]
    ]


def test_a_lack_of_memory_costs_one_output_and_one_line(jsgui, monkeypatch):
    def too_large(*arguments):
        raise MemoryError

    monkeypatch.setattr(solve, "write_run", too_large)
    done = jsgui(*ALL_THREE)
    assert done.err == "jsgui: cannot write r.jsrun: there is not enough memory\n"
    assert (done.status, Path("p.proof").exists()) == (2, True)


@pytest.mark.parametrize(("presses", "lost"), [(1, "p.proof"), (2, "r.jsrun and p.proof")])
def test_one_interrupt_spares_the_run_and_what_is_lost_is_named(jsgui, monkeypatch, presses, lost):
    write_run = solve.write_run

    def interrupted(*arguments):
        for _ in range(presses):
            signal.raise_signal(signal.SIGINT)
        write_run(*arguments)

    monkeypatch.setattr(solve, "write_run", interrupted)
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    done = jsgui(*ALL_THREE)
    assert signal.signal(signal.SIGINT, before) is signal.default_int_handler
    assert (done.status, Path("r.jsrun").exists()) == (130, presses == 1)
    assert done.err.endswith(f"interrupted before writing {lost}\n")


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="it needs a full device")
@pytest.mark.parametrize("stream", ["stdout", "stderr"])
def test_a_full_stream_costs_no_file_and_no_traceback(jsgui, monkeypatch, stream):
    Path("shop.csv").write_text("job,machine,duration,colour\nA,Saw,3,red\nB,saw,4,blue\n")
    with Path("/dev/full").open("w", buffering=1) as full, monkeypatch.context() as patch:
        patch.setattr(sys, stream, full)
        done = jsgui("solve", "shop.csv", "--save", "r.jsrun")
    assert read_run("r.jsrun").record.finished
    if stream == "stdout":
        assert done.status == 2
        assert done.err.endswith("cannot write to standard output: No space left on device\n")
    else:
        assert (done.status, "optimal" in done.out) == (0, True)
