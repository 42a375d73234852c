"""The picked operation's head and tail, in the caption: a small box has no room for them."""

from typing import NamedTuple

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter

from jsgui.state.subject import HEAD, TAIL
from jsgui.state.subject.facts import Time
from jsgui.state.words.claims import SIDE_WORDS
from jsgui.views.common.short_names import short_operation_names
from jsgui.views.common.theme import Theme
from jsgui.views.graph.scene import Scene

PIXELS = 12
CENTERED = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip


class PickedTimes(NamedTuple):
    name: tuple[QRectF, str] = QRectF(), ""
    times: tuple[tuple[Time, QRectF, str], ...] = ()


def picked_times(theme: Theme, scene: Scene, operation: int | None, strip: QRectF) -> PickedTimes:
    """Lay out the operation's name, head and tail at the right end of `strip`."""
    if operation is None or scene.subject is None:
        return PickedTimes()
    right, times = strip.right(), []

    def place(text: str) -> tuple[QRectF, str]:
        nonlocal right
        width = theme.measure(PIXELS)(text) + 8 * theme.scale
        right -= width
        return QRectF(right, strip.top() + 2, width, strip.height() - 2), text

    for side in (TAIL, HEAD):
        value = int(scene.subject.graph.time[side, operation])
        text = f"{SIDE_WORDS[side]} {scene.subject.time_words(side, operation)}"
        times.append((Time(side, operation, value), *place(text)))
    [name] = short_operation_names(scene.instance, [operation], 14)
    return PickedTimes(place(f"{name}:"), tuple(times))


def draw_picked_times(painter: QPainter, theme: Theme, picked: PickedTimes) -> None:
    font = theme.font(PIXELS)
    painter.setFont(font)
    painter.setPen(theme.colors.text)
    painter.drawText(picked.name[0], CENTERED, picked.name[1])
    font.setUnderline(True)
    painter.setFont(font)
    painter.setPen(theme.colors.accent)
    for _, box, text in picked.times:
        painter.drawText(box, CENTERED, text)
