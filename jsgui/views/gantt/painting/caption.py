"""The line above the chart, which says whose schedule it is, and the legend below."""

from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QFontMetricsF, QPainter

from jsgui.views.common.short_names import fitting_names
from jsgui.views.gantt.painting.bars import STYLES, fill_in_style
from jsgui.views.gantt.painting.layout import Layout
from jsgui.views.gantt.painting.text import RIGHT, write

SEPARATOR = "  ·  "
LONGEST_NAME = 110  # in the legend, in pixels


def draw_caption_and_legend(painter: QPainter, layout: Layout) -> None:
    scene, theme, legend = layout.scene, layout.theme, layout.legend
    line = QRectF(layout.caption)
    line = _draw_title(painter, layout, line)
    painter.setFont(theme.font(12))
    fits = painter.fontMetrics().horizontalAdvance(scene.remark) <= line.width()
    displaces = not (fits or legend.isEmpty() or scene.shows_legend)
    if scene.remark:
        box = legend if displaces else line
        write(painter, box, _sentences(painter, scene.remark, box.width()), theme.colors.text)
    if displaces or not scene.remark:
        invitation = "" if layout.is_figure else scene.invitation
        parts = (_rows_in_sight(layout), *scene.details, invitation)
        if legend.isEmpty():
            parts += key(layout)
        write(painter, line, _fitting(painter, parts, line.width()), theme.colors.muted)
    painter.setFont(theme.font(11))
    if not (displaces or legend.isEmpty()):
        rest = QRectF(legend)
        if scene.shows_legend:
            rest.setLeft(_draw_jobs(painter, layout) + 16 * layout.scale)
        text = _fitting(painter, key(layout), rest.width())
        write(painter, rest, text, theme.colors.muted, RIGHT)


def key(layout: Layout) -> tuple[str, ...]:
    """List the notes on how to read the chart."""
    scene = layout.scene
    parts = {
        "+n: can start n later (slack)": scene.shows_slack and scene.path,
        "Outlined: the critical path": scene.path and scene.found_job is None,
        "Brackets: its blocks": scene.blocks,
        "Red outline: breaks a rule": scene.violations,
        "Dashed: missing": scene.missing.any(),
    }
    return tuple(text for text, applies in parts.items() if applies)


def legend_entries(layout: Layout) -> tuple[list[tuple[int, QRectF]], int]:
    """Return the jobs that fill most of what is in sight, and how many more there are."""
    scene, legend, scale = layout.scene, layout.legend, layout.scale
    if not scene.shows_legend:
        return [], 0
    shown = layout.visible()
    area = np.bincount(layout.instance.job[shown], layout.boxes(shown)[2])
    jobs = np.argsort(-area, kind="stable")[: np.count_nonzero(area)].tolist()
    jobs.sort(key=lambda job: job != scene.found_job)
    width = QFontMetricsF(layout.theme.font(11)).horizontalAdvance
    rooms: dict[int, float] = {}
    for job in jobs:
        room = min(width(layout.instance.job_names[job]), LONGEST_NAME * scale) + 23 * scale
        spare = 0 if job == jobs[-1] else width(_more(len(jobs)))
        if sum(rooms.values()) + room + spare > legend.width():
            break
        rooms[job] = room
    entries, left = [], legend.left()
    for job, room in sorted(rooms.items()):
        entries.append((job, QRectF(left, legend.top(), room, legend.height())))
        left += room
    return entries, len(jobs) - len(entries)


def _draw_title(painter: QPainter, layout: Layout, line: QRectF) -> QRectF:
    """The title gives way to the move or the verdict. Return what is left of the line."""
    scene, colors, space = layout.scene, layout.theme.colors, 10 * layout.scale
    painter.setFont(layout.theme.font(12, bold=True))
    width = painter.fontMetrics().horizontalAdvance
    wordings, color = scene.move_wordings, colors.move
    if not wordings:
        verdict = "" if scene.note else scene.verdict  # a note is of an edit, not of this schedule
        wordings, color = (verdict,), colors.best if scene.feasible else colors.overloaded
    room = line.width() - width(scene.title) - space
    words = next((each for each in wordings if width(each) <= room), wordings[-1])
    kept = min(width(words) + space, line.width() / 2) if words else 0
    used = write(painter, line.adjusted(0, 0, -kept, 0), scene.title, colors.text)
    line = line.adjusted(used + space if used else 0, 0, 0, 0)
    used = write(painter, line, words, color)
    return line.adjusted(used + space if used else 0, 0, 0, 0)


def _draw_jobs(painter: QPainter, layout: Layout) -> float:
    """Draw the legend of jobs, and return the x at which it ends."""
    (entries, more), scale, colors = legend_entries(layout), layout.scale, layout.theme.colors
    rest = QRectF(layout.legend)
    for job, box in entries:
        swatch = QRectF(box.left(), box.center().y() - 5.5 * scale, 11 * scale, 11 * scale)
        painter.setPen(Qt.PenStyle.NoPen)
        fill_in_style(painter, layout, STYLES + job % STYLES, [swatch])
        if layout.scene.receding.any():  # a job's bars then come in two shades
            pale = swatch.adjusted(swatch.width() / 2, 0, 0, 0)
            fill_in_style(painter, layout, job % STYLES, [pale])
        color = colors.accent if job == layout.scene.found_job else colors.text
        name = box.adjusted(14 * scale, 0, -7 * scale, 0)
        measure = painter.fontMetrics().horizontalAdvance
        [label] = fitting_names(layout.instance.job_names, [job], measure, name.width())
        write(painter, name, label, color)
        rest.setLeft(box.right())
    return rest.left() + write(painter, rest, _more(more) if more else "", colors.muted)


def _more(count: int) -> str:
    return f"and {count:,} more"


def _rows_in_sight(layout: Layout) -> str:
    shown, count = layout.visible_rows, len(layout.scene.arrangement)
    return f"rows {shown.start + 1:,} to {shown.stop:,} of {count:,}" if len(shown) < count else ""


def _sentences(painter: QPainter, text: str, width: float) -> str:
    """Whole sentences read better than a cut one."""
    while ". " in text and painter.fontMetrics().horizontalAdvance(text) > width:
        text = text[: text.rindex(". ") + 1]
    return text


def _fitting(painter: QPainter, parts: Sequence[str], width: float) -> str:
    parts = [part for part in parts if part]
    texts = (SEPARATOR.join(parts[:count]) for count in range(len(parts), 0, -1))
    return next((t for t in texts if painter.fontMetrics().horizontalAdvance(t) <= width), "")
