import random

import pytest

from jsgui.problem.instance import Instance
from jsgui.views.common.short_names import LENGTHS, short_names, short_operation_names

MODELS = "VF-2", "VF-3", "UMC-500"
MACHINES = tuple(f"Vertical machining centre Haas {each} in the north hall" for each in MODELS)


def test_names_that_look_alike_show_the_words_in_which_they_differ():
    labels = short_names((*MACHINES, "Saw"), 17)
    assert list(labels.values()) == [*(f"Vertical…{each}…" for each in MODELS), "Saw"]


@pytest.mark.parametrize("most", [3, *LENGTHS[-8:]])
def test_different_names_never_share_a_label(most):
    rng = random.Random(most)
    words = "Mill ", "Mill", "north ", "1", "2", " hall ", "x"
    names = tuple({"".join(rng.choices(words, k=rng.randint(1, 9))): 0 for _ in range(90)})
    labels = short_names(names, most)
    assert len(set(labels.values())) == len(names)
    assert max(map(len, labels.values())) <= most
    assert all(labels[name] == name for name in names if len(name) <= most)


def test_an_operations_label_tells_its_job_and_its_step():
    shop = Instance([[(0, 1), (1, 1)]] * 3, job_names=MACHINES)
    assert short_operation_names(shop, [0, 3], 11) == ["…VF-2….1", "…VF-3….2"]
