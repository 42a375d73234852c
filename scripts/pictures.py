"""Draws the guide's pictures from the product: python -m scripts.pictures [NAME...]"""

import re
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch

import numpy as np
import openpyxl
from PIL import Image

from jsgui import cli
from jsgui.app.assembly import AppWindow
from jsgui.app.importing.dialog import ImportDialog
from jsgui.solver.codes import HEAD, Outcome, Rule
from jsgui.solver.tree import UNLIMITED
from jsgui.state.subject.facts import Order, Time
from jsgui.state.subject.subject import Selection
from jsgui.state.successors.arrangement import Arrangement
from jsgui.state.why.essentials import reduce_prune
from jsgui.views.proof.panel import ProofPanel
from jsgui.views.successors.panel import SuccessorPanel
from jsgui.views.why.panel import WhyPanel
from scripts import stage

# The arguments of `jsgui render`.
RENDERED = {
    "window": "ft10 --size 1280x720",
    "window-step-1": "ft10 --step 1 --size 1280x720",
    "tree": "ft10 --view tree --size 900x520",
    "tree-stepping": "demo --view tree --step 4 --size 800x340",
    "effort": "ft10 --view overview --size 900x360",
    "incumbents": "ft10 --view incumbents --size 560x253",
    "workers": "la38 --algorithm hybrid --view workers --size 980x200",
    "successors": "ft10 --view successors --step 1 --size 720x260",
    "narration": "ft10 --view narration --step 1",
    "why": "demo --view why --step 4 --node 5 --size 800x340",
    "pseudocode": "demo --view pseudocode --step 2 --size 460x320",
    "editor": "demo --view editor --size 380x260",
    "schedule": "ft10 --view gantt --size 900x300",
    "jobs": "ft10 --view jobs --size 900x210",
    "search-map": "ft10 --view timeline",
    "search-map-steps": "ft10 --view timeline --step 30 --size 1200x480",
    "search-map-small": "ft10 --view timeline --size 1200x200",
    "proof-demo": "demo --view proof --size 900x260",
    "graph": "ft10 --view graph --step 30",
    "graph-by-job": "demo --view graph --step 2 --size 800x450",
    "machine": "ft10 --view machine --step 30 --size 800x320",
}


def rendered(arguments: str) -> Image.Image:
    with TemporaryDirectory() as folder:
        path = Path(folder, "picture.png")
        if status := cli.main(["render", *arguments.split(), "-o", str(path)]):
            sys.exit(status)
        with Image.open(path) as picture:
            return picture.convert("RGB")


def pointing() -> Image.Image:
    with stage.window_on("ft10", step=1) as window:
        window.session.focus.point_at(int(window.session.moment.children(0)[0]))
        return stage.shoot(window, window.workspace.panels["gantt"])


def block() -> Image.Image:
    with stage.window_on("ft10", step=1) as window:
        longest = max(window.session.record.blocks(0), key=lambda each: len(each.operations))
        window.session.show(Selection(0, block=longest.number))
        return stage.shoot(window)


def inherited() -> Image.Image:
    with stage.window_on("ft10", step=1) as window:
        window.session.select(14)
        stage.settle(window)
        window.session.ask(Order(*window.session.record.inherited(14)[0].arcs[0]))
        return stage.shoot(window)


def successors_of_la18(arrangement: Arrangement) -> Image.Image:
    with stage.window_on("la18", step=1) as window:
        window.workspace.set_open(SuccessorPanel.name, True)
        panel = window.workspace.panel(SuccessorPanel)
        panel.arrange(arrangement)
        return stage.shoot(window, panel)


def proof() -> Image.Image:
    with stage.window_on("ft10", step=UNLIMITED) as window:
        window.workspace.toggle_maximised("proof")
        window.resize(stage.WIDTH, 580)
        panel = window.workspace.panel(ProofPanel)
        stage.settle(window)
        walk = panel.canvas.walk
        rows = (row for row in range(len(walk)) if walk.words(row)[0] == "prune")
        window.session.proof.go_to(next(row for row in rows if len(walk.words(row)) > 4))
        return stage.shoot(window, panel)


@contextmanager
def long_path_of_ft10() -> Iterator[AppWindow]:
    """The first that rests on a deduction of an ancestor, but not on every move."""
    with stage.window_on("ft10", step=30) as window:
        session = window.session
        for node in np.flatnonzero(
            session.moment.outcome(slice(None)) == Outcome.LONG_PATH
        ).tolist():
            essentials = reduce_prune(session.search.finder(), Selection(node))
            rules = {each.rule for each in essentials.kept if each.selection.node != node}
            if Rule.PAIR in rules and not all(turn.needs_move for turn in essentials.moves):
                break
        session.select(node)
        stage.settle(window)
        yield window


def long_path() -> Image.Image:
    with long_path_of_ft10() as window:
        return stage.shoot(window)


def why_alone(window: AppWindow, height: int) -> Image.Image:
    panel = WhyPanel(window.session, window.theme)
    panel.resize(760, height)
    panel.show()
    picture = stage.shoot(window, panel.body)
    panel.close()
    return picture


def what_matters() -> Image.Image:
    with long_path_of_ft10() as window:
        prune = window.session.selection
        window.session.show(replace(prune, reduced=prune))
        return why_alone(window, 460)


def why_answer() -> Image.Image:
    """About the latest head that an ancestor raised for that path."""
    with long_path_of_ft10() as window:
        session = window.session
        prune = session.selection
        essentials = reduce_prune(session.search.finder(), prune)
        earlier = (each for each in essentials.kept if each.selection.node != prune.node)
        facts = [fact for each in earlier for fact in each.results if isinstance(fact, Time)]
        session.ask([fact for fact in facts if fact.side == HEAD][-1])
        return why_alone(window, 400)


def presenting() -> Image.Image:
    with stage.window_on("ft10", step=UNLIMITED) as window:
        window.presenter.set_presenting(True)
        return stage.shoot(window)


def generations() -> Image.Image:
    """This runs the guide's own script."""
    page = (stage.FOLDER.parent / "guide" / "inspecting.md").read_text(encoding="utf-8")
    with patch("jsgui.app.launch.show") as show, stage.window_on("ft10") as window:
        exec(re.findall(r"```python\n(.*?)```", page, re.DOTALL)[0], {})
        window.opening.show_schedules(show.call_args.kwargs["schedules"])
        return stage.shoot(window)


def comparing() -> Image.Image:
    with stage.window_on("ft10") as window:
        window.comparing.open_current()
        both = window.comparing.window
        assert both is not None
        both.resize(1440, 900)
        both.race.go_to_first_difference()
        while both.race.busy:
            stage.settle(window)
        return stage.shoot(window, both)


def importing() -> Image.Image:
    """A planner's workbook, whose headings jsgui does not know."""
    book = openpyxl.Workbook()
    sheet = book.active
    sheet.title = "Week 12"
    sheet.append(["Orders for week 12"])
    sheet.append(["Ticket", "Client", "Seq", "Bench", "Net time", "Remark"])
    for ticket, client, route in (
        ("Axle", "Rowan", (("Saw", 12), ("Lathe", 35), ("Grinder", 20))),
        ("Gear", "Alder", (("Lathe", 25), ("Mill", 40), ("Grinder", 15))),
        ("Flange", "Rowan", (("Saw", 8), ("Mill", 30), ("Lathe", 18))),
    ):
        for step, (bench, time) in enumerate(route, 1):
            sheet.append([ticket, client, 10 * step, bench, time, "rush" * (ticket == "Gear")])
    book.create_sheet("Shifts").append(["Early", "6:00", "14:00"])
    with TemporaryDirectory() as folder, stage.window_on("demo") as window:
        book.save(path := Path(folder, "orders.xlsx"))
        window.opening.open(path)
        while window.file_jobs.busy:
            stage.settle(window)
        return stage.shoot(window, window.findChild(ImportDialog))


# What `jsgui render` cannot ask for.
STAGED: dict[str, Callable[[], Image.Image]] = {
    "pointing": pointing,
    "block": block,
    "inherited": inherited,
    "sets": partial(successors_of_la18, Arrangement.SETS),
    "orders": partial(successors_of_la18, Arrangement.ORDERS),
    "proof": proof,
    "why-answer": why_answer,
    "long-path": long_path,
    "what-matters": what_matters,
    "presenting": presenting,
    "generations": generations,
    "comparing": comparing,
    "importing": importing,
}
NAMES = (*RENDERED, *STAGED)


def main(names: list[str]) -> None:
    if unknown := [name for name in names if name not in NAMES]:
        sys.exit(f"there is no picture {unknown[0]!r}; choose from {', '.join(NAMES)}")
    stage.start()
    for name in names or NAMES:
        picture = rendered(RENDERED[name]) if name in RENDERED else STAGED[name]()
        path = stage.FOLDER / f"{name}.png"
        picture.quantize(256, Image.Quantize.MAXCOVERAGE, kmeans=20).save(path, optimize=True)
        print(f"{path.name}: {path.stat().st_size // 1000} kB")


if __name__ == "__main__":
    main(sys.argv[1:])
