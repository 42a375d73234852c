"""Chooses what is searched and how: the instance, the algorithm and the inference level."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QToolBar

from jsgui.app.shell.arrangement import SEARCH
from jsgui.app.shell.window import MainWindow
from jsgui.app.widgets.instance_picker import InstancePicker
from jsgui.app.widgets.setting_picker import Captioned, SettingPicker
from jsgui.solver.settings import ALGORITHMS, INFERENCE_LEVELS
from jsgui.solver.strategy import STRATEGIES
from jsgui.state.words.glossary import meaning

ALGORITHM_TIPS = {name: meaning(name) for name in ALGORITHMS}
ALGORITHM_TITLES = {name: STRATEGIES[name].title for name in ALGORITHMS}
INFERENCE_TIPS = {level: meaning(f"inference {level}") for level in INFERENCE_LEVELS}


class RunControls(QObject):
    def __init__(self, window: MainWindow, open_instance: Callable[[Path], None]) -> None:
        super().__init__(window)
        self._window, self._session, menus = window, window.session, window.menus
        self.picker = InstancePicker()
        self.picker.picked.connect(lambda entry: open_instance(entry.path))
        pick = menus.add("new", "Pick an &instance…", self._pick, ["Ctrl+I"], "magnify")
        self.algorithm = SettingPicker(
            menus,
            menus.add_submenu("settings", "&Algorithm"),
            ALGORITHM_TIPS,
            lambda name: self._change(algorithm=name),
            ALGORITHM_TITLES,
        )
        self.inference = SettingPicker(
            menus,
            menus.add_submenu("settings", "&Inference level"),
            INFERENCE_TIPS,
            lambda level: self._change(inference=level),
        )
        self.choices = [pick, self.algorithm.entry, self.inference.entry]
        self._session.run_changed.connect(self._show_run)
        self._show_run()

    def fill(self, toolbar: QToolBar) -> None:
        self.handles = [
            toolbar.addWidget(Captioned("Instance", self.picker)),
            toolbar.addWidget(Captioned("Algorithm", self.algorithm)),
            toolbar.addWidget(Captioned("Inference", self.inference)),
        ]
        self.inference_handle = self.handles[-1]

    def _pick(self) -> None:
        self._window.workspace.switch(SEARCH)  # its toolbar has the picker
        self.picker.showPopup()

    def _change(self, **changes: Any) -> None:
        settings = replace(self._session.settings, **changes)
        if settings != self._session.settings:
            self._session.change_settings(settings)

    def _show_run(self) -> None:
        self.picker.show_instance(self._session.instance)
        self.algorithm.show_value(self._session.settings.algorithm)
        self.inference.show_value(self._session.settings.inference)
