"""Colours, type and line widths, the same in every view."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import cast

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QGuiApplication, QPen

from jsgui.solver.codes import Outcome


@dataclass(frozen=True)
class Colors:
    background: QColor  # of a view
    panel: QColor  # of the window around the views, and of stripes and cards within them
    grid: QColor
    faint: QColor  # lines that recede, never text
    muted: QColor  # text that recedes
    text: QColor
    accent: QColor  # the selection, the current node and the path to it
    critical: QColor  # the critical path and its blocks
    best: QColor  # incumbents and UB
    bound: QColor  # lower bounds
    move: QColor
    inherited: QColor
    deduced: QColor
    spotlight: QColor  # evidence
    cycle: QColor
    long_path: QColor
    overloaded: QColor
    overtaken: QColor


# The light and the dark value of each colour.
_COLORS = {
    "background": ("#ffffff", "#16191f"),
    "panel": ("#f1f3f6", "#21252e"),
    "grid": ("#dfe3e9", "#323845"),
    "faint": ("#a9b1bd", "#5b6474"),
    "muted": ("#586271", "#a3adbd"),
    "text": ("#171b22", "#eef1f6"),
    "accent": ("#1761d2", "#6aa9ff"),
    "critical": ("#171b22", "#ffffff"),
    "best": ("#0b7f4f", "#43d296"),
    "bound": ("#a85a00", "#ffb454"),
    "move": ("#1761d2", "#6aa9ff"),
    "inherited": ("#8a3fc4", "#c99bf5"),
    "deduced": ("#0a8285", "#45cdd0"),
    "spotlight": ("#d81b74", "#ff6fb0"),
    "cycle": ("#8a3fc4", "#c99bf5"),
    "long_path": ("#b86200", "#ffb454"),
    "overloaded": ("#cc2f2f", "#ff7b72"),
    "overtaken": ("#586271", "#a3adbd"),
}
LIGHT, DARK = (
    Colors(**{name: QColor(pair[mode]) for name, pair in _COLORS.items()}) for mode in range(2)
)
_OUTCOME_COLORS: dict[int, str] = {
    Outcome.WAITING: "muted",
    Outcome.EXPANDED: "accent",
    Outcome.SOLVED: "best",
    Outcome.CYCLE: "cycle",
    Outcome.LONG_PATH: "long_path",
    Outcome.OVERLOADED: "overloaded",
    Outcome.OVERTAKEN: "overtaken",
}

# Petroff's ten colours, which stay apart under colour blindness (arXiv:2107.02270).
_JOB_COLORS = (
    *("#3f90da", "#ffa90e", "#bd1f01", "#94a4a2", "#832db6"),
    *("#a96b59", "#e76300", "#b9ac70", "#717581", "#92dadd"),
)
# Each further ten jobs take the colours again, under another hatching.
_JOB_PATTERNS = (
    Qt.BrushStyle.NoBrush,
    Qt.BrushStyle.BDiagPattern,
    Qt.BrushStyle.HorPattern,
    Qt.BrushStyle.FDiagPattern,
    Qt.BrushStyle.DiagCrossPattern,
    Qt.BrushStyle.VerPattern,
    Qt.BrushStyle.CrossPattern,
)


class Theme(QObject):
    changed = Signal()

    def __init__(self, dark: bool = False, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.dark = dark
        self.scale = 1.0  # of type, lines and spacing
        self.animated = True
        self._fonts: dict[tuple[int, bool], QFont] = {}
        self._measures: dict[tuple[int, bool], Callable[[str], float]] = {}

    @property
    def colors(self) -> Colors:
        return DARK if self.dark else LIGHT

    def set_dark(self, dark: bool) -> None:
        self.dark = dark
        self.changed.emit()

    def set_scale(self, scale: float) -> None:
        self.scale = scale
        self.changed.emit()

    def set_animated(self, animated: bool) -> None:
        if animated != self.animated:
            self.animated = animated
            self.changed.emit()

    def font(self, pixels: float = 13, bold: bool = False) -> QFont:
        """Copy a font that is kept, as Qt must look up the face of every new one."""
        key = max(1, round(pixels * self.scale)), bold
        if key not in self._fonts:
            font = self._fonts[key] = QFont(QGuiApplication.font())
            font.setPixelSize(key[0])
            font.setBold(bold)
        return QFont(self._fonts[key])

    def measure(self, pixels: float = 13, bold: bool = False) -> Callable[[str], float]:
        """Give a function that measures the width of a text in that font, and remembers it."""
        key = max(1, round(pixels * self.scale)), bold
        if key not in self._measures:
            metrics = QFontMetricsF(self.font(pixels, bold))
            # Wrapping Qt's method itself would make PySide load all its signatures.
            self._measures[key] = lru_cache(4096)(lambda text: metrics.horizontalAdvance(text))
        return self._measures[key]

    def pen(
        self, color: QColor, width: float = 1, style: Qt.PenStyle = Qt.PenStyle.SolidLine
    ) -> QPen:
        return QPen(color, width * self.scale, style)

    def outcome_color(self, outcome: int) -> QColor:
        return cast(QColor, getattr(self.colors, _OUTCOME_COLORS[outcome]))


def job_color(job: int) -> QColor:
    return QColor(_JOB_COLORS[job % len(_JOB_COLORS)])


def job_pattern(job: int) -> Qt.BrushStyle:
    return _JOB_PATTERNS[job // len(_JOB_COLORS) % len(_JOB_PATTERNS)]


def blend(color: QColor, other: QColor, share: float) -> QColor:
    """Move `color` that share of the way to `other`."""
    return QColor.fromRgbF(
        color.redF() + (other.redF() - color.redF()) * share,
        color.greenF() + (other.greenF() - color.greenF()) * share,
        color.blueF() + (other.blueF() - color.blueF()) * share,
    )


def text_on(fill: QColor) -> QColor:
    """Give black or white, whichever has the more contrast."""
    luminance = 0.2126 * fill.redF() ** 2.2 + 0.7152 * fill.greenF() ** 2.2
    luminance += 0.0722 * fill.blueF() ** 2.2
    return QColor("#000000" if luminance > 0.18 else "#ffffff")
