"""The Instance panel."""

from collections.abc import Callable

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QAction, QPainter
from PySide6.QtWidgets import QLabel, QMenu, QSizePolicy, QToolBar, QToolButton

from jsgui.problem.errors import InputError
from jsgui.state.editing.instance_table import InstanceTable
from jsgui.state.editing.table_cells import Column
from jsgui.state.session.session import Session
from jsgui.state.words.terms import counted
from jsgui.views.common.actions import add_action
from jsgui.views.common.session_panel import SessionPanel
from jsgui.views.common.theme import Theme
from jsgui.views.instance_editor import dialogs
from jsgui.views.instance_editor.model import TableModel
from jsgui.views.instance_editor.picture import paint_table
from jsgui.views.instance_editor.table import TableView


class EditorPanel(SessionPanel):
    name = "editor"
    title = "Instance"

    save_requested = Signal()
    applied = Signal()

    def __init__(self, session: Session, theme: Theme) -> None:
        super().__init__(session, theme)
        self.document = session.instance_document
        self.model = TableModel(self.document, theme)
        self.table = TableView(self.model, theme)
        self.caption = QLabel(wordWrap=True, textFormat=Qt.TextFormat.PlainText, margin=4)
        self.caption.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self._refusal = ""
        self._make_actions()
        self._column.addWidget(self.caption)
        self.set_body(self.table)
        self.model.refused.connect(self._describe)
        self.document.changed.connect(self._describe)
        theme.changed.connect(self._dress)
        session.run_changed.connect(self.table.clearSelection)
        session.focus.changed.connect(self._follow_pick)
        self.table.selectionModel().selectionChanged.connect(self._pick)
        self._describe()

    def begin_editing(self) -> None:
        self.table.setFocus()
        self.table.go_to(self.table.row, self.table.selected()[1][0])

    def paint_picture(self, painter: QPainter) -> None:
        first = max(0, self.table.rowAt(0))
        paint_table(painter, self.picture_size(), self.model, first, self.theme)

    def _make_actions(self) -> None:
        make, table = self._action, self.table
        self._edits = [
            # A Mac has no Insert key, so this action has a second one.
            make(
                "Add an operation",
                self._add_operation,
                "Below the current one",
                "Ins Ctrl+Shift+J",
            ),
            make("Add a job", self._add_job, "At the end of the table", "Ctrl+J"),
            make("Remove the operations", self._remove_operations, "The selected rows", "Del"),
            make("Remove the jobs", self._remove_jobs, "The selected rows' jobs", "Ctrl+Del"),
            make("Name the operation…", self._name_operation, "In place of its step number"),
            make("Rename the job…", self._rename_job, "The current row's job"),
            make("Rename the machine…", self._rename_machine, "The current row's machine"),
            make("Rename the instance…", self._rename, "Its name in titles and files"),
            make("Copy the cells", table.copy, "For a spreadsheet (Ctrl+C)"),
            make("Paste cells", table.paste, "From the selected cell on (Ctrl+V)"),
        ]
        table.addActions(self._edits)
        self.apply = make("Apply the edits", self._apply, "Start a new search with them", "F6")
        self.revert = make("Revert the edits", self._revert, "Back to the searched instance")
        self.save = make("Save the table…", self.save_requested.emit, "As text, CSV or JSON")
        self.menu = [*self._edits, self.apply, self.revert, self.save]
        menu = QMenu("Edit", self)
        menu.setToolTipsVisible(True)
        menu.addActions([*self._edits, self.revert, self.save])
        menu.menuAction().setToolTip("Remove, rename, copy, paste and save")
        bar = QToolBar()
        bar.setContentsMargins(0, 0, 0, 0)
        buttons = {"+ Operation": self._edits[0], "+ Job": self._edits[1]}
        buttons |= {"Edit": menu.menuAction(), "Apply": self.apply}
        for text, action in buttons.items():
            button = QToolButton(autoRaise=True)
            button.setText(text)
            button.setToolTip(action.toolTip())
            button.setAccessibleName(action.text())
            button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            if action.menu():
                button.setMenu(menu)
                button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
            button.clicked.connect(action.trigger)
            action.enabledChanged.connect(button.setEnabled)
            bar.addWidget(button)
        self.controls.addWidget(bar)

    def _action(self, text: str, do: Callable[[], object], tip: str, keys: str = "") -> QAction:
        tip = f"{text.rstrip('…')}. {tip}"
        action = add_action(self, text, self.table.commit, keys.split(), tip)
        action.triggered.connect(lambda: do())
        return action

    def _add_operation(self) -> None:
        row = self.table.row
        if self.model.attempt("add an operation", lambda table: table.with_operation_after(row)):
            self.table.go_to(row + 1, Column.MACHINE)
            self.table.setFocus()

    def _add_job(self) -> None:
        if self.model.attempt("add a job", InstanceTable.with_new_job):
            self.table.go_to(len(self.document.table.rows) - 1, Column.MACHINE)
            self.table.setFocus()

    def _remove_operations(self) -> None:
        rows = self.table.selected()[0]
        self._remove(rows, counted(len(rows), "operation"))

    def _remove_jobs(self) -> None:
        table, rows = self.document.table, self.table.selected()[0]
        first, last = (table.rows[row].job for row in (rows[0], rows[-1]))
        words = first if first == last else f"{first} to {last}"
        self._remove(range(table.jobs[first].start, table.jobs[last].stop), words)

    def _remove(self, rows: range, words: str) -> None:
        if self.model.attempt(f"remove {words}", lambda table: table.without(rows)):
            self.table.go_to(rows[0])

    def _name_operation(self) -> None:
        row, table = self.table.row, self.document.table
        self._ask_name(
            "operation", table.rows[row].name, lambda text: table.with_operation_renamed(row, text)
        )

    def _rename_job(self) -> None:
        old = self.document.table.rows[self.table.row].job
        self._ask_name("job", old, lambda text: self.document.table.with_job_renamed(old, text))

    def _rename_machine(self) -> None:
        old = self.document.table.rows[self.table.row].machine
        self._ask_name(
            "machine", old, lambda text: self.document.table.with_machine_renamed(old, text)
        )

    def _rename(self) -> None:
        self._ask_name(
            "instance", self.document.table.name, lambda text: self.document.table.renamed(text)
        )

    def _ask_name(self, noun: str, old: str, rename: Callable[[str], InstanceTable]) -> None:
        def use(text: str) -> None:
            self.document.edit(rename(text), f"rename {old or 'the ' + noun}")

        dialogs.ask_for_name(self.window(), f"Rename the {noun}", old, use)

    def _apply(self) -> None:
        try:
            self.document.apply()
        except InputError as error:
            self._describe(f"Cannot apply the edits: {error}.")
        else:
            self.applied.emit()

    def _revert(self) -> None:
        self.document.revert()
        self.table.clearSelection()

    def _describe(self, refusal: str = "") -> None:
        table, applied = self.document.table, self.document.applied
        self.apply.setEnabled(not applied)
        self.revert.setEnabled(not applied)
        size = f"{counted(len(table.jobs), 'job')}, {counted(len(table.machines), 'machine')}"
        parts = [f"{table.name[:60]}: {size}, {counted(len(table.rows), 'operation')}."]
        if not applied:
            parts.append("Edited: Apply (F6) shows it in the other panels.")
        elif self.document.unsaved is table:
            parts.append("Not saved.")
        else:
            parts += self.document.notes
        self._refusal = refusal
        self.caption.setText(refusal or " ".join(parts))
        self._dress()

    def _dress(self) -> None:
        colors = self.theme.colors
        color = colors.overloaded if self._refusal else colors.muted
        self.caption.setFont(self.theme.font(12, bold=bool(self._refusal)))
        self.caption.setStyleSheet(f"color: {color.name()}")

    def _pick(self) -> None:
        table = self.table
        if table.hasFocus() and table.selectionModel().hasSelection() and self.document.applied:
            self.session.focus.pick(table.row)

    def _follow_pick(self) -> None:
        picked = self.session.focus.picked
        if picked is None or not self.isVisible() or self.table.hasFocus():
            return
        if picked != self.table.currentIndex().row() and self.document.applied:
            self.table.go_to(picked)
