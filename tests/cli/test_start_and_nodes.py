import csv
import errno
import io
import json
from contextlib import closing
from pathlib import Path

import numpy as np
import pytest

from jsgui.cli.node_table import NodeTable
from jsgui.formats import read
from jsgui.formats.run import read_run
from jsgui.solver.codes import Outcome
from jsgui.solver.search import Search
from jsgui.solver.settings import ALGORITHMS, Settings
from jsgui.solver.solve import solve_and_record
from jsgui.state.words.moves import move_words
from jsgui.state.words.terms import OUTCOME_WORDS


def table(name):
    with Path(name).open(encoding="utf-8-sig", newline="") as file:
        return sorted(csv.DictReader(file), key=lambda row: int(row["node"]))


@pytest.mark.parametrize("algorithm", ["pidfs", "hybrid"])
@pytest.mark.parametrize("delay", [0, 3])
def test_a_search_from_a_schedule_is_saved_and_proved(jsgui, algorithm, delay):
    rows = json.loads(jsgui("solve", "ft06", "--json").out)["schedule"]
    Path("plan.json").write_text(json.dumps([row["start"] + delay for row in rows]))
    outputs = "--save", "run.jsrun", "--proof", "proof.txt"
    done = jsgui("solve", "ft06", "--algorithm", algorithm, "--start", "plan.json", *outputs)
    assert (done.status, done.err) == (0, "")
    assert f"optimal\nmakespan     55 ({55 + delay} at the start)" in done.out
    assert read_run("run.jsrun").record.start.incumbent.makespan == 55 + delay
    assert json.loads(jsgui("verify", "ft06", "proof.txt", "--json").out)["lower_bound"] == 55


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--start plan.csv", "the start is infeasible: J1.2 (on M1) is missing. (34 more)"),
        ("--start plan.csv --nodes plan.csv", "would overwrite the schedule"),
        ("--schedule-format orders", "only with --start"),
        ("--nodes nodes.xlsx", "use .csv"),
        ("--nodes out.csv -o out.csv", "need a file each"),
    ],
)
def test_a_bad_start_or_table_is_refused_before_the_search(jsgui, options, cause):
    Path("plan.csv").write_text("job,step,start\nJ1,J1.1,0\n")
    done = jsgui("solve", "ft06", *options.split())
    assert (done.status, done.out) == (2, "")
    assert cause in done.err


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize("source", ["demo", "ft10"])
def test_the_table_of_nodes_is_the_tree_that_a_saved_run_holds(jsgui, algorithm, source):
    search = "solve", source, "--algorithm", algorithm, "--node-limit", "60", "--threads", "1"
    assert jsgui(*search, "--nodes", "nodes.csv").status == 0
    jsgui(*search, "--save", "run.jsrun")
    record, rows = read_run("run.jsrun", audited=False).record, table("nodes.csv")
    assert [int(row["node"]) for row in rows] == list(range(len(record.nodes)))
    assert [int(row["depth"]) for row in rows] == record.depth(np.arange(len(rows))).tolist()
    assert rows[0]["parent"] == rows[0]["move"] == ""
    for node, row in enumerate(rows[1:], 1):
        outcome = record.outcome(node)
        bound = record.nodes["bound" if outcome == Outcome.WAITING else "final_bound"][node]
        assert (int(row["parent"]), int(row["bound"])) == (record.parent(node), bound)
        assert row["move"] == move_words(record.instance, record.move(node))
        assert row["outcome"] == OUTCOME_WORDS[outcome]


def test_a_search_that_is_cut_short_hands_on_every_node_and_records_none():
    search, rows = Search(read("ft10"), Settings("pidfs"), memory_cap=0), []
    search.stream_nodes(rows.append)
    generated = search.run(last_step=200).generated
    while search.snapshot().generated == generated:  # to the middle of a step
        search.advance(work=1)
    search.end_stream()
    assert sorted(row.node for row in rows) == list(range(search.snapshot().generated))
    assert len(search.snapshot().nodes) == 1


def test_a_move_that_begins_like_a_formula_stays_text(jsgui):
    steps = [f"=Ä{job},{m},{d}" for job, own in enumerate(read("demo").jobs) for m, d in own]
    Path("shop.csv").write_text("\n".join(["job,machine,time", *steps]), encoding="utf-8")
    jsgui("solve", "shop.csv", "--algorithm", "pidfs", "--nodes", "nodes.csv")
    assert {row["move"][:3] for row in table("nodes.csv")} == {"", "'=Ä"}


def test_a_search_that_begins_anew_leaves_one_table(tmp_path):
    instance, path = read("demo"), str(tmp_path / "nodes.csv")
    with closing(NodeTable(instance, path)) as nodes:
        for node_limit in (None, 1):
            result, _ = solve_and_record(
                instance, Settings("pidfs"), None, node_limit, on_node=nodes.add
            )
        nodes.save(path)
    assert [int(row["node"]) for row in table(path)] == list(range(result.generated))


def test_a_full_disk_costs_the_table_and_not_the_result(jsgui, monkeypatch):
    class FullDisk(io.BytesIO):
        def write(self, data):
            raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr("tempfile.TemporaryFile", lambda **_: FullDisk())
    done = jsgui("solve", "demo", "--nodes", "nodes.csv", "-o", "best.csv")
    assert (done.status, done.err) == (
        2,
        "jsgui: cannot write nodes.csv: No space left on device\n",
    )
    assert "optimal" in done.out
    assert [path.name for path in Path().iterdir()] == ["best.csv"]
