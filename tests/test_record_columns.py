"""Only the solver and the file of a saved run know the columns of the record."""

import re
from pathlib import Path

import pytest

import jsgui

RAW = re.compile(
    r"record\.(nodes|steps|tables)\b|\.expansions?\b|\.(nodes|steps|sets)(\[[^\]]*\])?\[[\"']"
    r"|solver\.tables\b|\._column\(\""
)


@pytest.mark.parametrize("package", ["study", "state", "views", "app", "cli"])
def test_no_package_above_the_solver_reads_a_column(package):
    sources = list((Path(jsgui.__file__).parent / package).rglob("*.py"))
    assert sources
    assert [path.name for path in sources if RAW.search(path.read_text(encoding="utf-8"))] == []


@pytest.mark.parametrize(
    "line", ["len(record.nodes)", 'a.nodes["key"][x]', "a.steps[3]['lower']", "b.expansion(node)"]
)
def test_each_way_of_reading_one_is_noticed(line):
    assert RAW.search(line)
