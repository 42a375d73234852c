"""One machine: its operations' windows, and Jackson's preemptive schedule."""

from jsgui.views.machine.panel import MachinePanel

__all__ = ["MachinePanel"]
