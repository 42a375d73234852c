"""Batches of runs, and their tables. What is exported here loads no Qt, Numba or SciPy."""

from jsgui.study.folder import Study, load_study
from jsgui.study.manifest import Member, Plan
from jsgui.study.results import Row
from jsgui.study.series import Series, gap_over_time, proved_over_time
from jsgui.study.summary import Contest, contests, family_lines

__all__ = [
    "Contest",
    "Member",
    "Plan",
    "Row",
    "Series",
    "Study",
    "contests",
    "family_lines",
    "gap_over_time",
    "load_study",
    "proved_over_time",
]
