import csv
import json
import signal
import socket
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import psutil
import pytest

from jsgui import read, solve
from jsgui.study.folder import load_study

LOOPBACK = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")


def written():
    path = Path("out/results.csv")
    return list(csv.DictReader(path.read_text().splitlines())) if path.exists() else []


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return found


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@pytest.fixture
def start(jsgui, kernels):
    """Starts a Python module in the test's folder, and ends it with the test."""
    processes = []

    def start_module(*arguments):
        processes.append(subprocess.Popen([sys.executable, "-m", *arguments]))
        return processes[-1]

    yield start_module
    for process in processes:
        process.kill()
        process.wait()


def test_a_killed_study_resumes_with_each_run_once_and_reports(jsgui, start):
    command = ("study", "demo", "ta4[1-2]", "--time-limit", "0.2", "--out", "out")
    first = start("jsgui", *command)
    wait_for(written)
    first.kill()
    first.wait()
    before = load_study("out").rows
    done = jsgui(*command, "--jobs", "2")
    study = load_study("out")
    assert done.status == 0 and f"resuming: {len(before)} of 9" in done.err
    assert len(written()) == len(study.rows) == 9 and study.rows[: len(before)] == before
    # Known bounds never reach the solver, so it takes the same nodes as on its own.
    row, alone = study.row("demo", "pidfs"), solve(read("demo"), "pidfs")
    assert (row.makespan, row.gap_percent, row.expanded) == (alone.makespan, 0, alone.expanded)
    assert row.history[-1] == (row.seconds_to_best, row.makespan)
    assert "makespan at the limit" in done.out
    assert Path("out/report.md").read_text().startswith(done.out)
    assert len(list(Path("out").glob("*.png"))) == 2


@pytest.fixture
def ctrl_c():
    """Tests started in the background ignore Ctrl+C, and their children would inherit that."""
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, previous)


@pytest.mark.parametrize(("sign", "status"), [(signal.SIGKILL, -9), (signal.SIGINT, 130)])
def test_an_endless_run_ends_with_the_command(jsgui, start, ctrl_c, sign, status):
    command = ("study", "demo", "ta41", "--algorithms", "pidfs", "--out", "out")
    parent = start("jsgui", *command)
    wait_for(written)
    (child,) = psutil.Process(parent.pid).children()
    assert "at work" in jsgui(*command).err
    parent.send_signal(sign)
    assert parent.wait(timeout=60) == status
    wait_for(lambda: has_ended(child))
    assert [row["instance"] for row in written()] == ["demo"]


def test_a_failed_run_is_reported_and_sets_the_status(jsgui, kernels, monkeypatch):
    monkeypatch.setattr(sys, "executable", "no-such-python")
    done = jsgui("study", "demo", "--out", "out")
    assert done.status == 1 and "pidfs on demo: FileNotFoundError" in done.out
    assert [row["status"] for row in written()] == ["failed"] * 3


def test_a_cluster_that_loses_a_worker_still_does_each_run_once(jsgui, start, monkeypatch):
    from distributed import Client

    monkeypatch.setenv("DASK_TEMPORARY_DIRECTORY", str(Path.cwd()))
    file = Path("scheduler.json")
    start("dask", "scheduler", *LOOPBACK, "--port", "0", "--scheduler-file", file)
    wait_for(lambda: file.exists() and file.read_text().endswith("}"))
    address = json.loads(file.read_text())["address"]
    worker = ("dask", "worker", address, *LOOPBACK, "--nthreads", "1", "--no-nanny")
    victim = start(*worker)
    with Client(address, set_as_default=False) as client, ThreadPoolExecutor(1) as threads:
        client.wait_for_workers(1, timeout=120)
        (place,) = client.nthreads()

        def lose_the_worker():
            start(*worker)
            wait_for(lambda: written() and client.processing()[place])
            victim.kill()
            return len(written())

        loss = threads.submit(lose_the_worker)
        done = jsgui("study", "ta4[1-3]", "--time-limit", "0.2", "--out", "out", "--dask", address)
        assert 0 < loss.result() < 9
    assert done.status == 0
    assert [row["status"] for row in written()] == ["time_limit"] * 9
    assert len(load_study("out").rows) == 9


def test_a_scheduler_that_does_not_answer_is_named(jsgui, monkeypatch):
    monkeypatch.setattr("jsgui.study.cluster.CONNECT_SECONDS", 0.2)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{deaf.getsockname()[1]}"
        done = jsgui("study", "demo", "--out", "out", "--dask", address)
    assert done.status == 2 and f"cannot reach a Dask scheduler at {address}" in done.err


@pytest.mark.parametrize("module", ["scipy", "matplotlib", "distributed"])
def test_without_the_extra_it_says_what_to_install(jsgui, monkeypatch, module):
    monkeypatch.setitem(sys.modules, module, None)
    done = jsgui("study", "demo", "--out", "out", "--dask", "")
    assert done.status == 2 and module in done.err and "jsgui[study]" in done.err


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("--algorithms", "pidfs,best"), "unknown algorithm 'best'"),
        (("--algorithms", ","), "at least one"),
        (("--time-limit", "nan"), "time limit"),
        (("--node-limit", "0"), "node limit"),
        (("--jobs", "0"), "--jobs"),
        (("--jobs", "2", "--dask", ""), "does not go with"),
        (("out",), "folder of its own"),
        (("nothing",), "neither a file"),
    ],
)
def test_bad_input_is_refused_before_the_folder_is_made(jsgui, arguments, cause):
    done = jsgui("study", "demo", *arguments, "--out", "out")
    assert done.status == 2 and cause in done.err and not Path("out").exists()


def test_a_study_has_one_thread_unless_told_and_remembers_which(jsgui):
    command = ["study", "ft06", "--algorithms", "hybrid", "--out"]
    assert jsgui(*command, "one").status == 0
    assert "2 threads for hybrid" in jsgui(*command, "two", "--threads", "2").out
    assert [load_study(Path(name)).plan.threads for name in ("one", "two")] == [1, 2]
    assert "its --threads is 2, not 1" in jsgui(*command, "two").err
