"""A page's heading, text and choices, large enough for the back of a room."""

from collections.abc import Sequence
from functools import partial
from html import escape

from PySide6.QtCore import QEvent, QSize, Qt, Signal
from PySide6.QtGui import QAction, QKeyEvent, QResizeEvent
from PySide6.QtWidgets import (
    QFrame,
    QHBoxLayout,
    QLabel,
    QScrollArea,
    QSizePolicy,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from jsgui.state.lesson.slides import Question, Slide
from jsgui.views.common.theme import Theme, blend
from jsgui.views.lesson.markup import LETTERS, page_html, verdict_html

TEXT_SIZE, HEADING_SIZE, SMALL_SIZE = 14, 17, 12  # pixels, at theme scale 1
DESK_GROWTH = 1.15  # at scale 1 there is room for larger type
MOST_TEXT = 0.4  # of the window's height; a longer text scrolls

_STYLE_SHEET = """
LessonStrip {{ background: {tint}; border-bottom: 1px solid {grid}; }}
QScrollArea, QLabel {{ background: transparent; color: {text}; font-size: {size}px; }}
QLabel#title {{ font-size: {heading}px; font-weight: bold; }}
QLabel#place {{ font-size: {small}px; color: {muted}; }}
QToolButton {{
    border: 1px solid transparent; border-radius: {round}px; color: {text};
    font-size: {small}px; padding: 1px;
}}
QToolButton#choice {{
    border-color: {accent}; background: {background}; font-size: {size}px; padding: {round}px;
}}
QToolButton:hover, QToolButton#choice:hover {{ background: {grid}; }}
QToolButton:focus, QToolButton#choice:focus {{ border-color: {text}; }}
"""


class LessonStrip(QFrame):
    answered = Signal(int)

    def __init__(self, theme: Theme, actions: Sequence[QAction], offers: Sequence[QAction]) -> None:
        """`actions` are icons. `offers` are named, and take no room while they are disabled."""
        super().__init__()
        self._theme = theme
        self._slide: Slide | None = None
        self._asked: tuple[Question, int | None] | None = None
        self.setAccessibleName("Lesson")
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.heading, self.place = _plain_label("title"), _plain_label("place")
        self.heading.setWordWrap(True)
        self.text = QLabel(wordWrap=True, textFormat=Qt.TextFormat.RichText)
        self.text.setAlignment(Qt.AlignmentFlag.AlignTop)
        self._scroll = QScrollArea(widgetResizable=True)
        self._scroll.setFrameShape(QFrame.Shape.NoFrame)
        self._scroll.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._scroll.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._scroll.setWidget(self.text)
        self._scroll.viewport().setAutoFillBackground(False)
        self._icons = [_button(action) for action in actions]
        top = QHBoxLayout()
        top.addWidget(self.heading, 1)
        for widget in (*map(_offer, offers), self.place, *self._icons):
            top.addWidget(widget)
        self.choices = [self._choice(number) for number in range(len(LETTERS))]
        self._choice_row = QWidget()
        row = QHBoxLayout(self._choice_row)
        row.setContentsMargins(0, 4, 0, 0)
        for button in self.choices:
            row.addWidget(button)
        row.addWidget(hint := _plain_label("place"), 1)
        hint.setText("Click, or Shift+letter. Page Down skips.")
        hint.setWordWrap(True)
        self._column = QVBoxLayout(self)
        self._column.addLayout(top)
        self._column.addWidget(self._scroll)
        self._column.addWidget(self._choice_row)
        theme.changed.connect(self._dress)
        self.hide()

    def show_slide(
        self, slide: Slide, place: str, asked: tuple[Question, int | None] | None
    ) -> None:
        """`asked` is the question of the page before, and the answer that it got."""
        self._slide, self._asked = slide, asked
        self.heading.setText(slide.heading)
        self.place.setText(place)
        choices = slide.question.choices if slide.question else ()
        for button, letter, words in zip(self.choices, LETTERS, choices, strict=False):
            button.setText(f"{letter}:  {words}".replace("&", "&&"))
            button.setAccessibleName(f"Answer {letter}: {words}")
            button.setToolTip(f"<p>{escape(words)}  ( Shift+{letter} )</p>")  # a long one is elided
        for number, button in enumerate(self.choices):
            button.setVisible(number < len(choices))
        self._choice_row.setVisible(bool(choices))
        self._scroll.verticalScrollBar().setValue(0)
        self.show()
        self._dress()

    def event(self, event: QEvent) -> bool:
        # While a question has the focus, its letters go ahead of the window's keys.
        if isinstance(event, QKeyEvent) and (number := self._choice_of(event)) is not None:
            if event.type() == QEvent.Type.KeyPress:
                self.answered.emit(number)
            event.accept()
            return True
        return super().event(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_text()

    def _choice_of(self, event: QKeyEvent) -> int | None:
        question = self._slide.question if self._slide else None
        number = event.key() - Qt.Key.Key_A
        # A plain B is what a clicker sends to blank the screen.
        shifted = event.modifiers() == Qt.KeyboardModifier.ShiftModifier
        return number if question and shifted and 0 <= number < len(question.choices) else None

    def _choice(self, number: int) -> QToolButton:
        button = QToolButton()
        button.setObjectName("choice")
        button.setToolTip("Give this answer")
        button.setAccessibleName(f"Answer {LETTERS[number]}")
        button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        button.clicked.connect(partial(self._answer, number))
        return button

    def _answer(self, number: int, _checked: bool = False) -> None:
        self.answered.emit(number)

    def _dress(self) -> None:
        if self._slide is None or self.isHidden():
            return
        colors, scale = self._theme.colors, max(self._theme.scale, DESK_GROWTH)
        sizes = {"size": TEXT_SIZE, "heading": HEADING_SIZE, "small": SMALL_SIZE, "round": 3}
        style = _STYLE_SHEET.format(
            tint=blend(colors.background, colors.accent, 0.1).name(),
            **{name: color.name() for name, color in vars(colors).items()},
            **{name: round(size * scale) for name, size in sizes.items()},
        )
        if style != self.styleSheet():
            self.setStyleSheet(style)
        self._column.setContentsMargins(*(round(each * scale) for each in (12, 4, 12, 7)))
        self._column.setSpacing(round(2 * scale))
        for button in self._icons:
            button.setIconSize(QSize(20, 20) * scale)
        verdict = verdict_html(*self._asked, colors) if self._asked else ""
        self.text.setText(page_html(self._slide, verdict))
        self._fit_text()

    def _fit_text(self) -> None:
        margins = self._column.contentsMargins()
        self.text.ensurePolished()
        needed = self.text.heightForWidth(self.width() - margins.left() - margins.right())
        most = round(MOST_TEXT * self.window().height())
        policy = Qt.ScrollBarPolicy
        bar = policy.ScrollBarAlwaysOn if needed > most else policy.ScrollBarAlwaysOff
        self._scroll.setVerticalScrollBarPolicy(bar)
        self._scroll.setFixedHeight(max(0, min(needed, most)))


def _plain_label(name: str) -> QLabel:
    label = QLabel(textFormat=Qt.TextFormat.PlainText)
    label.setObjectName(name)
    return label


def _button(action: QAction) -> QToolButton:
    button = QToolButton()
    button.setDefaultAction(action)
    button.setAccessibleName(action.iconText())
    button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    return button


def _offer(action: QAction) -> QToolButton:
    button = _button(action)
    button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    button.setHidden(not action.isEnabled())
    action.enabledChanged.connect(button.setVisible)
    return button
