"""A scene is painted without a session."""

import random
from itertools import combinations

import numpy as np
import pytest
from PySide6.QtCore import QPointF, QRectF, QSize
from PySide6.QtGui import QImage, QPainter

from jsgui.formats import read
from jsgui.problem.instance import Instance
from jsgui.problem.resequence import close_gaps
from jsgui.problem.schedule import Schedule
from jsgui.problem.violations import check
from jsgui.views.gantt.painting import bars
from jsgui.views.gantt.painting.chart import draw_chart, paint_scene
from jsgui.views.gantt.painting.layout import Layout
from jsgui.views.gantt.painting.viewport import Viewport
from jsgui.views.gantt.scene import Scene
from tests.oracles import random_instance
from tests.views.gantt.reading import TextRecorder


def in_rounds(instance):
    """Every job's first operation, then every second, and so on."""
    return close_gaps(Schedule(instance, instance.position))


@pytest.mark.parametrize("seed", range(40))
def test_no_text_is_clipped_or_overlaps_another_at_any_size_or_zoom(theme, seed):
    rng = random.Random(seed)
    instance = read(rng.choice(["demo", "ft10", "la31"])) if seed % 4 else random_instance(rng)
    schedule = in_rounds(instance)
    if seed % 5 == 0:
        schedule = Schedule(instance, schedule.start // 2)
    scene = Scene(
        schedule,
        "A title",
        ("a detail", "another detail"),
        lower=rng.randint(0, schedule.makespan),
        best=schedule.makespan + rng.randint(0, 3),
        violations=check(schedule).violations,
        by_job=rng.random() < 0.3,
        shows_slack=rng.random() < 0.3,
        by_load=seed % 2 == 0,
        hides_idle=seed % 2 == 0,
        shows_legend=seed % 3 == 0,
        found_job=0 if seed % 7 == 0 else None,
    )
    theme.set_scale(rng.choice([1, 1.5]))
    size, viewport = QSize(rng.randint(400, 1200), rng.randint(190, 600)), Viewport()
    for factor in (1, 2, 6):
        Layout(scene, theme, size, viewport)
        viewport.zoom(factor, QPointF(rng.uniform(60, 350), rng.uniform(100, 160)), 40)
        image = QImage(size, QImage.Format.Format_RGB32)
        with TextRecorder(image) as painter:
            draw_chart(painter, Layout(scene, theme, size, viewport))
        assert len(painter.texts) > 4
        assert [t for t, box in painter.texts if not QRectF(image.rect()).contains(box)] == []
        pairs = combinations(painter.texts, 2)
        assert [(a, b) for (a, one), (b, other) in pairs if one.intersects(other)] == []


@pytest.mark.parametrize("most_rectangles", [0, 10_000])
def test_each_bar_has_its_jobs_colour_and_is_pale_off_the_path(theme, monkeypatch, most_rectangles):
    monkeypatch.setattr(bars, "MOST_RECTANGLES", most_rectangles)
    scene, size = Scene(in_rounds(read("demo"))), QSize(1400, 500)
    image = QImage(size, QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        paint_scene(painter, size, scene, theme)
    layout = Layout(scene, theme, size, Viewport())
    for operation, job in enumerate(layout.instance.job.tolist()):
        bar, pale = layout.bar(operation), operation not in scene.schedule.critical_path
        found = image.pixelColor(int(bar.center().x()), int(bar.top()) + 6)
        assert found.name() == bars.fill(job, pale, False).name()


def test_bars_that_overlap_get_lanes_of_their_own(theme):
    for rng in map(random.Random, range(30)):
        instance = random_instance(rng, zeros=0)
        schedule = Schedule(instance, [rng.randrange(12) for _ in instance.job])
        scene = Scene(schedule, violations=check(schedule).violations, by_job=rng.random() < 0.5)
        boxes = Layout(scene, theme, QSize(900, 500), Viewport()).bars(np.arange(len(schedule)))
        inner = [box.adjusted(0.01, 0.01, -0.01, -0.01) for box in boxes]
        assert not any(one.intersects(other) for one, other in combinations(inner, 2))


def test_an_operation_of_no_duration_can_be_pointed_at(theme):
    scene = Scene(Schedule(Instance([[(0, 5), (0, 0), (0, 5)]]), [0, 5, 5]))
    layout = Layout(scene, theme, QSize(600, 300), Viewport())
    assert [layout.operation_at(bar.center()) for bar in layout.bars([0, 1, 2])] == [0, 1, 2]
