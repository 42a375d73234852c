"""The instance editor's entries in the menus."""

from functools import partial

from PySide6.QtCore import QObject

from jsgui.app.editing.unsaved_edits import UnsavedEdits
from jsgui.app.shell.window import MainWindow
from jsgui.problem.instance import Instance
from jsgui.views.gantt.panel import GanttPanel
from jsgui.views.instance_editor.dialogs import ask_for_random
from jsgui.views.instance_editor.panel import EditorPanel


class InstanceActions(QObject):
    def __init__(self, window: MainWindow, editor: EditorPanel, edits: UnsavedEdits) -> None:
        super().__init__(window)
        self._window, self._editor, self._edits = window, editor, edits
        ask, add = partial(ask_for_random, window, self._load), window.menus.add
        add("new", "&New random instance…", ask, ["Ctrl+N"], "dice-multiple-outline")
        add("save", "Save the instance…", edits.save, tip="As standard text, CSV or JSON")
        add("edit", "&Edit the instance", self._go_to_editor, icon="table-edit")
        editor.save_requested.connect(edits.save)
        editor.applied.connect(self._uncover_chart)

    def _load(self, instance: Instance) -> None:
        def load() -> None:
            self._window.session.load_instance(instance)
            self._window.workspace.set_open(EditorPanel.name, True)

        self._edits.guard(load)

    def _uncover_chart(self) -> None:
        workspace = self._window.workspace
        if workspace.in_front_of(GanttPanel.name) is self._editor:
            workspace.go_to(GanttPanel.name)

    def _go_to_editor(self) -> None:
        self._window.workspace.set_open(EditorPanel.name, True)
        self._editor.begin_editing()
