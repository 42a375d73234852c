"""How reading time grows with a file's size: `python benchmarks/reading.py`.

Prints processor seconds for each format up to the limit on operations, and the growth: the time
for one operation at the largest size over that at the smallest. Linear reading keeps it near 1.
"""

import gc
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import openpyxl

from jsgui import Instance
from jsgui.formats import read, read_schedule, write_instance, write_schedule
from jsgui.problem.generate import random_job_shop
from jsgui.problem.instance import MAX_OPERATIONS
from jsgui.problem.violations import check_orders

MACHINES = 20
SIZES = (MAX_OPERATIONS // 10, MAX_OPERATIONS // 2, MAX_OPERATIONS)


def matrix(shop: Instance, part: int, between: str, after: str) -> str:
    return after.join(between.join(str(pair[part]) for pair in job) for job in shop.jobs)


def matrices(shop: Instance) -> str:
    times, machines = (matrix(shop, part, " ", "\n") for part in (1, 0))
    return f"{shop.job_count} {MACHINES}\nTimes\n{times}\nMachines\n{machines}\n"


def minizinc(shop: Instance) -> str:
    times, machines = (matrix(shop, part, ",", "\n|") for part in (1, 0))
    return f"duration = [|{times}|];\nmachine = [|{machines}|];\n"


def fjsplib(shop: Instance) -> str:
    rows = (f"{len(job)} " + " ".join(f"1 {m + 1} {d}" for m, d in job) for job in shop.jobs)
    return f"{shop.job_count} {MACHINES} 1\n" + "\n".join(rows)


def lekin(shop: Instance) -> str:
    return "".join(
        f"Job: {name}\n" + "".join(f"  Oper: W{m};{d};A\n" for m, d in job)
        for name, job in zip(shop.job_names, shop.jobs, strict=True)
    )


def python(shop: Instance) -> str:
    return f"jobs = {shop.jobs}"


def write_workbook(shop: Instance, path: Path) -> None:
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    sheet.append(["job", "machine", "duration"])
    for number, job in enumerate(shop.jobs):
        for pair in job:
            sheet.append([number, *pair])
    book.save(path)


def readers(shop: Instance, folder: Path) -> dict[str, Callable[[], object]]:
    paths = {name: folder / f"shop.{name}" for name in ("txt", "csv", "json")}
    for path in paths.values():
        write_instance(shop, path)
    for text_of in (matrices, fjsplib, minizinc, lekin, python):
        paths[text_of.__name__] = folder / text_of.__name__
        paths[text_of.__name__].write_text(text_of(shop))
    paths["xlsx"] = folder / "shop.xlsx"
    write_workbook(shop, paths["xlsx"])
    schedule = check_orders(shop, [each.tolist() for each in shop.on_machine]).schedule
    write_schedule(schedule, folder / "schedule.csv")
    found: dict[str, Callable[[], object]] = {
        name: partial(read, path) for name, path in paths.items()
    }
    return found | {"schedule": partial(read_schedule, folder / "schedule.csv", shop)}


def main() -> None:
    seconds: dict[str, list[float]] = {}
    for size in SIZES:
        shop = random_job_shop(size // MACHINES, MACHINES, seed=1)
        with tempfile.TemporaryDirectory() as folder:
            for name, reader in readers(shop, Path(folder)).items():
                gc.collect()
                began = time.process_time()
                result = reader()
                seconds.setdefault(name, []).append(time.process_time() - began)
                if isinstance(result, Instance) and result.jobs != shop.jobs:
                    raise SystemExit(f"{name} was misread")
    print(f"{'operations':12}" + "".join(f"{size:9,}" for size in SIZES) + f"{'growth':>9}")
    for name, times in seconds.items():
        growth = (times[-1] / SIZES[-1]) / (times[0] / SIZES[0])
        print(f"{name:12}" + "".join(f"{each:9.2f}" for each in times) + f"{growth:9.1f}")


if __name__ == "__main__":
    main()
