"""The labels on the bars."""

import math
from functools import cache, partial

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QPointF
from PySide6.QtGui import QFontMetricsF, QPainter

from jsgui.views.common.short_names import LENGTHS, short_names
from jsgui.views.common.theme import text_on
from jsgui.views.gantt.painting.bars import fill_of, outline_width, styles_of
from jsgui.views.gantt.painting.layout import Layout

# A longer name is shortened where it does not fit. A number cut so would mislead.
SHORT_LABEL = 8
SMALLEST_TYPE = 9
THINNEST_BAR = 7.8


def label_pixels(layout: Layout, lanes: int = 1) -> float:
    """Return the size of the labels' type, or 0 where the bars are too thin for any."""
    height = layout.bar_height / lanes / layout.scale
    return min(max(height - 1, 8), 10.5 + height / 16) if height >= THINNEST_BAR else 0


def draw_labels(painter: QPainter, layout: Layout) -> int:
    """Label the bars, in small type where need be, and return how many got a label."""
    scene, operations = layout.scene, layout.visible()
    _, _, width, height = layout.boxes(operations)
    roomy = (width >= SMALLEST_TYPE) & (height >= THINNEST_BAR * layout.scale)
    if not roomy.any():
        return 0
    operations = operations[roomy]
    # The type in which a usual bar holds a usual job's name.
    letters = min(len(layout.instance.job_names[layout.instance.job_count // 2]), SHORT_LABEL)
    fitting = float(np.median(width[roomy])) / layout.scale / (1 + letters / 2)
    lanes, strong = scene.lanes[1, operations], (scene.critical & ~scene.receding)[operations]
    # Large type grows by less where the bars stay as narrow as they were.
    small, written = SMALLEST_TYPE / math.sqrt(layout.scale), len(operations)
    for count in np.unique(lanes).tolist():
        pixels, unlabelled = min(label_pixels(layout, count), max(small + 1, fitting)), []
        for bold in (False, True):
            these = operations[(lanes == count) & (strong == bold)]
            unlabelled += _write(painter, layout, these, (pixels, bold))
        rest, smallest = np.array(unlabelled, np.int64), (min(small, pixels), False)
        written -= len(_write(painter, layout, rest, smallest, last_try=True))
    return written


def _write(
    painter: QPainter,
    layout: Layout,
    operations: NDArray[np.int64],
    font: tuple[float, bool],
    last_try: bool = False,
) -> list[int]:
    """Give each bar the longest of its labels that fits, and return those that get none."""
    if len(operations) == 0:
        return []
    painter.setFont(layout.theme.font(*font))
    scene, plot, metrics = layout.scene, layout.plot, QFontMetricsF(painter.font())
    left, top, width, height = layout.boxes(operations)
    left, right = np.maximum(left, plot.left()), np.minimum(left + width, plot.right())
    outlines = scene.critical[operations] * outline_width(layout) * layout.scale
    room = right - left - outlines - (1 if last_try else 3)
    baseline = np.round(top + (height + metrics.capHeight()) / 2 - 0.3)
    whole = (baseline - metrics.capHeight() >= plot.top() - 1) & (baseline <= plot.bottom())
    # A missing operation has no fill.
    styles = np.where(scene.missing[operations], -1, styles_of(layout, operations))
    inks = {style: text_on(fill_of(layout, style)) for style in set(styles[whole].tolist())}
    inks[-1] = layout.theme.colors.text
    unlabelled, width_of = [], layout.theme.measure(*font)
    names = layout.instance.machine_names if scene.by_job else layout.instance.job_names
    short = cache(partial(short_names, names))
    columns = (each[whole].tolist() for each in (operations, styles, left + right, baseline, room))
    for operation, style, both_ends, y, space in zip(*columns, strict=True):
        labels = _labels(layout, operation)[-1 if last_try else 0 :]
        is_long = len(labels[-1]) > SHORT_LABEL and not scene.shows_slack
        if last_try and is_long and space >= 5 * metrics.averageCharWidth():
            longest = 1.5 * space / metrics.averageCharWidth()
            labels += tuple(short(most)[labels[0]] for most in LENGTHS if most <= longest)
        for label in labels:
            if (advance := width_of(label)) <= space:
                painter.setPen(inks[style])
                painter.drawText(QPointF((both_ends - advance + 1) / 2, y), label)
                break
        else:
            unlabelled.append(operation)
    return unlabelled


def _labels(layout: Layout, operation: int) -> tuple[str, ...]:
    scene, instance = layout.scene, layout.instance
    name = instance.operation_name(operation)
    if scene.shows_slack and scene.slack is not None:
        slack = f"+{instance.time_text(scene.slack[operation])}"
        return f"{name} {slack}", slack
    if scene.by_job:
        machine = instance.machine_names[instance.machine[operation]]
        return f"{name} {machine}", machine
    return name, instance.job_names[instance.job[operation]]
