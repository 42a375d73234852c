"""`jsgui render`: a view of a search as a picture, with no display."""

import os
import re
import sys
import time
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from typing import TYPE_CHECKING

from jsgui.app.shell.arrangement import INSPECT, SEARCH
from jsgui.app.system_check import check_system
from jsgui.cli.messages import announce_compiling, say
from jsgui.cli.options import (
    add_algorithm,
    add_inference,
    add_schedule_reading,
    add_seed,
    add_source,
    read_source,
)
from jsgui.cli.saved_run import read_saved_run
from jsgui.cli.schedules import add_layout, read_schedules
from jsgui.formats.saving import check_writable
from jsgui.problem.errors import InputError
from jsgui.solver.settings import Settings
from jsgui.state.panel_names import stored_name

if TYPE_CHECKING:
    from jsgui.state.session.session import Session

SUMMARY = "Draw a search or a schedule as PNG, SVG or PDF, or its incumbents as a GIF."
SIDES = range(200, 8001)  # pixels
WAIT_SECONDS = 5


def add_arguments(parser: ArgumentParser) -> None:
    add_source(parser)
    parser.add_argument(
        "--view",
        default="window",
        type=stored_name,
        help="window (the default), gantt, graph, tree, successors, incumbents, why, machine, "
        "jobs, "
        "pseudocode, proof, workers, editor, narration, effort (overview) or search_map (timeline)",
    )
    add_layout(parser)
    parser.add_argument(
        "--schedule",
        action="append",
        default=[],
        metavar="FILE",
        help="draw this schedule, and run no search; give it again for a series",
    )
    add_schedule_reading(parser)
    parser.add_argument(
        "--rows",
        choices=("machines", "jobs"),
        help="of the graph (default: jobs up to 40 operations, machines above)",
    )
    parser.add_argument(
        "-o",
        "--output",
        required=True,
        metavar="FILE",
        help="ends in .png, .svg or .pdf; or in .gif, with --view gantt",
    )
    parser.add_argument(
        "--step",
        type=_count,
        metavar="N",
        help="draw after N steps (default: at the end, or at a saved run's cursor)",
    )
    parser.add_argument(
        "--node", type=_count, metavar="N", help="select this node (default: the current one)"
    )
    add_algorithm(parser)
    add_inference(parser)
    add_seed(parser)
    parser.add_argument("--size", type=_size, metavar="WxH", help="in pixels, such as 1280x720")
    parser.add_argument("--dark", action="store_true", help="use the dark colours")


def run(options: Namespace) -> int:
    saved = read_saved_run(options)
    instance = saved.record.instance if saved else read_source(options)
    settings = Settings(options.algorithm, options.inference, options.seed)
    schedules = read_schedules(options.schedule, instance, options)
    layout = options.layout or (INSPECT if schedules or options.view == "jobs" else SEARCH)
    if layout == INSPECT and options.node is not None:
        raise InputError("--node selects a node of the search, so it needs --layout search")
    searches = layout == SEARCH or not schedules
    check_writable(options.output)
    _ignore_the_desktop()
    check_system()
    # Importing Qt fails obscurely where the check does not pass.
    from jsgui.app import assembly, launch, render
    from jsgui.app.export import film, pictures
    from jsgui.solver import warmup
    from jsgui.solver.search import Search
    from jsgui.state.session.schedule_loading import load_best, load_schedules
    from jsgui.state.session.session import Session

    if not film.is_film(options.output):
        pictures.kind_of(options.output)
    elif options.view != "gantt" or options.node is not None:
        raise InputError("a GIF shows the run of incumbents: give --view gantt, and no --node")
    render.check_view(options.view, options.rows, layout)
    if searches:
        announce_compiling()
        warmup.warm_up_unless_small(instance)
    assembly.application()
    with launch.tuned_interpreter():
        session = Session(instance, settings, ready=searches)
        try:
            if saved and searches:
                session.load_search(Search.resume(saved.record, takes_over=True))
            if searches:
                if saved and options.step is None:
                    session.go_to(session.search.nearest_stop(saved.cursor))
                else:
                    _go_to(session, options.step)
                _select(session, options.node)
            load_schedules(session, schedules)
            if layout == INSPECT and not schedules:
                load_best(session)
            if not searches and options.step is not None:
                _go_to_schedule(session, options.step)
            if film.is_film(options.output):
                render.save_film(session, options.output, options.size, options.dark)
            else:
                render.save_still(
                    session,
                    options.view,
                    options.output,
                    options.size,
                    options.dark,
                    options.rows,
                    layout,
                )
        finally:
            session.close()
    return 0


def _ignore_the_desktop() -> None:
    """The desktop's scale and fonts must not change the picture."""
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    for name in ("QPA_PLATFORMTHEME", "SCALE_FACTOR", "SCREEN_SCALE_FACTORS", "FONT_DPI"):
        os.environ.pop(f"QT_{name}", None)
    if sys.platform == "win32" and (windows := os.environ.get("WINDIR")):
        # Off screen, Qt misses the fonts of Windows, which scripts such as Chinese need.
        os.environ.setdefault("QT_QPA_FONTDIR", f"{windows}/Fonts")


def _go_to(session: "Session", step: int | None) -> None:
    from jsgui.solver.recording.moment import Cursor
    from jsgui.solver.tree import UNLIMITED

    if step is None:
        session.search.compute_to(UNLIMITED)
        deadline = time.monotonic() + WAIT_SECONDS
        while not session.record.finished and time.monotonic() < deadline:
            time.sleep(0.01)
            session.search.poll()
        if not session.record.finished:
            say("searching to the end; --step N draws an earlier moment")
    session.go_to(Cursor(UNLIMITED if step is None else min(step, UNLIMITED)))
    if step is not None and session.cursor.step < step:
        say(f"the search ends at step {session.cursor.step}")


def _go_to_schedule(session: "Session", step: int) -> None:
    from jsgui.solver.recording.moment import Cursor

    session.series.seek(Cursor(step))
    if session.series.cursor.step < step:
        say(f"the series ends at step {session.series.cursor.step}")


def _select(session: "Session", node: int | None) -> None:
    if node is not None and node >= session.moment.node_count:
        raise InputError(
            f"there is no node {node} at step {session.cursor.step}; "
            f"the last is {session.moment.node_count - 1}"
        )
    session.select(node)
    session.wait_for_subject()


def _count(text: str) -> int:
    if not re.fullmatch(r"[0-9]{1,30}", text):
        raise ArgumentTypeError(f"{text!r} is not a whole number, 0 or more")
    return int(text)


def _size(text: str) -> tuple[int, int]:
    match = re.fullmatch(r"([0-9]{1,9})[xX×]([0-9]{1,9})", text)
    if not match or not all(int(side) in SIDES for side in match.groups()):
        raise ArgumentTypeError(f"{text!r} is not WIDTHxHEIGHT, each {SIDES[0]} to {SIDES[-1]}")
    return int(match[1]), int(match[2])
