"""The choice of layout, and remembering the user's own with the theme."""

from functools import partial

from PySide6.QtCore import QByteArray, QObject

from jsgui.app.display.panel_presenter import PanelPresenter
from jsgui.app.display.view_menu import SCHEMES, ViewMenu
from jsgui.app.shell.arrangement import LAYOUTS
from jsgui.app.shell.window import MainWindow
from jsgui.app.shell.workspace import DockState
from jsgui.views.common.actions import exclusive


class Layouts(QObject):
    def __init__(
        self,
        window: MainWindow,
        view_menu: ViewMenu,
        presenter: PanelPresenter,
    ) -> None:
        super().__init__(window)
        self._window, self._view_menu, menus = window, view_menu, window.menus
        self._presenter = presenter
        self._choices = {
            name: menus.add("layouts", f"{title} layout", partial(self.show, name), tip=purpose)
            for name, (title, purpose, _) in LAYOUTS.items()
        }
        exclusive(window, self._choices.values())
        self._left: dict[str, DockState] = {}  # how the user had arranged the other layouts
        menus.add("layout", "Reset the &layout", self._reset_layout)
        tip = "Go back to the first layout, colours, animation and presented views"
        menus.add("motion", "Reset layout and loo&k", self._reset, tip=tip)
        self._recall()
        window.closing.connect(self._remember)

    def show(self, name: str) -> None:
        workspace = self._window.workspace
        self._choices[name].setChecked(True)
        if name != workspace.layout_name:
            self._left[workspace.layout_name] = workspace.own_layout()
            workspace.adopt(name)
            if name in self._left and workspace.stage is None:
                workspace.set_layout(self._left.pop(name))

    def _recall(self) -> None:
        window, get = self._window, self._window.preferences.get
        if (scheme := get("scheme", "")) in SCHEMES:
            self._view_menu.set_scheme(scheme)
        self._view_menu.set_animated(get("animation", window.theme.animated))
        self._presenter.set_views(get("presented", list[object]()))
        self._presenter.set_zoom(get("zoom", 1.0))
        opened = get("opened", dict[str, bool]())
        usable = all(isinstance(each, bool) for each in opened.values())
        if usable and any(opened.get(name) for name in window.workspace.panels):
            docks = QByteArray.fromBase64(get("docks", "").encode(errors="replace"))
            window.workspace.set_layout(DockState(docks, opened))
            if not get("knows-layouts", False):
                window.notify("Your layout is kept. View > Reset the layout shows the new one.")

    def _remember(self) -> None:
        """Only the Search layout is kept, as the window always opens with it."""
        window, workspace = self._window, self._window.workspace
        layout = (
            workspace.own_layout() if workspace.layout_name == "search" else self._left["search"]
        )
        for name, value in {
            "scheme": self._view_menu.scheme,
            "animation": window.theme.animated,
            "presented": self._presenter.views,
            "zoom": self._presenter.zoom,
            "knows-layouts": True,
            "opened": layout.opened,
            "docks": bytes(layout.docks.toBase64().data()).decode(),
        }.items():
            window.preferences.set(name, value)

    def _reset(self) -> None:
        self._view_menu.set_scheme("system")
        self._view_menu.set_animated(True)
        self._presenter.set_views([])
        self._presenter.set_zoom(1.0)
        self._reset_layout()

    def _reset_layout(self) -> None:
        self._window.workspace.adopt(self._window.workspace.layout_name)
