import pytest

from jsgui.problem.instance import Instance
from jsgui.study.folder import load_study
from jsgui.study.ledger import open_ledger
from jsgui.study.manifest import Member, Plan, fingerprint


@pytest.fixture
def members():
    """Tiny instances with the given names, each with a known best of 100."""

    def make(*names, duration=1, known=100):
        instances = [Instance([[(0, duration), (1, 2.5)]], name) for name in names]
        return {Member(i.name, i.name[0], 1, 2, fingerprint(i), known, known): i for i in instances}

    return make


@pytest.fixture
def study_of(tmp_path, members):
    """A study with these rows, written and read back."""

    def make(*rows, known=100):
        plan = Plan(tuple(dict.fromkeys(row.algorithm for row in rows)))
        instances = members(*dict.fromkeys(row.instance for row in rows), known=known)
        with open_ledger(tmp_path, plan, instances) as ledger:
            for row in rows:
                ledger.add(row)
        return load_study(tmp_path)

    return make
