"""Every panel."""

from jsgui.views.common.panel import Panel
from jsgui.views.effort.panel import EffortPanel
from jsgui.views.gantt.panel import GanttPanel
from jsgui.views.graph.panel import GraphPanel
from jsgui.views.incumbents.panel import IncumbentPanel
from jsgui.views.instance_editor.panel import EditorPanel
from jsgui.views.jobs.panel import JobsPanel
from jsgui.views.machine.panel import MachinePanel
from jsgui.views.narration.panel import NarrationPanel
from jsgui.views.proof.panel import ProofPanel
from jsgui.views.pseudocode.panel import PseudocodePanel
from jsgui.views.search_map.panel import SearchMapPanel
from jsgui.views.successors.panel import SuccessorPanel
from jsgui.views.tree.panel import TreePanel
from jsgui.views.why.panel import WhyPanel
from jsgui.views.workers.panel import WorkersPanel

# The narration is a strip below the docks, and the search map a dock of its own below that.
PANELS: tuple[type[Panel], ...] = (
    TreePanel,
    SuccessorPanel,
    EffortPanel,
    ProofPanel,
    JobsPanel,
    GraphPanel,
    MachinePanel,
    EditorPanel,
    GanttPanel,
    IncumbentPanel,
    WorkersPanel,
    WhyPanel,
    PseudocodePanel,
    NarrationPanel,
    SearchMapPanel,
)
# For a tab that shares its row with others and with controls.
TAB_TITLES = {TreePanel.name: "Tree", GraphPanel.name: "Graph"}
