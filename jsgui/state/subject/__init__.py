"""A subject is what the panels show: a set of fixed arcs on an instance, and all that follows.

The trail of its evaluation decides what happened, and this package extracts the witness. A claim
rests on facts, and each fact has an answer in the lineage, down to the instance and the fixed arcs.

The names below are the solver's types that a subject hands out. Panels take them from here.
"""

from jsgui.solver.codes import HEAD, PRUNES, TAIL, Rule
from jsgui.solver.recording.record import Move
from jsgui.solver.recording.trace import Deduction, NodeGraph, Probe, Rise

__all__ = ["HEAD", "PRUNES", "TAIL", "Deduction", "Move", "NodeGraph", "Probe", "Rise", "Rule"]
