"""The peak memory of making, saving and opening a large run, as a multiple of its record.

python -m benchmarks.large_run [--megabytes 1024]

Each part has a process of its own, and its peak is counted from when the kernels are loaded.
Without inference, nodes are cheap: the record fills in a minute or two. It needs Linux.
"""

import argparse
import multiprocessing
import re
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from jsgui import read
from jsgui.formats.run import read_run, write_run
from jsgui.solver.recording.moment import Cursor
from jsgui.solver.search import Search
from jsgui.solver.settings import Settings
from jsgui.solver.warmup import warm_up


def memory(field: str) -> int:
    status = Path("/proc/self/status").read_text(encoding="utf-8")
    return 1024 * int(re.findall(rf"{field}:\s*(\d+)", status)[0])


@contextmanager
def measured(what: str, idle: int, size: int) -> Iterator[None]:
    Path("/proc/self/clear_refs").write_text("5", encoding="utf-8")  # which resets the peak
    began = time.process_time()
    yield
    peak, seconds = memory("VmHWM"), time.process_time() - began
    ratio = (peak - idle) / size
    print(f"{what:8}{peak / 2**20:7,.0f} MB in all, {ratio:.2f} x the record, {seconds:.1f} s")


def make_and_save(path: Path, size: int) -> None:
    warm_up()
    idle = memory("VmRSS")
    with measured("search", idle, size):
        search = Search(read("la27"), Settings("pidfs", "off"), size)
        record = search.snapshot()
        while record.last_step == record.last_recorded_step and not record.finished:
            search.advance()
            record = search.snapshot()
    with measured("save", idle, record.nbytes):
        write_run(record, Cursor(), path)
    packed = path.stat().st_size / 2**20
    print(f"{len(record.nodes):,} nodes, {record.nbytes / 2**20:,.0f} MB, {packed:,.0f} MB packed")


def open_and_go_on(path: Path, size: int) -> None:
    warm_up()
    idle = memory("VmRSS")
    with measured("open", idle, size):
        saved = read_run(path)
        Search.resume(saved.record, size, takes_over=True).advance()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--megabytes", type=int, default=1024)
    size = parser.parse_args().megabytes * 2**20
    with tempfile.TemporaryDirectory() as folder:
        for part in (make_and_save, open_and_go_on):
            arguments = Path(folder) / "large.jsrun", size
            process = multiprocessing.get_context("spawn").Process(target=part, args=arguments)
            process.start()
            process.join()


if __name__ == "__main__":
    main()
