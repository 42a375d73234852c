"""Preset layouts, and remembering the user's own with the theme."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QByteArray, QObject

from jsgui.app.display.presenter_mode import PresenterMode
from jsgui.app.display.view_menu import SCHEMES, ViewMenu
from jsgui.app.shell.window import MainWindow
from jsgui.app.shell.workspace import Layout

PRESETS = {
    "&Learn": (
        "The tree, the pseudocode and the schedule",
        ("tree", "pseudocode", "gantt", "narration"),
    ),
    "&Explore": (
        "The shape of a large search, and its progress",
        ("tree", "overview", "gantt", "narration", "timeline"),
    ),
    "&Inspect": (
        "One node: its reasons and its graph",
        ("tree", "why", "graph", "narration"),
    ),
}


class Layouts(QObject):
    def __init__(
        self,
        window: MainWindow,
        view_menu: ViewMenu,
        presenter: PresenterMode,
        compare: Callable[[], None],
    ) -> None:
        super().__init__(window)
        self._window, self._view_menu, menus = window, view_menu, window.menus
        self._presenter = presenter
        presets = menus.add_submenu("layout", "Preset lay&outs")
        for text, (tip, names) in PRESETS.items():
            menus.add(presets, text, partial(window.workspace.adopt, names), tip=tip)
        tip = "Two searches side by side, in a window of their own"
        menus.add(presets, "&Compare", compare, tip=tip)
        menus.add("layout", "Reset the &layout", partial(window.workspace.adopt, None))
        tip = "Go back to the first layout, colours, animation and presented views"
        menus.add("motion", "Reset layout and loo&k", self._reset, tip=tip)
        self._recall()
        window.closing.connect(self._remember)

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
            window.workspace.set_layout(Layout(docks, opened))
            if opened.keys() < window.workspace.panels.keys():
                window.notify("Your layout is kept. View > Reset the layout shows the new one.")

    def _remember(self) -> None:
        window, layout = self._window, self._window.workspace.own_layout()
        for name, value in {
            "scheme": self._view_menu.scheme,
            "animation": window.theme.animated,
            "presented": self._presenter.views,
            "zoom": self._presenter.zoom,
            "opened": layout.opened,
            "docks": bytes(layout.docks.toBase64().data()).decode(),
        }.items():
            window.preferences.set(name, value)

    def _reset(self) -> None:
        self._view_menu.set_scheme("system")
        self._view_menu.set_animated(True)
        self._presenter.set_views([])
        self._presenter.set_zoom(1.0)
        self._window.workspace.adopt(None)
