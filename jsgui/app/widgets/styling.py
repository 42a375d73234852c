"""Dresses Qt's own widgets in the theme's colours."""

from typing import Any

import qtawesome
from PySide6.QtGui import QIcon, QPalette
from PySide6.QtWidgets import QApplication, QToolButton, QWidget

from jsgui.problem.resources import resource_path
from jsgui.views.common.theme import Colors, Theme, blend

_STYLE_SHEET = """
QMainWindow::separator {{ background: {grid}; width: 3px; height: 3px; }}
QSplitter::handle {{ background: {grid}; }}
QMainWindow::separator:hover {{ background: {accent}; }}
QMenuBar, QStatusBar {{ background: {panel}; }}
QMenuBar::item {{ padding: 3px 9px; background: transparent; border-radius: 4px; }}
QMenuBar::item:selected {{ background: {grid}; color: {text}; }}
QMenu {{ background: {background}; border: 1px solid {faint}; padding: 4px 0; }}
QMenu::item {{ padding: 4px 24px 4px 8px; }}
QMenu::item:selected {{ background: {tint}; color: {text}; }}
QMenu::item:disabled {{ color: {faint}; }}
QMenu::icon, QMenu::indicator {{ left: 6px; }}
QMenu::separator {{ background: {grid}; height: 1px; margin: 4px 0; }}
QStatusBar {{ border-top: 1px solid {grid}; color: {muted}; }}
QStatusBar::item {{ border: none; }}
QStatusBar QLabel, QLabel#caption {{ color: {muted}; }}
QLabel#caption {{ font-size: 11px; padding-left: 2px; }}
QToolBar#main {{
    background: {panel}; border: none; border-bottom: 1px solid {grid};
    padding: 0 6px 3px 6px; spacing: 2px;
}}
QToolBar#main::separator {{ background: {grid}; width: 1px; margin: 8px 6px 4px 6px; }}
QToolBar#main > QToolButton {{ border: none; border-radius: 6px; padding: 5px; }}
QToolBar#main > QToolButton:hover {{ background: {grid}; }}
QToolBar#main > QToolButton:pressed {{ background: {faint}; }}
QToolBar#main > QToolButton::menu-indicator {{ image: none; }}
QToolBar#main > QToolButton#primary {{ background: {accent}; padding: 5px 10px; }}
QToolBar#main > QToolButton#primary:hover {{ background: {accent_hover}; }}
QToolBar#main > QToolButton#qt_toolbar_ext_button {{ padding: 0; }}
/* The headers have tabs of their own. */
QMainWindow > QTabBar {{ qproperty-drawBase: 0; max-height: 0; }}
QMainWindow > QTabBar::tab {{ height: 0; margin: 0; padding: 0; border: none; color: transparent; }}
#header {{ background: {panel}; }}
#tabs {{ qproperty-drawBase: 0; background: {panel}; }}
#tabs::tab {{
    background: {panel}; color: {muted}; padding: 4px 8px 3px 8px;
    border: none; border-bottom: 2px solid transparent;
}}
#tabs::tab:hover {{ color: {text}; }}
#tabs::tab:selected {{ color: {text}; border-bottom-color: {accent}; }}
QToolButton[autoRaise="true"] {{
    border: 1px solid transparent; border-radius: 4px; padding: 1px 2px;
}}
QToolButton[autoRaise="true"]:hover {{ background: {grid}; }}
QToolButton[autoRaise="true"]::menu-indicator {{ image: none; }}
QToolButton:checked, QToolButton[autoRaise="true"]:checked {{
    background: {tint}; border: 1px solid {accent}; border-radius: 4px;
}}
QToolButton[autoRaise="true"]:focus {{ border: 1px dotted {text}; }}
QCheckBox::indicator:unchecked {{
    background: {background}; border: 1px solid {muted};
    border-radius: 2px; width: 11px; height: 11px;
}}
QHeaderView {{ background: {panel}; }}
QHeaderView::section {{
    background: {panel}; color: {text}; padding: 2px;
    border: none; border-right: 1px solid {grid}; border-bottom: 1px solid {grid};
}}
#notice {{ background: {text}; color: {background}; border-radius: 6px; padding: 7px 12px; }}
QFrame#banner {{ background: {tint}; border-bottom: 1px solid {grid}; }}
#catalogue {{ background: {panel}; border: 1px solid {faint}; }}
#catalogue QTreeView::item {{ padding: 3px; }}
#catalogue QTreeView::item:selected {{ background: {accent}; color: {background}; }}
"""


def dress(window: QWidget, theme: Theme) -> None:
    colors = theme.colors
    QApplication.setPalette(palette(colors))
    names = {name: color.name() for name, color in vars(colors).items()}
    names["accent_hover"] = blend(colors.accent, colors.text, 0.2).name()
    names["tint"] = blend(colors.background, colors.accent, 0.18).name()
    window.setStyleSheet(_STYLE_SHEET.format(**names))
    color_overflow_arrows(window, theme)


def color_overflow_arrows(window: QWidget, theme: Theme) -> None:
    """Qt's own arrow is black in any palette."""
    for button in window.findChildren(QToolButton, "qt_toolbar_ext_button"):
        button.setIcon(icon("chevron-double-right", theme))


def palette(colors: Colors) -> QPalette:
    role = QPalette.ColorRole
    result = QPalette(colors.panel, colors.panel)
    texts = (role.WindowText, role.Text, role.ButtonText, role.ToolTipText)
    for roles, color in (
        (texts, colors.text),
        ((role.Base, role.ToolTipBase, role.HighlightedText), colors.background),
        ((role.Highlight, role.Accent, role.Link, role.LinkVisited), colors.accent),
        ((role.Button,), blend(colors.panel, colors.grid, 0.3)),
        ((role.AlternateBase,), colors.panel),
        ((role.PlaceholderText,), colors.muted),
        ((role.Mid, role.Dark), colors.faint),
        ((role.Midlight,), colors.grid),
    ):
        for each in roles:
            result.setColor(each, color)
    for each in texts:
        result.setColor(QPalette.ColorGroup.Disabled, each, colors.faint)
    return result


def window_icon() -> QIcon:
    return QIcon(str(resource_path("icon.svg")))


def icon(name: str, theme: Theme, **options: Any) -> QIcon:
    """`name` is that of a Material Design icon."""
    colors = {"color": theme.colors.text, "color_disabled": theme.colors.faint}
    return qtawesome.icon(f"mdi6.{name}", **(colors | options))
