"""The Help menu. Its list of keys is made from the actions, so it cannot go out of date."""

from html import escape

from PySide6.QtCore import QObject, QSize, Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QMenu, QTextBrowser, QVBoxLayout

from jsgui.app.help.glossary_dialog import GlossaryDialog
from jsgui.app.shell.frame import Frame
from jsgui.app.widgets.menus import actions_in
from jsgui.study.manifest import this_release

ABOUT = """<h2>jsgui {version}</h2>
<p>See an exact job shop scheduling search, step by step.</p>
<p>The searches are those of Mencía, Sierra and Varela (2013), which extend the branch and bound
of Brucker, Jurisch and Sievers (1994). The bound f<sub>IS</sub> and all tie-breaks are our
reconstruction.</p><p>MIT licence.</p>"""


def key_groups(window: Frame) -> dict[str, dict[str, list[str]]]:
    """Return the keys of each action that has any, by menu and by panel."""
    panels = window.menus.menu_of("panel actions")
    submenus = [action.menu() for action in panels.actions()]
    menus = [menu for menu in (*window.menus.top, *submenus) if menu is not panels]
    native = QKeySequence.SequenceFormat.NativeText
    groups = {
        menu.menuAction().iconText(): {
            action.iconText().rstrip("…"): [key.toString(native) for key in action.shortcuts()]
            for action in actions_in(menu)
            if action.shortcuts()
        }
        for menu in menus
        if isinstance(menu, QMenu)
    }
    return {title: keys for title, keys in groups.items() if keys}


class HelpMenu(QObject):
    def __init__(self, window: Frame) -> None:
        super().__init__(window)
        self._window = window
        window.menus.add("help", "&Keys", self._show_keys, ["?", "F1"], "keyboard-outline")
        window.menus.add("help", "&Glossary", self._show_glossary, ["Ctrl+G"], "book-alphabet")
        window.menus.add("about", "&About jsgui", self._show_about)

    def _show_keys(self) -> None:
        columns, heights = ["", ""], [0, 0]
        groups = key_groups(self._window)
        for title, rows in sorted(groups.items(), key=lambda group: -len(group[1])):
            side = heights.index(min(heights))
            heights[side] += len(rows) + 2
            columns[side] += f"<tr><td colspan=2 style='padding-top: 10px'><h3>{escape(title)}</h3>"
            for text, keys in rows.items():
                names = " or ".join(f"<b>{escape(key)}</b>" for key in keys)
                columns[side] += f"<tr><td style='padding-right: 14px'>{names}"
                columns[side] += f"<td style='white-space: pre-wrap'>{escape(text)}"
        cells = "".join(f"<td><table cellspacing=3>{column}</table></td>" for column in columns)
        note = "Most keys of a panel work once you have clicked in it."
        self._show_page("Keys", f"{note}<table width=100%><tr>{cells}</tr></table>", 880, 640)

    def _show_glossary(self) -> None:
        shown = [each for each in self._window.findChildren(GlossaryDialog) if each.isVisible()]
        dialog = shown[0] if shown else GlossaryDialog(self._window)
        dialog.show()
        dialog.activateWindow()

    def _show_about(self) -> None:
        self._show_page("About jsgui", ABOUT.format(version=this_release()), 480, 280)

    def _show_page(self, title: str, html: str, width: int, height: int) -> None:
        dialog = QDialog(self._window)
        dialog.setWindowTitle(title)
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        page = QTextBrowser()
        page.setAccessibleName(title)
        page.document().setDocumentMargin(12)
        page.setHtml(html)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.rejected.connect(dialog.reject)
        column = QVBoxLayout(dialog)
        column.addWidget(page)
        column.addWidget(buttons)
        dialog.resize(QSize(width, height).boundedTo(self._window.screen().availableSize() * 0.92))
        dialog.open()
