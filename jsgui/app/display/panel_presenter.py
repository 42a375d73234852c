"""Presents the main window: one or two of its panels, with a clicker's keys."""

from collections.abc import Callable, Sequence
from functools import partial

from jsgui.app.display.headline import Headline
from jsgui.app.display.presenter_mode import PresenterMode
from jsgui.app.shell.window import MainWindow
from jsgui.views.narration.panel import NarrationPanel

# By their keys, from 1 to 9 and then 0.
VIEWS = (
    "tree",
    "gantt",
    "graph",
    "successors",
    "why",
    "machine",
    "pseudocode",
    "overview",
    "incumbents",
    "timeline",
)
FIRST_VIEWS = ("tree", "gantt")
# The Inspect layout has no search to show.
INSPECT_VIEWS = ("gantt", "jobs", "graph", "why", "machine")
MOST_VIEWS = 2
FIGURES = ("Best", "Makespan", "Bound", "Gap", "Nodes")


def digit_of(view: str) -> int:
    return (VIEWS.index(view) + 1) % 10


class PanelPresenter(PresenterMode):
    def __init__(self, window: MainWindow) -> None:
        self._window = window
        super().__init__(window, Headline(window.theme, window.session, self._titles, FIGURES))
        # When set, it gets Page Down (+1) and Page Up (-1), which then do not step.
        self.page_handler: Callable[[int], None] | None = None
        self.views = list(FIRST_VIEWS)
        self._inspect_views = ["gantt"]
        for name in dict.fromkeys((*VIEWS, *INSPECT_VIEWS)):
            title = window.workspace.panels[name].title
            self._add_view(name, title, digit_of(name) if name in VIEWS else "J", self.toggle_view)
        for text, by, key in (("Next", 1, "PgDown"), ("Previous", -1, "PgUp")):
            turn = partial(self.turn_page, by)
            window.menus.add("step", f"{text} step or lesson page", turn, [key])
        self._follow_layout()
        window.workspace.arranged.connect(self._show_actions)
        window.workspace.switched.connect(self._follow_layout)

    def set_views(self, names: Sequence[object]) -> None:
        known = [name for name in names if isinstance(name, str) and name in VIEWS]
        self.views = list(dict.fromkeys(known))[-MOST_VIEWS:] or list(FIRST_VIEWS)
        self._follow_views()

    def toggle_view(self, name: str) -> None:
        """A further view takes the place of the one that has been there longest."""
        workspace = self._window.workspace
        borrowed = workspace.only if self.presenting else None
        views = [each for each in borrowed or self._own_views if each in self._offered]
        views = [each for each in views if each != name] if name in views else [*views, name]
        if workspace.is_inspecting:
            self._inspect_views = views[-MOST_VIEWS:] or [name]
            self._follow_views()
            return
        self.set_views(views or [name])
        if borrowed:
            strips = [each for each in borrowed if each not in VIEWS]
            workspace.show_only([*self.views, *strips])

    def turn_page(self, by: int) -> None:
        playback = self._window.transport
        if self.page_handler is not None:
            self.page_handler(by)
        elif by < 0:
            playback.back()
        elif not playback.at_end:
            playback.forward()

    @property
    def _offered(self) -> Sequence[str]:
        return INSPECT_VIEWS if self._window.workspace.is_inspecting else VIEWS

    @property
    def _own_views(self) -> list[str]:
        return self._inspect_views if self._window.workspace.is_inspecting else self.views

    def _follow_layout(self) -> None:
        self.headline.is_of_schedule = self._window.workspace.is_inspecting
        self.headline.update()
        for name, action in self._view_switches.items():
            action.setVisible(name in self._offered)
        self._follow_views()

    def _follow_views(self) -> None:
        if self.presenting:
            self._stage()
        self._show_actions()

    def _titles(self) -> list[str]:
        session = self._window.session
        name, step = session.instance.name or "Untitled", session.cursor.step
        if self._window.workspace.is_inspecting:
            return [f"{name} ▾"]
        return [f"{name} · {session.settings.algorithm} · step {step:,} ▾"]

    def _stage(self) -> None:
        names = [*sorted(self._own_views, key=self._offered.index), NarrationPanel.name]
        self._window.workspace.set_stage(names if self.presenting else None)

    def _is_shown(self, view: str) -> bool:
        return view in ((self.presenting and self._window.workspace.only) or self._own_views)
