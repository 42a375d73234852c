"""Draws a window's controls as shapes, where Qt's style would paste a bitmap of them."""

from collections.abc import Iterator
from contextlib import contextmanager

from PySide6.QtCore import QEvent, QObject, QPointF, QRect, QRectF, Qt
from PySide6.QtGui import QIcon, QPainter
from PySide6.QtWidgets import (
    QAbstractSlider,
    QComboBox,
    QStyle,
    QStyleOptionToolButton,
    QStylePainter,
    QToolButton,
    QWidget,
)

from jsgui.app.export.outlines import draw_outline

ARROW_ROOM = 20  # pixels


@contextmanager
def flat_controls(view: QWidget) -> Iterator[None]:
    controls, painter = view.findChildren(QWidget), _FlatPainter()
    for each in controls:
        each.installEventFilter(painter)
    try:
        yield
    finally:
        for each in controls:
            each.removeEventFilter(painter)


class _FlatPainter(QObject):
    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() != QEvent.Type.Paint:
            return False
        if isinstance(watched, QComboBox):
            _draw_list(watched)
        elif isinstance(watched, QAbstractSlider):
            _draw_slider(watched)
        elif isinstance(watched, QToolButton) and not watched.icon().isNull():
            _draw_button(watched)
        else:
            return False
        return True


def _draw_list(box: QComboBox) -> None:
    colors, frame = box.palette(), QRectF(box.rect()).adjusted(0.5, 0.5, -0.5, -0.5)
    with QPainter(box) as painter:
        painter.setPen(colors.mid().color())
        painter.setBrush(colors.base())
        painter.drawRoundedRect(frame, 3, 3)
        painter.setPen(colors.text().color())
        if not box.isEditable():  # or else its editor writes the text
            room = frame.adjusted(5, 0, -ARROW_ROOM, 0)
            painter.drawText(room, Qt.AlignmentFlag.AlignVCenter, box.currentText())
        tip = QPointF(frame.right() - ARROW_ROOM / 2, frame.center().y() + 2)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(colors.text())
        painter.drawPolygon([tip, tip + QPointF(-4, -4), tip + QPointF(4, -4)])


def _draw_slider(slider: QAbstractSlider) -> None:
    """A scroll bar is drawn the same way."""
    area, span = QRectF(slider.rect()), max(slider.maximum() - slider.minimum(), 1)
    is_upright = slider.orientation() == Qt.Orientation.Vertical
    along = QPointF(0, area.height() / 2 - 7) if is_upright else QPointF(area.width() / 2 - 7, 0)
    start, end = area.center() - along, area.center() + along
    with QPainter(slider) as painter:
        painter.setPen(slider.palette().mid().color())
        painter.drawLine(start, end)
        painter.setBrush(slider.palette().base())
        painter.drawEllipse(
            start + (end - start) * (slider.value() - slider.minimum()) / span, 5, 5
        )


def _draw_button(button: QToolButton) -> None:
    option = QStyleOptionToolButton()
    button.initStyleOption(option)
    has_text = option.toolButtonStyle == Qt.ToolButtonStyle.ToolButtonTextBesideIcon
    text, option.text, option.icon = option.text, "", QIcon()
    place = QRect(button.rect().topLeft(), button.iconSize())
    place.moveCenter(button.rect().center())
    painter = QStylePainter(button)
    painter.drawComplexControl(QStyle.ComplexControl.CC_ToolButton, option)
    if has_text:
        place.moveLeft(4)
        room = button.rect().adjusted(place.right() + 4, 0, 0, 0)
        painter.drawText(room, Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextShowMnemonic, text)
    mode = QIcon.Mode.Normal if button.isEnabled() else QIcon.Mode.Disabled
    draw_outline(painter, button.icon(), place, mode)
    painter.end()
