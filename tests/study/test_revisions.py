"""A change to an algorithm's results must raise its revision, so that a resumed study can tell.

tests/released/test_trees.py holds the other algorithms to their first revision.
"""

import pytest

from jsgui import read, solve
from jsgui.study.manifest import REVISIONS

# For each revision and shop: the makespan, the lower bound, and the expanded and generated nodes.
HYBRID = {2: {"la16": (945, 945, 85, 169), "la21": (1046, 1034, 3000, 6001)}}


@pytest.mark.parametrize("name", ["la16", "la21"])
def test_the_hybrid_gives_the_results_of_its_revision(kernels, name):
    result = solve(read(name), "hybrid", node_limit=3000, seed=3, threads=1)
    found = result.makespan, result.lower_bound, result.expanded, result.generated
    assert found == HYBRID[REVISIONS["hybrid"]][name]
