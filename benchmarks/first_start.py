"""Times the first start on a computer: each command gets an empty cache of kernels.

python -m benchmarks.first_start
"""

import os
import subprocess
import sys
import time
from contextlib import suppress
from tempfile import TemporaryDirectory

import psutil

from benchmarks.report import hardware, heading, row
from jsgui.app.shell.preferences import FILE_VARIABLE

# What is timed, the arguments of `python -m`, and the target in seconds.
COMMANDS = (
    ("`jsgui solve demo`", "jsgui solve demo", 8),
    ("`jsgui render demo --step 3`", "jsgui render demo --step 3 -o {folder}/a.png", 8),
    ("the window steps the demo", "benchmarks.window_start", 5),
)


def main() -> None:
    print(heading(["with an empty cache", "seconds", "CPU seconds", "target", "load"]))
    for name, arguments, target in COMMANDS:
        load = psutil.getloadavg()[0]
        wall, cpu = cold_seconds(arguments)
        print(row([name, f"{wall:.1f}", f"{cpu:.1f}", f"{target}", f"{load:.1f}"]), flush=True)
    print(f"\n{hardware()}")


def cold_seconds(arguments: str) -> tuple[float, float]:
    """Give the wall time, and the processor time without that of the compiler."""
    with TemporaryDirectory() as folder:
        environment = os.environ | {"NUMBA_CACHE_DIR": folder, FILE_VARIABLE: f"{folder}/a.ini"}
        command = [sys.executable, "-m", *(a.format(folder=folder) for a in arguments.split())]
        began, cpu = time.time(), children_seconds()
        try:
            done = subprocess.run(command, env=environment, capture_output=True, check=True)
            ended = float(done.stdout.split()[-1]) if "window" in arguments else time.time()
            return ended - began, children_seconds() - cpu
        finally:
            end_compilers(folder)


def children_seconds() -> float:
    times = os.times()
    return times.children_user + times.children_system


def end_compilers(folder: str) -> None:
    """They are detached, so only their cache shows that they are ours."""
    for _ in range(2):  # the first may just have started the second
        for process in psutil.process_iter(["cmdline"]):
            with suppress(psutil.Error):
                is_compiler = "jsgui.solver.warmup" in (process.info["cmdline"] or ())
                if is_compiler and process.environ().get("NUMBA_CACHE_DIR") == folder:
                    process.kill()


if __name__ == "__main__":
    main()
