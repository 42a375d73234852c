"""The font that ships with jsgui, so that text is as wide on every machine."""

from functools import cache

from PySide6.QtGui import QFont, QFontDatabase, QGuiApplication
from PySide6.QtWidgets import QApplication

from jsgui.problem.resources import resource_path

FAMILY = "DejaVu Sans"
POINTS = 9  # in a picture; the window takes the desktop's size


def use_shipped_font() -> None:
    """For a script that the font lacks, Qt falls back on the system's fonts."""
    _register()
    font = QFont(FAMILY, QGuiApplication.font().pointSize())
    if QGuiApplication.platformName() == "offscreen":
        # A picture must not depend on how this machine likes its letters.
        font.setPointSize(POINTS)
        font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
        font.setStyleStrategy(QFont.StyleStrategy.NoSubpixelAntialias)
    else:
        font.setHintingPreference(QFont.HintingPreference.PreferVerticalHinting)  # keeps widths
    if font != QGuiApplication.font():
        QApplication.setFont(font)


@cache
def _register() -> None:
    for file in sorted(resource_path("fonts").glob("*.ttf")):
        QFontDatabase.addApplicationFont(str(file))
