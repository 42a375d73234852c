"""The choice of layout, and remembering the user's own with the theme."""

from functools import partial

from PySide6.QtCore import QByteArray, QObject

from jsgui.app.display.panel_presenter import PanelPresenter
from jsgui.app.display.view_menu import SCHEMES, ViewMenu
from jsgui.app.shell.arrangement import LAYOUTS, SEARCH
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
            name: menus.add(
                "layouts",
                f"{layout.title} layout",
                partial(window.workspace.switch, name),
                [f"Alt+{number}"],
                tip=layout.purpose,
            )
            for number, (name, layout) in enumerate(LAYOUTS.items(), 1)
        }
        exclusive(window, self._choices.values())
        window.workspace.switched.connect(self._show_choice)
        self._show_choice()
        menus.add("layout", "Reset the &layout", window.workspace.adopt)
        tip = "Go back to the first layout, colours, animation and presented views"
        menus.add("motion", "Reset layout and loo&k", self._reset, tip=tip)
        self._recall()
        window.closing.connect(self._remember)

    def _show_choice(self) -> None:
        self._choices[self._window.workspace.layout_name].setChecked(True)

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
        """Only the Search layout is kept."""
        window, layout = self._window, self._window.workspace.own_layout(SEARCH)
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
        self._window.workspace.adopt()
