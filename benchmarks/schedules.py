"""How fast a schedule is inspected: `python -m benchmarks.schedules`.

Prints the median of the processor time, in milliseconds. Each round has a new random schedule.
"""

import random
import statistics
import time
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

import jsgui
from jsgui.problem.analysis import slack
from jsgui.problem.encodings import from_sequence
from jsgui.problem.generate import random_job_shop
from jsgui.problem.schedule import Schedule
from jsgui.problem.swaps import critical_swaps, swapped


def milliseconds(work: Callable[[Any], object], inputs: Iterable[Any]) -> float:
    times = []
    for each in inputs:
        began = time.process_time()
        work(each)
        times.append(time.process_time() - began)
    return 1000 * statistics.median(times)


def random_schedules(shop: jsgui.Instance, count: int) -> list[Schedule]:
    rng, jobs = random.Random(0), shop.job.tolist()
    return [from_sequence(shop, rng.sample(jobs, len(jobs))).schedule for _ in range(count)]


def forms(schedule: Schedule) -> dict[str, Any]:
    shop = schedule.instance
    return {
        "starts": schedule.start.reshape(shop.job_count, -1),
        "orders": [shop.job[order] for order in schedule.sequences],
        "sequence": shop.job[schedule.order],
    }


def check_in_full(shop: jsgui.Instance, form: str, given: dict[str, Any]) -> object:
    report = jsgui.check(shop, **{form: given[form]})
    return [getattr(report, name) for name in dir(report) if not name.startswith("_")]


def time_checks(shop: jsgui.Instance, rounds: int) -> None:
    given = list(map(forms, random_schedules(shop, rounds)))
    for form in given[0]:
        taken = milliseconds(partial(check_in_full, shop, form), given)
        print(f"check of {shop.operation_count:,} operations, from {form}: {taken:.2f} ms")


def time_swaps(shop: jsgui.Instance, rounds: int) -> None:
    def swap(pair: Any) -> object:
        schedule = swapped(*pair)
        return critical_swaps(schedule), slack(schedule)

    pairs = [(each, critical_swaps(each)[0]) for each in random_schedules(shop, rounds)]
    taken = milliseconds(swap, pairs)
    print(f"a swap among {shop.operation_count:,}, with the new moves and slack: {taken:.2f} ms")


def main() -> None:
    time_checks(jsgui.read("ft10"), 300)
    time_checks(random_job_shop(500, 20, 1), 5)
    time_swaps(random_job_shop(100, 20, 1), 30)


if __name__ == "__main__":
    main()
