import pytest

from jsgui.problem.resequence import move_operation
from jsgui.problem.schedule import Schedule
from jsgui.views.instance_editor.panel import EditorPanel


@pytest.fixture
def edit_instance():
    def edit(window, text="77"):
        model = window.workspace.panel(EditorPanel).model
        assert model.setData(model.index(0, 3), text)

    return edit


@pytest.fixture
def edit_schedule():
    """Moves an operation of the best schedule to the front of its machine, and gives the result."""

    def edit(window):
        document, best = window.session.schedule_document, window.session.moment.incumbent.schedule
        moves = (move_operation(best, order[1], 0) for order in best.sequences)
        moved = next(each for each in moves if isinstance(each, Schedule))
        document.load(best, label="Schedule no. 1")
        document.edit(moved, "move")
        return moved

    return edit
