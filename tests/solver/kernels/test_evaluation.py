from jsgui import Instance
from jsgui.solver.kernels.evaluation import probe_bound
from jsgui.solver.recording.replay import Replayer
from jsgui.solver.search import Search
from jsgui.solver.settings import Settings
from tests.solver.kernels.by_hand import OneMachine

# With an interruption: a runs 0–1, b 1–3, a 3–12. So f_PS = max(3 + 12, 12 + 4) = 16.
# Without: a first takes 10 + 2 + 12 = 24, and b first takes 1 + 2 + 10 + 4 = 17.
CLOSE = {"a": (0, 10, 4), "b": (1, 2, 12)}


def test_f_is_is_the_least_limit_that_the_rules_cannot_refute():
    # The limit 16 rules out both orders. The limit 17 leaves b first.
    shop = OneMachine("pairs", **CLOSE).against(99)
    assert shop.status["bound"] == 16
    assert probe_bound(shop.graph)
    assert shop.status["bound"] == 17


def test_what_a_probe_deduces_never_reaches_the_node():
    shop = OneMachine("pairs", **CLOSE).against(99)
    probe_bound(shop.graph)
    assert (shop.arcs, shop.heads, shop.status["upper"]) == ({}, {"a": 0, "b": 1}, 99)


def test_without_inference_f_is_is_f_ps():
    shop = OneMachine("off", **CLOSE).against(99)
    probe_bound(shop.graph)
    assert shop.status["bound"] == 16


def test_the_bisection_tries_its_low_end_and_then_halves():
    # On M0, a = (0, 10, 8) and b = (4, 2, 12). f_PS = 12 + 8 = 20, and b first takes 24, as does a.
    # The durations add up to 36, so f_IS lies in [20, 36]. After 20 is refuted, the middles are
    # (21 + 36) // 2 = 28, (21 + 28) // 2 = 24, (21 + 24) // 2 = 22, and (23 + 24) // 2 = 23.
    instance, settings = Instance([[(0, 10), (1, 8)], [(2, 4), (0, 2), (3, 12)]]), Settings()
    record = Search(instance, settings).run(1)
    probes = [
        (each.limit, each.refuted) for each in Replayer(record.start, settings).probes(record, 0)
    ]
    assert probes == [(20, True), (28, False), (24, False), (22, True), (23, True)]
    assert record.root_lower == 24
