import json
import random
import tracemalloc
import zipfile
from dataclasses import replace
from decimal import Decimal

import numpy as np
import pytest

from jsgui import InputError, Instance, read
from jsgui.formats import run
from jsgui.formats.run import VERSION, is_run, read_run, write_run
from jsgui.solver.checking import audit, parts
from jsgui.solver.codes import Outcome
from jsgui.solver.recording import replay
from jsgui.solver.recording.checkpoint import checkpoint
from jsgui.solver.recording.moment import Cursor, Moment, Stage
from jsgui.solver.search import Search
from jsgui.solver.settings import ALGORITHMS, Settings
from jsgui.state.search.node_subject import NodeSubject
from jsgui.state.subject.subject import Selection
from tests.formats import run_mutations
from tests.oracles import random_instance
from tests.records import assert_same_search
from tests.released.contents import FOLDER

pytestmark = pytest.mark.usefixtures("kernels")


@pytest.fixture
def saved(tmp_path):
    path = tmp_path / "demo.jsrun"
    write_run(Search(read("demo"), Settings()).run(6), Cursor(3, Stage.BLOCKS), path)
    return path


def rewrite(path, name, change):
    with zipfile.ZipFile(path) as archive:
        members = {each: archive.read(each) for each in archive.namelist()}
    members[name] = change(members[name])
    with zipfile.ZipFile(path, "w") as archive:
        for each, data in members.items():
            archive.writestr(each, data)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize("seed", range(8))
def test_a_run_comes_back_whole(algorithm, seed, tmp_path):
    rng = random.Random(seed)
    jobs = random_instance(rng, jobs=7, machines=6, max_duration=99).jobs
    instance = Instance(
        [[(machine, Decimal(time) / 100) for machine, time in job] for job in jobs],
        "=1+1 \ud800 Größe",
        job_names=[f"<b>{job}" for job in range(7)],
    )
    record = Search(instance, Settings(algorithm, "pairs", seed)).run(rng.randint(0, 30))
    write_run(record, cursor := Cursor(rng.randint(0, record.last_step)), tmp_path / "run")
    back = read_run(tmp_path / "run")
    assert is_run(tmp_path / "run")
    assert (back.record.instance, back.record.settings) == (instance, record.settings)
    assert (back.cursor, back.record.clock) == (cursor, record.clock)
    assert_same_search(back.record, checkpoint(record))


def test_a_run_past_the_memory_cap_comes_back(tmp_path):
    record = Search(read("la19"), Settings("brucker"), 20_000).run()
    write_run(record, Cursor(record.last_step), tmp_path / "run")
    assert_same_search(read_run(tmp_path / "run").record, checkpoint(record))


def test_a_run_replays_after_the_tie_breaks_have_changed(monkeypatch):
    record = read_run(FOLDER / "runs" / "v1-brucker.jsrun").record
    build = replay.build_schedule

    def build_another(graph, plan):
        makespan = build(graph, plan)
        plan.start[:] *= 2
        return makespan

    monkeypatch.setattr(replay, "build_schedule", build_another)
    replayer, built = replay.Replayer(record.start, record.settings), {}
    for node in record.expansions["node"].tolist():
        built[node] = schedule = replayer.schedule(record, node)
        path = list(schedule.critical_path)
        assert np.array_equal(schedule.end[path[:-1]], schedule.start[path[1:]])
    stored = {each.node: each.schedule for each in record.incumbents if each.node >= 0}
    assert 0 < len(stored) < len(built)
    assert {node: built[node] for node in stored} == stored


def test_a_cut_file_is_refused(saved):
    data = saved.read_bytes()
    for length in range(0, len(data), 97):
        saved.write_bytes(data[:length])
        with pytest.raises(InputError, match=r"demo\.jsrun.*cut or damaged"):
            read_run(saved)


def test_a_damaged_file_is_refused_or_reads_the_same(saved):
    data, whole, refused = saved.read_bytes(), read_run(saved), 0
    for place in range(0, len(data), 13):
        saved.write_bytes(data[:place] + bytes([data[place] ^ 0x14]) + data[place + 1 :])
        try:
            assert_same_search(read_run(saved, audited=False).record, whole.record)
        except InputError:
            refused += 1
    assert refused > len(data) // 13 // 3


@pytest.mark.parametrize(
    "column", ["paths", "nodes/parent", "nodes/move_set", "sets/start", "expansions/first_set"]
)
def test_an_index_out_of_range_never_reaches_a_kernel(saved, column):
    rewrite(saved, column, lambda data: data[:-2] + b"\x7f\x7f")
    with pytest.raises(InputError, match="does not fit the rest"):
        read_run(saved)


def test_a_newer_file_says_so(saved):
    newer = json.dumps({"version": VERSION + 1})
    rewrite(saved, "jsrun.json", lambda _: newer)
    with pytest.raises(InputError, match="a newer jsgui saved this run"):
        read_run(saved)


@pytest.fixture
def la16(tmp_path):
    path = tmp_path / "la16.jsrun"
    path.write_bytes((FOLDER / "runs" / "v1-pidfs.jsrun").read_bytes())
    return path


def test_an_infeasible_incumbent_is_refused_with_its_violation(la16):
    rewrite(la16, "incumbents/0/start", lambda data: bytes(len(data)))
    with pytest.raises(InputError, match=r"schedule no\. 1 is not feasible: J.* overlap on M"):
        read_run(la16)


def test_a_closing_step_below_zero_is_refused(la16):
    rewrite(la16, "expansions/closed", lambda data: b"\xff" * 4 + data[4:])
    with pytest.raises(InputError, match="a closing step"):
        read_run(la16)


def test_a_proof_of_another_instance_is_refused(tmp_path):
    """Operations on no recorded critical path get shorter, so all the numbers fit each other."""
    record = Search(read("ft06"), Settings("pidfs")).run()
    write_run(record, Cursor(), path := tmp_path / "run")
    duration = record.instance.duration.copy()
    longest_job = np.bincount(record.instance.job, duration).argmax()
    spared = [*record.tables.paths, *np.flatnonzero(record.instance.job == longest_job)]
    duration[~np.isin(np.arange(len(duration)), spared)] = 1
    rewrite(path, "instance/duration", lambda _: duration.astype("<i8").tobytes())
    read_run(path, audited=False)
    with pytest.raises(InputError, match="does not follow from the instance"):
        read_run(path)


def test_a_false_proof_that_was_never_recorded_is_refused(tmp_path):
    record = Search(read("la16"), Settings("brucker"), memory_cap=0).run(1)
    false = replace(record, finished=True, lower=record.incumbents[-1].makespan)
    write_run(false, Cursor(), tmp_path / "run")
    with pytest.raises(InputError, match=r"no schedule is shorter than \d+, but there is one"):
        read_run(tmp_path / "run")


@pytest.mark.parametrize("method", [zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA, zipfile.ZIP_DEFLATED])
@pytest.mark.parametrize("declares_its_size", [True, False])
def test_a_small_file_cannot_fill_the_memory(tmp_path, method, declares_its_size):
    with zipfile.ZipFile(path := tmp_path / "run.jsrun", "w") as archive:
        archive.writestr("jsrun.json", bytes(2**20), method)
        archive.filelist[0].file_size = 2**31 if declares_its_size else 100
    tracemalloc.start()
    with pytest.raises(InputError, match="unpacks to more" if declares_its_size else "damaged"):
        read_run(path)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 2**19


@pytest.fixture
def small_pieces(monkeypatch):
    monkeypatch.setattr(run, "_PIECE", 100)
    monkeypatch.setattr(parts, "ROWS", 150)


def test_genuine_runs_of_every_kind_open(tmp_path, small_pieces):
    for seed in range(40):
        write_run(record := run_mutations.genuine_record(seed), Cursor(), tmp_path / "run")
        assert_same_search(read_run(tmp_path / "run").record, checkpoint(record))


def test_a_run_with_a_number_changed_is_refused_or_sound(tmp_path, small_pieces):
    refused = 0
    for seed in range(200):
        run_mutations.write_mutant(seed, tmp_path / "run")
        refused += run_mutations.is_refused(tmp_path / "run")
    assert 150 < refused < 200


def test_saving_and_opening_take_little_memory_beside_the_record(tmp_path, monkeypatch):
    monkeypatch.setattr(run, "_PIECE", 2000)
    monkeypatch.setattr(parts, "ROWS", 2000)
    record = Search(read("la27"), Settings("pidfs", "off")).run(5000)
    tracemalloc.start()
    try:
        write_run(record, Cursor(), tmp_path / "run")
        to_save = tracemalloc.get_traced_memory()[1]
        back = read_run(tmp_path / "run", audited=False).record
        search = Search.resume(back, takes_over=True)
        to_open = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    # This counts the room to grow as well, which the system does not.
    assert to_save < 0.5 * record.nbytes and to_open < 1.6 * record.nbytes
    assert_same_search(search.run(5100), Search.resume(record).run(5100))


def test_a_lack_of_memory_is_told_in_a_line(saved, monkeypatch):
    def refuse(*arguments):
        raise MemoryError

    whole = read_run(saved).record
    monkeypatch.setattr(run, "new_table", refuse)
    with pytest.raises(InputError, match=r"demo\.jsrun: there is not enough memory"):
        read_run(saved)
    monkeypatch.setattr(run.Checkpoint, "pieces", lambda *_: map(refuse, [0]))
    with pytest.raises(InputError, match=r"cannot write .*: there is not enough memory"):
        write_run(whole, Cursor(), saved)
    assert [*saved.parent.iterdir()] == [saved] and is_run(saved)


@pytest.mark.parametrize("other", [Outcome.CYCLE, Outcome.OVERLOADED])
def test_a_changed_reason_is_refused_on_opening_or_else_at_its_node(la16, monkeypatch, other):
    def changed(data):
        return data[:node] + bytes([other]) + data[node + 1 :]

    node = int(np.flatnonzero(read_run(la16).record.nodes["outcome"] == Outcome.LONG_PATH)[3])
    rewrite(la16, "nodes/outcome", changed)
    cause = f"this run is damaged: what it says of node {node} does not follow"
    with pytest.raises(InputError, match=f"jsrun: {cause}"):
        read_run(la16)
    monkeypatch.setattr(audit, "_nodes_to_replay", lambda record: [0])  # as in a large run
    record = read_run(la16).record
    replayer, moment = replay.Replayer(record.start, record.settings), Cursor(record.last_step)
    with pytest.raises(InputError, match=cause):
        NodeSubject(replayer, Moment(record, moment), Selection(node))
