"""Drive the real window through a search of a million nodes, and print a Markdown table.

Run from the project's root, on Linux with a 1440x900 display or larger:
python -m benchmarks.window
"""

import argparse
import os
import random
import re
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

import jsgui
from benchmarks.report import hardware, row
from benchmarks.window_driver import WAIT_SECONDS, Driver, now
from jsgui.app.assembly import application, build_window
from jsgui.app.launch import tuned_interpreter
from jsgui.app.shell.preferences import FILE_VARIABLE
from jsgui.problem.generate import random_job_shop
from jsgui.solver.recording.moment import Cursor
from jsgui.solver.search import MEMORY_CAP
from jsgui.solver.settings import ALGORITHMS, Settings
from jsgui.solver.warmup import warm_up
from jsgui.state.session.session import Session
from jsgui.views.common.theme import Theme

TEN_BY_TEN, NODES = "orb03", 1_000_000
SMALL_CAP = 2 * 2**20
DRAG_SECONDS, LARGE_SHOP_SECONDS = 5, 10
PAUSES, SELECTIONS = 10, 100
STEPS_TO_SCRUB = 100  # with fewer, a gap only says that the cursor had nowhere to go

Line = list[str]  # what is measured, the result, the target, and whether it is met


def main() -> None:
    options = parse_options()
    if application().platformName() in ("offscreen", "minimal"):
        sys.exit("this needs a real display, such as Xvfb; unset QT_QPA_PLATFORM")
    warm_up()
    if options.source:
        lines = large_shop(read_or_generate(options.source), Settings(options.algorithm))
    else:
        lines = every_target(Settings(options.algorithm))
    print(row(["measure", "result", "target", "met"]), row(["---"] * 4), sep="\n")
    for each in lines:
        print(row(each), flush=True)
    print("", hardware(), sep="\n")


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--algorithm", choices=ALGORITHMS, default="pidfs-is")
    parser.add_argument(
        "--source", help="only frames and pauses, on a file, a name, or a random shop like 500x40"
    )
    return parser.parse_args()


def read_or_generate(source: str) -> jsgui.Instance:
    if size := re.fullmatch(r"(\d+)x(\d+)", source):
        return random_job_shop(int(size[1]), int(size[2]), seed=1)
    return jsgui.read(source)


def every_target(settings: Settings) -> Iterator[Line]:
    instance = jsgui.read(TEN_BY_TEN)
    yield from million_nodes(instance, settings)
    yield from large_map(instance, settings)
    yield comparison(instance, settings)
    yield memory_cap(instance, settings)
    painted, stepped = start()
    yield at_most("start to a painted window", painted, 3, "s", f"first step at {stepped:.1f} s")


def million_nodes(instance: jsgui.Instance, settings: Settings) -> Iterator[Line]:
    with opened(instance, settings) as driver:
        session = driver.session
        memory, began = resident_bytes(), now()
        gaps = driver.search(lambda: session.record.generated >= NODES)
        session.search.poll()
        seconds, expanded = now() - began, session.record.expanded
        yield pauses(driver)
        nodes = session.record.generated
        search = f"`{settings.algorithm}` on {instance.name}"
        yield line(f"nodes of {search}", f"{nodes:,}", f"≥ {NODES:,}", nodes >= NODES)
        yield frame_gaps("searching", gaps)
        yield frame_gaps("panning", driver.pan(DRAG_SECONDS))
        yield frame_gaps("scrubbing", driver.scrub(DRAG_SECONDS))
        yield selections(driver, "tree, graph, schedule and Why in sight")
        for name in ("successors", "machine", "incumbents"):
            driver.window.workspace.set_open(name, True)
        yield selections(driver, "Successors, One machine and Best schedules in front")
        driver.window.workspace.set_open("overview", True)
        driver.wait_until_still()
        yield at_most("a node in the record", session.record.nbytes / nodes, 150, "bytes")
        growth = (resident_bytes() - memory) / nodes
        yield at_most("a node in the process, with the views' caches", growth, 150, "bytes")
    alone = jsgui.solve(instance, settings.algorithm, node_limit=expanded).seconds
    result = f"{alone / seconds:.0%} ({seconds:.1f} s against {alone:.1f} s)"
    yield line("speed against the command line", result, "≥ 85%", alone / seconds >= 0.85)


def large_map(instance: jsgui.Instance, settings: Settings) -> Iterator[Line]:
    with opened(instance, settings) as driver:
        driver.window.workspace.toggle_maximised("timeline")
        driver.wait_until_still()
        # At full speed the map is repainted in turn, so any frame of the window counts.
        gaps = driver.search(lambda: driver.session.record.generated >= NODES, panel=None)
        driver.playback.pause()
        driver.wait_until_still()
        yield frame_gaps(
            f"searching, with the map {driver.body('timeline').height()} px high", gaps
        )
        yield frame_gaps("scrubbing the large map", driver.scrub(DRAG_SECONDS))
        driver.playback.jump(Cursor(driver.session.record.last_step))
        yield frame_gaps("panning the large map", driver.pan_map(DRAG_SECONDS))


def comparison(instance: jsgui.Instance, settings: Settings) -> Line:
    with opened(instance, settings) as driver:
        gaps = driver.race(Settings("brucker"), settings, NODES)
    return frame_gaps(f"racing `brucker` and `{settings.algorithm}` in Compare", gaps)


def large_shop(instance: jsgui.Instance, settings: Settings) -> Iterator[Line]:
    with opened(instance, settings) as driver:
        # A step may take seconds here, and only the moving pointer then asks for frames.
        driver.playback.run_to_end()
        gaps = driver.pan(LARGE_SHOP_SECONDS)
        steps = driver.session.record.last_step
        state = "ended" if driver.session.record.finished else "was"
        yield frame_gaps(f"panning during a search that {state} at step {steps:,}", gaps)
        yield pauses(driver)
        if steps >= STEPS_TO_SCRUB:
            yield frame_gaps("scrubbing", driver.scrub(DRAG_SECONDS))


def pauses(driver: Driver) -> Line:
    rng, seconds = random.Random(1), []
    for _ in range(PAUSES):
        driver.playback.run_to_end()
        latency = driver.pause(after=rng.uniform(0.25, 0.35))
        if driver.session.record.finished:
            break
        seconds.append(latency)
    if not seconds:
        return ["pause to a still picture", "not measured: the search had ended", "≤ 100 ms", ""]
    return worst(f"pause to a still picture, worst of {len(seconds)}", seconds, 100)


def selections(driver: Driver, layout: str) -> Line:
    session, seconds = driver.session, []
    driver.playback.jump(Cursor(session.record.last_step))
    driver.wait_until_still()
    count = session.moment.node_count
    for node in random.Random(1).sample(range(count), min(count, SELECTIONS)):
        seconds.append(driver.select(node))
        driver.wait(0.02)
    measure = f"select and draw a random node, with {layout}, median of {len(seconds)}"
    return at_most(
        measure, 1000 * float(np.median(seconds)), 33, "ms", f"worst {1000 * max(seconds):.0f}"
    )


def memory_cap(instance: jsgui.Instance, settings: Settings) -> Line:
    with opened(instance, settings, SMALL_CAP) as driver:
        session = driver.session
        driver.search(lambda: session.record.generated > 3 * len(session.record.nodes))
        record, banner = session.record, driver.window.status.cap
        said = banner.label.text() if banner.isVisible() else ""
    result = (
        f"{len(record.nodes):,} of {record.generated:,} nodes kept, in "
        f"{record.nbytes / 2**20:.1f} MB: “{said}”"
    )
    measure = f"a cap of {SMALL_CAP >> 20} MB instead of {MEMORY_CAP >> 20:,}"
    goes_on = record.generated > len(record.nodes)
    return line(measure, result, "it goes on, and says so", goes_on and bool(said))


def start() -> tuple[float, float]:
    """Seconds until a new process has painted its window, and until it has stepped the demo."""
    with TemporaryDirectory() as folder:
        environment = os.environ | {FILE_VARIABLE: f"{folder}/settings.ini"}
        command, began = [sys.executable, "-m", "benchmarks.window_start"], time.time()
        output = subprocess.check_output(command, env=environment, text=True, timeout=WAIT_SECONDS)
    painted, stepped = (float(each) - began for each in output.split())
    return painted, stepped


@contextmanager
def opened(instance: jsgui.Instance, settings: Settings, cap: int = MEMORY_CAP) -> Iterator[Driver]:
    with tuned_interpreter():
        window = build_window(Session(instance, settings, memory_cap=cap), Theme())
        driver = Driver(window)
        window.show()
        try:
            driver.wait_until_still()
            yield driver
        finally:
            window.close()


def resident_bytes() -> int:
    return int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE")


def frame_gaps(doing: str, gaps: list[float]) -> Line:
    median, high, longest = 1000 * np.percentile(gaps, [50, 99, 100])
    note = f"median {median:.0f}, longest {longest:.0f}, {len(gaps):,} frames"
    return at_most(f"frame gap while {doing}, 99th percentile", high, 33, "ms", note)


def worst(measure: str, seconds: list[float], milliseconds: int) -> Line:
    note = f"median {1000 * np.median(seconds):.0f}"
    return at_most(measure, 1000 * max(seconds), milliseconds, "ms", note)


def at_most(measure: str, value: float, limit: int, unit: str, note: str = "") -> Line:
    result = f"{value:.1f} {unit}" + (f" ({note})" if note else "")
    return line(measure, result, f"≤ {limit} {unit}", value <= limit)


def line(measure: str, result: str, target: str, met: bool) -> Line:
    return [measure, result, target, "yes" if met else "**no**"]


if __name__ == "__main__":
    main()
