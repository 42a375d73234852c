"""What two searches show together: one chart, one table, and where they part."""

from jsgui.views.race.chart import RaceChart
from jsgui.views.race.table import RaceTable
from jsgui.views.race.wording import parting_words, position_words, side_color, standing_words

__all__ = [
    "RaceChart",
    "RaceTable",
    "parting_words",
    "position_words",
    "side_color",
    "standing_words",
]
