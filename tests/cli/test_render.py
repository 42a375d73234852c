import os
import re
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest
from PIL import Image, ImageSequence

from jsgui.app.render import VIEWS
from jsgui.formats import read
from jsgui.formats.run import write_run
from jsgui.solver.recording.moment import Cursor
from jsgui.solver.search import Search
from jsgui.solver.settings import Settings
from jsgui.views.common.theme import LIGHT

pytestmark = pytest.mark.usefixtures("qapp", "kernels")


@pytest.mark.parametrize("view", VIEWS[1:])
def test_each_panel_is_named_in_the_help_and_drawn_as_vectors(jsgui, view):
    assert view in jsgui("render", "--help").out
    for kind in ("svg", "pdf"):
        done = jsgui("render", "demo", "--view", view, "--step", "3", "-o", f"view.{kind}")
        assert (done.status, done.err) == (0, "")
    tags = {element.tag.partition("}")[2] for element in ElementTree.parse("view.svg").iter()}
    assert "text" in tags and "DejaVu Sans, Verdana" in Path("view.svg").read_text("utf-8")
    assert "image" not in tags
    assert not re.search(rb"/Subtype\s*/Image", Path("view.pdf").read_bytes())


def test_another_process_with_no_display_and_no_fonts_draws_the_same_bytes(jsgui, pytestconfig):
    arguments = ["render", "demo", "--step", "4", "--size", "1280x720", "-o"]
    assert jsgui(*arguments, "here.png").status == 0
    environment = {**os.environ, "QT_QPA_PLATFORM": "xcb", "QT_SCALE_FACTOR": "2", "DISPLAY": ""}
    Path("fonts.conf").write_text(f"<fontconfig><cachedir>{Path.cwd()}</cachedir></fontconfig>")
    environment["FONTCONFIG_FILE"] = str(Path("fonts.conf").resolve())
    command = [sys.executable, "-m", "jsgui", *arguments, Path("there.png").resolve()]
    done = subprocess.run(command, env=environment, cwd=pytestconfig.rootpath, capture_output=True)
    assert (done.returncode, done.stderr) == (0, b"")
    assert Path("here.png").read_bytes() == Path("there.png").read_bytes()
    with Image.open("here.png") as image:
        assert image.size == (1280, 720)


def test_each_option_changes_the_picture(jsgui):
    pictures = set()
    changes = ("", "--step 1", "--node 1", "--dark", "--algorithm brucker", "--inference off")
    for change in changes:
        jsgui("render", "demo", "--view", "tree", "--step", "3", "-o", "t.svg", *change.split())
        pictures.add(Path("t.svg").read_bytes())
    assert len(pictures) == len(changes)


def test_schedules_are_drawn_in_the_inspect_layout(jsgui):
    Path("shop.txt").write_text("2 2\n0 3 1 2\n1 4 0 1\n")
    Path("ga.json").write_text("[[[0, 3], [5, 9]], [[0, 4], [0, 4]]]")
    command = "render", "shop.txt", "--schedule", "ga.json", "-o", "a.svg"
    assert jsgui(*command, "--step", "0").status == 0
    texts = set(ElementTree.parse("a.svg").getroot().itertext())
    assert {"1 of 2", "Waiting", "40.0%"} <= texts and "Expanded" not in texts
    assert "shows a search" in jsgui(*command, "--view", "tree").err


def test_a_step_past_the_end_draws_the_end_and_says_so(jsgui):
    jsgui("render", "demo", "--view", "gantt", "-o", "end.svg")
    done = jsgui("render", "demo", "--view", "gantt", "-o", "past.svg", "--step", "9999")
    assert "the search ends at step" in done.err
    assert Path("end.svg").read_bytes() == Path("past.svg").read_bytes()


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("-o a.jpg", ".png, .svg or .pdf"),
        ("-o missing/a.png", "no folder missing"),
        ("-o a.png --view chart", "choose from window"),
        ("-o a.png --view tree --rows jobs", "'tree' has no graph"),
        ("-o a.png --view graph --rows blocks", "machines"),
        ("-o a.png --step -1", "0 or more"),
        ("-o a.png --size 10x10", "WIDTHxHEIGHT"),
        ("-o a.png --step 0 --node 5", "no node 5 at step 0"),
    ],
)
def test_bad_usage_writes_nothing(jsgui, arguments, cause):
    done = jsgui("render", "demo", *arguments.split())
    assert (done.status, list(Path().iterdir())) == (2, [])
    assert cause in done.err


def test_a_saved_run_is_drawn_at_its_cursor(jsgui):
    write_run(Search(read("demo"), Settings("brucker")).run(5), Cursor(2), "run.jsrun")
    jsgui("render", "run.jsrun", "--view", "gantt", "-o", "run.png")
    jsgui("render", "demo", "--algorithm=brucker", "--step=2", "--view=gantt", "-o", "new.png")
    assert Path("run.png").read_bytes() == Path("new.png").read_bytes()


def test_a_gif_has_a_frame_for_each_incumbent(jsgui):
    assert jsgui("render", "ft06", "-o", "run.gif").status == 2
    jsgui("render", "demo", "--view", "gantt", "--size", "401x300", "-o", "run.gif")
    count = len(Search(read("demo"), Settings()).run().incumbents)
    with Image.open("run.gif") as film:
        assert (film.size, film.n_frames) == ((401, 300), count)
        for frame in ImageSequence.Iterator(film):
            colors = {color for _, color in frame.convert("RGB").getcolors()}
            assert LIGHT.background.getRgb()[:3] in colors


def test_format_settles_an_ambiguous_file(jsgui):
    Path("shop.csv").write_text('job,machine,duration\nA,Saw,"1,250"\n')
    command = "render", "shop.csv", "--view", "gantt", "-o", "shop.png"
    assert [jsgui(*command, *more).status for more in ([], ["--format=decimal-comma"])] == [2, 0]


@pytest.mark.parametrize("view", ["graph", "window"])
def test_rows_choose_the_layout_of_the_graph(jsgui, view):
    for rows in ("machines", "jobs"):
        jsgui("render", "demo", "--step=1", "--view", view, "--rows", rows, "-o", f"{rows}.svg")
    assert "of 75 pairs open" in Path("machines.svg").read_text()
    by_job = Path("jobs.svg").read_text()
    assert "of 75 pairs open" not in by_job
    assert ">S</text>" in by_job  # the source


@pytest.mark.parametrize(("name", "released"), [("search_map", "timeline"), ("effort", "overview")])
def test_two_panels_answer_to_their_titles_and_to_their_released_names(jsgui, name, released):
    for view in (name, released):
        jsgui("render", "demo", "--view", view, "-o", f"{view}.png")
    assert Path(f"{name}.png").read_bytes() == Path(f"{released}.png").read_bytes()


def svg_texts(jsgui, rows, *options):
    Path("shop.csv").write_text("\n".join(["job,machine,duration", *rows]))
    assert jsgui("render", "shop.csv", "--step", "1", "-o", "v.svg", *options).status == 0
    texts = ElementTree.parse("v.svg").iterfind(".//{*}text")
    return [text.text.strip() for text in texts if text.text]


@pytest.mark.parametrize(
    "view", [["gantt"], ["machine"], ["graph", "--rows", "jobs"], ["graph", "--rows", "machines"]]
)
def test_long_names_are_cut_where_they_are_alike(jsgui, view):
    long = "Vertical machining centre of the maker Haas, {} in the north hall of the old plant"
    jobs, machines = ("Alpha", "Bravo"), ("VF-2", "VF-3")
    rows = [f'"{long.format(j)}","{long.format(m)}",5' for j in jobs for m in machines]
    texts = svg_texts(jsgui, rows, "--view", *view)
    for word in machines if view[-1] in ("gantt", "machines") else jobs:
        assert any(word in text and len(text) < 60 for text in texts)


def test_a_figure_has_every_row(jsgui):
    rows = [f"A,M{machine},5" for machine in range(70)]
    assert {f"M{each}" for each in range(70)} <= set(svg_texts(jsgui, rows, "--view", "gantt"))
    assert "M68" in svg_texts(jsgui, rows, "--view", "gantt", "--size", "1200x675")
