"""Follow the links of Why from random pruned nodes in the real window, and print a Markdown table.

Run from the project's root, on a 1440x900 display or larger: python -m benchmarks.links
"""

import argparse
import math
import random
import re
import sys
import time
from collections import defaultdict
from collections.abc import Callable
from functools import partial

import numpy as np
from PySide6.QtCore import QUrl

import jsgui
from benchmarks.report import hardware, heading, row
from benchmarks.window import opened
from benchmarks.window_driver import Driver, now
from jsgui.app.assembly import application
from jsgui.solver.codes import PRUNES
from jsgui.solver.recording.moment import Cursor
from jsgui.solver.settings import ALGORITHMS, Settings
from jsgui.solver.warmup import warm_up
from jsgui.views.why.panel import WhyPanel

STEPS = 5000  # of the search, at most
LINKS_A_NODE = 6
QUIET_SECONDS = 0.05
Timing = tuple[float, float]  # seconds on the clock, and of the processor in all threads


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("source", nargs="?", default="ft10")
    parser.add_argument("--algorithm", choices=ALGORITHMS, default="pidfs-is")
    parser.add_argument("--nodes", type=int, default=60)
    parser.add_argument("--front", nargs="*", default=[], help="panels to bring to the front")
    options = parser.parse_args()
    if application().platformName() in ("offscreen", "minimal"):
        sys.exit("this needs a real display, such as Xvfb; unset QT_QPA_PLATFORM")
    warm_up()
    with opened(jsgui.read(options.source), Settings(options.algorithm)) as driver:
        for name in options.front:
            driver.window.workspace.set_open(name, True)
        timings, shares = browse(driver, options.nodes)
    columns = ["median", "95%", "worst", "processor, median", "processor, worst"]
    print(heading(["until drawn, in ms", "times", *columns]))
    for what, pairs in timings.items():
        clock, processor = 1000 * np.array(pairs).T
        figures = (*np.percentile(clock, [50, 95, 100]), *np.percentile(processor, [50, 100]))
        print(row([what, f"{len(pairs):,}", *(f"{each:.0f}" for each in figures)]))
    kept, deductions, needed, moves = np.median(shares, axis=0)
    print(
        f"\nMedians: a prune needs {kept:.0f} of {deductions:.0f} deductions, "
        f"and {needed:.0f} of {moves:.0f} moves.\n\n{hardware()}"
    )


def browse(driver: Driver, count: int) -> tuple[dict[str, list[Timing]], list[tuple[int, ...]]]:
    session, why, rng = driver.session, driver.window.workspace.panels["why"], random.Random(1)
    assert isinstance(why, WhyPanel)
    session.go_to(Cursor(STEPS))
    driver.wait_until_still()
    pruned = np.flatnonzero(np.isin(session.moment.outcome(slice(None)), PRUNES)).tolist()
    timings: dict[str, list[Timing]] = defaultdict(list)
    shares = []

    def follow(address: str) -> Timing:
        return until_drawn(driver, partial(why.text.anchorClicked.emit, QUrl(address)))

    for node in rng.sample(pruned, min(count, len(pruned))):
        timings["select a pruned node"].append(until_drawn(driver, partial(session.select, node)))
        timings["show only what matters"].append(follow("reduce"))
        assert session.essentials is not None
        kept, turns = session.essentials.kept, session.essentials.moves
        needed = sum(turn.needs_move for turn in turns)
        shares.append((len(kept), session.essentials.total, needed, len(turns)))
        follow("reduce")
        for _ in range(LINKS_A_NODE):
            if not (links := sorted(set(re.findall(r'href="(why:.*?)"', why.text.toHtml())))):
                break
            before = session.node
            timing = follow(rng.choice(links))
            timings[f"a link {'within a' if session.node == before else 'to another'} node"].append(
                timing
            )
        timings["back"].append(until_drawn(driver, partial(session.travel, forward=False)))
    return timings, shares


def until_drawn(driver: Driver, act: Callable[[], object]) -> Timing:
    """Until the end of the first frame that has the replay of what `act` selects."""
    session, shown_at = driver.session, math.inf

    def note() -> None:
        nonlocal shown_at
        if session.subject and session.subject.selection == session.selection:
            shown_at = min(shown_at, now())

    driver.wait(QUIET_SECONDS)  # nobody clicks again while the views still glide
    driver.wait_until(lambda: now() > driver.frames.ends[-1] + QUIET_SECONDS)
    session.subject_changed.connect(note)
    began, spent = now(), time.process_time()
    act()
    note()
    driver.body("why").update()  # in case the link led to the page on show
    driver.wait_until(lambda: driver.frames.ends[-1] > shown_at, every_ms=1)
    session.subject_changed.disconnect(note)
    drawn_at = next(end for end in driver.frames.ends if end > shown_at)
    return drawn_at - began, time.process_time() - spent


if __name__ == "__main__":
    main()
