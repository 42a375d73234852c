import random
from itertools import pairwise

import numpy as np

from jsgui.problem.instance import Instance
from jsgui.solver.recording.trace import NodeGraph
from jsgui.state.subject.jackson import preemptive


def test_the_pieces_are_a_schedule_whose_value_is_the_total_of_its_load():
    rng = random.Random(1)
    for _ in range(300):
        count = rng.randint(1, 8)
        instance = Instance([[(0, rng.randint(0, 5))] for _ in range(count)])
        time = np.array([[rng.randint(0, 12) for _ in range(count)] for _ in range(2)])
        jackson = preemptive(NodeGraph(instance, time, np.zeros((count, 1), np.int64)), 0)
        assert all(one.end <= other.start for one, other in pairwise(jackson.pieces))
        for row, window in enumerate(jackson.windows):
            own = [piece for piece in jackson.pieces if piece.row == row]
            assert own[0].start >= window.head
            assert sum(piece.end - piece.start for piece in own) == window.duration
        value = max(piece.end + jackson.windows[piece.row].tail for piece in jackson.pieces)
        assert jackson.load.total == value
