"""The View and Panels menus: what each panel can do, and how the window looks."""

from functools import partial

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QActionGroup, QGuiApplication

from jsgui.app.shell.window import MainWindow

SCHEMES = ("system", "light", "dark")
WAY_BACK = "Esc, X or a double click brings the other panels back."


def system_is_dark() -> bool:
    return QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark


class ViewMenu(QObject):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window, menus, workspace = window, window.menus, window.workspace
        for name, panel in workspace.panels.items():
            submenu = menus.add_submenu("panel actions", panel.title)
            menus.add(submenu, "Go to this panel", partial(workspace.go_to, name))
            menus.add(submenu, "Close this panel", partial(workspace.set_open, name, False))
            submenu.addSeparator()
            submenu.addActions(panel.menu)
        menus.add("layout", "&Fit every view", self._fit, ["Z"], "fit-to-screen-outline")
        tip = "The panel that you last clicked in. A double click on it does the same"
        menus.add(
            "layout", "&Maximise or restore the panel", self._maximise, ["X"], "arrow-expand", tip
        )
        tip = "Give each panel a title bar to drag it by"
        menus.add_switch("layout", "&Rearrange panels", False, workspace.set_movable, tip)
        self._add_appearance()
        workspace.arranged.connect(self._tell_the_way_back)

    def set_scheme(self, scheme: str) -> None:
        self.scheme = scheme
        self._schemes.actions()[SCHEMES.index(scheme)].setChecked(True)
        dark = system_is_dark() if scheme == "system" else scheme == "dark"
        if dark != self._window.theme.dark:
            self._window.theme.set_dark(dark)

    def set_animated(self, animated: bool) -> None:
        self._motion.setChecked(animated)
        self._window.theme.set_animated(animated)

    def _add_appearance(self) -> None:
        menus, theme = self._window.menus, self._window.theme
        self._schemes = QActionGroup(self)
        for scheme, text in zip(
            SCHEMES, ("Colours of the s&ystem", "L&ight", "&Dark"), strict=True
        ):
            action = menus.add("appearance", text, partial(self.set_scheme, scheme))
            action.setCheckable(True)
            self._schemes.addAction(action)
        own = "dark" if theme.dark else "light"
        self.set_scheme("system" if theme.dark == system_is_dark() else own)
        QGuiApplication.styleHints().colorSchemeChanged.connect(self._follow_system)
        tip = "Let bars and successors glide to their new places"
        self._motion = menus.add_switch(
            "motion", "&Animation", theme.animated, theme.set_animated, tip
        )

    def _follow_system(self) -> None:
        self.set_scheme(self.scheme)

    def _tell_the_way_back(self) -> None:
        if self._window.workspace.maximised:
            self._window.notify(WAY_BACK)
        elif self._window.statusBar().currentMessage() == WAY_BACK:
            self._window.statusBar().clearMessage()

    def _maximise(self) -> None:
        workspace = self._window.workspace
        if workspace.active is not None and workspace.active.name in workspace.docks:
            workspace.toggle_maximised(workspace.active.name)

    def _fit(self) -> None:
        for panel in self._window.workspace.visible:
            panel.fit()
