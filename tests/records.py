"""Comparing records in tests."""

import numpy as np


def assert_same_search(one, other):
    for name, table in one.tables._asdict().items():
        assert np.array_equal(table, getattr(other.tables, name)), name
    assert found(one) == found(other)
    for name in ("refutations", "last_step", "finished", "lower", "generated", "expanded"):
        assert getattr(one, name) == getattr(other, name), name


def found(record):
    return [(each.step, each.node, each.origin, each.schedule) for each in record.incumbents]
