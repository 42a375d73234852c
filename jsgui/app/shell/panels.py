"""Every panel, and where it stands at first."""

from enum import Enum, auto

from jsgui.views.common.panel import Panel
from jsgui.views.effort.panel import EffortPanel
from jsgui.views.gantt.panel import GanttPanel
from jsgui.views.graph.panel import GraphPanel
from jsgui.views.incumbents.panel import IncumbentPanel
from jsgui.views.instance_editor.panel import EditorPanel
from jsgui.views.machine.panel import MachinePanel
from jsgui.views.narration.panel import NarrationPanel
from jsgui.views.proof.panel import ProofPanel
from jsgui.views.pseudocode.panel import PseudocodePanel
from jsgui.views.search_map.panel import SearchMapPanel
from jsgui.views.successors.panel import SuccessorPanel
from jsgui.views.tree.panel import TreePanel
from jsgui.views.why.panel import WhyPanel
from jsgui.views.workers.panel import WorkersPanel


class Region(Enum):
    LEFT = auto()
    TOP_RIGHT = auto()
    BOTTOM_MIDDLE = auto()
    BOTTOM_RIGHT = auto()
    STRIP = auto()  # below those four, at full width, and not a dock
    BOTTOM = auto()


# Panels in the same region are tabs, and the first is in front.
PANELS: dict[type[Panel], Region] = {
    TreePanel: Region.LEFT,
    GraphPanel: Region.LEFT,
    EffortPanel: Region.LEFT,
    ProofPanel: Region.LEFT,
    GanttPanel: Region.TOP_RIGHT,
    MachinePanel: Region.TOP_RIGHT,
    EditorPanel: Region.TOP_RIGHT,
    SuccessorPanel: Region.BOTTOM_MIDDLE,
    IncumbentPanel: Region.BOTTOM_MIDDLE,
    WorkersPanel: Region.BOTTOM_MIDDLE,
    WhyPanel: Region.BOTTOM_RIGHT,
    PseudocodePanel: Region.BOTTOM_RIGHT,
    NarrationPanel: Region.STRIP,
    SearchMapPanel: Region.BOTTOM,
}
# For a tab that shares its row with others and with controls.
TAB_TITLES = {GraphPanel.name: "Graph", EffortPanel.name: "Effort"}
