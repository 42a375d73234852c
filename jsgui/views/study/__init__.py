"""A study's tables and plots."""

from jsgui.views.study.plot import StudyPlot
from jsgui.views.study.sheets import contest_sheet, family_sheet, run_sheet
from jsgui.views.study.table import SheetTable

__all__ = ["SheetTable", "StudyPlot", "contest_sheet", "family_sheet", "run_sheet"]
