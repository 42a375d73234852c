from jsgui import Instance
from jsgui.solver import buffers
from jsgui.solver.codes import Outcome
from jsgui.solver.kernels.evaluation import evaluate
from jsgui.solver.start import Start
from tests.solver.kernels.by_hand import OneMachine


def test_a_job_gives_heads_and_tails():
    # Durations 3, 2, 4: heads are 0, 3, 3 + 2, and tails are 2 + 4, 4, 0.
    graph = buffers.root_graph(Start(Instance([[(0, 3), (1, 2), (2, 4)]])), "off")
    assert evaluate(graph, 100, 0)
    assert graph.time.tolist() == [[0, 3, 5], [6, 4, 0]]


def test_an_operation_waits_for_all_its_machine_predecessors_in_head_order():
    # a and b must precede c. a runs from 0 to 3, then b from 3 to 7: later than b's own 1 + 4.
    shop = OneMachine("pairs", a=(0, 3, 10), b=(1, 4, 10), c=(5, 6, 0)).against(20)
    assert set(shop.arcs) == {"ac", "bc"}
    assert shop.heads == {"a": 0, "b": 1, "c": 7}
    # The rise passes down c's job, to the last operation of all: 7 + 6.
    assert shop.graph.time[0, -1] == 13


def test_tails_mirror_heads():
    shop = OneMachine("pairs", a=(10, 3, 0), b=(10, 4, 1), c=(0, 6, 5)).against(20)
    assert set(shop.arcs) == {"ca", "cb"}
    assert shop.tails == {"a": 0, "b": 1, "c": 7}


def test_a_path_as_long_as_ub_prunes():
    # 2 + 3 + 4 = 9, which beats 10 but not 9.
    assert OneMachine("off", a=(2, 3, 4)).against(10).status["verdict"] == Outcome.WAITING
    assert OneMachine("off", a=(2, 3, 4)).against(9).status["verdict"] == Outcome.LONG_PATH
