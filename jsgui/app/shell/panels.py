"""Every panel, and where it stands at first."""

from enum import Enum, auto

from jsgui.views.common.panel import Panel
from jsgui.views.effort import EffortPanel
from jsgui.views.gantt import GanttPanel
from jsgui.views.graph import GraphPanel
from jsgui.views.incumbents import IncumbentPanel
from jsgui.views.instance_editor import EditorPanel
from jsgui.views.machine import MachinePanel
from jsgui.views.narration import NarrationPanel
from jsgui.views.proof import ProofPanel
from jsgui.views.pseudocode import PseudocodePanel
from jsgui.views.search_map import SearchMapPanel
from jsgui.views.successors import SuccessorPanel
from jsgui.views.tree import TreePanel
from jsgui.views.why import WhyPanel
from jsgui.views.workers import WorkersPanel


class Place(Enum):
    LEFT = auto()
    TOP_RIGHT = auto()
    BOTTOM_MIDDLE = auto()
    BOTTOM_RIGHT = auto()
    STRIP = auto()  # below those four, at full width, and not a dock
    BOTTOM = auto()


# Panels with the same place are tabs, and the first is in front.
PANELS: dict[type[Panel], Place] = {
    TreePanel: Place.LEFT,
    GraphPanel: Place.LEFT,
    EffortPanel: Place.LEFT,
    ProofPanel: Place.LEFT,
    GanttPanel: Place.TOP_RIGHT,
    MachinePanel: Place.TOP_RIGHT,
    EditorPanel: Place.TOP_RIGHT,
    SuccessorPanel: Place.BOTTOM_MIDDLE,
    IncumbentPanel: Place.BOTTOM_MIDDLE,
    WorkersPanel: Place.BOTTOM_MIDDLE,
    WhyPanel: Place.BOTTOM_RIGHT,
    PseudocodePanel: Place.BOTTOM_RIGHT,
    NarrationPanel: Place.STRIP,
    SearchMapPanel: Place.BOTTOM,
}
# For a tab that shares its row with others and with controls.
TAB_TITLES = {GraphPanel.name: "Graph", EffortPanel.name: "Effort"}
