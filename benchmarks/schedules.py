"""How fast a schedule is inspected: `python -m benchmarks.schedules`.

Prints the median of the processor time, in milliseconds. Each round has a new random schedule.
The window is the real one at 1280x720, drawn off screen.
"""

import random
import statistics
import time
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication

import jsgui
from jsgui.app.assembly import AppWindow
from jsgui.app.launch import tuned_interpreter
from jsgui.app.shell.preferences import Preferences
from jsgui.formats import write_instance, write_schedule
from jsgui.formats.schedules.series import given_series
from jsgui.problem.analysis import slack
from jsgui.problem.encodings import from_sequence
from jsgui.problem.generate import random_job_shop
from jsgui.problem.schedule import Schedule
from jsgui.problem.swaps import critical_swaps, swapped
from jsgui.solver.recording.moment import Cursor
from jsgui.solver.settings import Settings
from jsgui.state.session.session import Session
from jsgui.views.common.theme import Theme
from scripts import stage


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


def inspecting(shop: jsgui.Instance, sources: Iterable[object]) -> AppWindow:
    """Return a new window once it has drawn these schedules."""
    schedules = [each for source in sources for each in given_series(shop, source)]
    session, theme = Session(shop, Settings(), ready=False), Theme()
    theme.set_animated(False)
    window = AppWindow(session, theme, Preferences(), loads_solver=False)
    window.resize(stage.WIDTH, stage.HEIGHT)
    window.show()
    window.opening.show_schedules(schedules)
    QApplication.processEvents()
    window.repaint()
    return window


def close(window: AppWindow) -> None:
    window.close()
    window.deleteLater()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


def time_opening(shop: jsgui.Instance, folder: Path) -> None:
    write_instance(shop, folder / "shop.txt")
    write_schedule(random_schedules(shop, 1)[0], folder / "plan.csv")
    began = time.process_time()
    shop = jsgui.read(folder / "shop.txt")
    window = inspecting(shop, [folder / "plan.csv"])
    taken = 1000 * (time.process_time() - began)
    close(window)
    print(f"{shop.operation_count:,} operations read, and drawn in a new window: {taken:.0f} ms")


def time_redrawing(shop: jsgui.Instance, rounds: int) -> None:
    window = inspecting(shop, random_schedules(shop, 1))
    series = window.session.series

    def swap(_: int) -> None:
        series.improving.swap(series.own_subject.swaps[0])
        QApplication.processEvents()
        QApplication.processEvents()  # what the first round has put off

    taken = milliseconds(swap, range(rounds))
    close(window)
    print(f"a swap among {shop.operation_count:,}, redrawn: {taken:.1f} ms")


def time_scrubbing(shop: jsgui.Instance, count: int) -> None:
    window = inspecting(shop, random_schedules(shop, count))
    frames = []
    for step in range(0, count, 5):
        began = time.process_time()
        window.session.series.seek(Cursor(step), full_speed=True)
        QApplication.processEvents()
        QApplication.processEvents()
        frames.append(1000 * (time.process_time() - began))
    close(window)
    median, worst = statistics.median(frames), statistics.quantiles(frames, n=100)[-1]
    print(f"a frame while scrubbing {count:,} schedules: {median:.1f} ms; 99% in {worst:.1f} ms")


def main() -> None:
    time_checks(jsgui.read("ft10"), 300)
    time_checks(random_job_shop(500, 20, 1), 5)
    time_swaps(random_job_shop(100, 20, 1), 30)
    stage.start()
    with tuned_interpreter(), TemporaryDirectory() as folder:
        time_opening(random_job_shop(500, 20, 1), Path(folder))
        time_redrawing(random_job_shop(100, 20, 1), 30)
        time_scrubbing(jsgui.read("ft10"), 1000)


if __name__ == "__main__":
    main()
