from itertools import pairwise

import numpy as np
import pytest

from jsgui.study.series import Series
from jsgui.views.study.plot import StudyPlot


@pytest.mark.parametrize("seconds", [(0.0004, 2.0), (0.002, 9.0), (0.00003, 60.0)])
def test_the_labels_of_the_time_axis_stand_apart(qtbot, theme, seconds):
    plot = StudyPlot(theme, "Solved", str, 1)
    qtbot.addWidget(plot)
    plot.show_curves("Solved", {"pidfs": Series(np.array(seconds), np.array([1.0, 5.0]))})
    for width in range(440, 900, 60):
        plot.resize(width, 240)
        plot.grab()
        labels = sorted(plot.scene()._bottom.specs[2], key=lambda label: label[0].left())
        middles = [(box.center().x(), theme.measure(11)(text)) for box, _, text in labels]
        assert len(middles) >= 3
        assert all(b - a >= (v + w) / 2 + 8 for (a, v), (b, w) in pairwise(middles))
