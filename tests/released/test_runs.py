import pytest

from jsgui.formats.run import VERSION, read_run
from jsgui.solver.codes import PRUNES
from jsgui.solver.recording.moment import Cursor, Moment
from jsgui.solver.recording.replay import Replayer
from jsgui.solver.search import Search
from tests.oracles import check_schedule
from tests.released.contents import FOLDER, expected, of_run, of_search

pytestmark = pytest.mark.usefixtures("kernels")

RUNS = expected("runs/expected.json") | expected("runs/expected-4148ff3.json")
UNFINISHED = [name for name, run in RUNS.items() if not run["finished"]]
OPTIMUM_OF_LA16 = 945


def test_there_is_a_run_of_every_version():
    assert {path.name for path in FOLDER.glob("runs/*.jsrun")} == set(RUNS)
    assert {name.split("-")[0] for name in RUNS} == {f"v{n + 1}" for n in range(VERSION)}


@pytest.mark.parametrize("name", RUNS)
def test_a_run_arrives_whole(name):
    saved = read_run(FOLDER / "runs" / name)
    assert of_run(saved.record, saved.cursor) == RUNS[name]


@pytest.mark.parametrize("name", RUNS)
def test_a_run_replays(name):
    record = read_run(FOLDER / "runs" / name).record
    moment = Moment(record, Cursor(record.last_step))
    assert moment.has_schedule(0)
    replayer = Replayer(record.start, record.settings)
    for node in range(moment.node_count):
        if moment.has_schedule(node):
            schedule = replayer.schedule(record, node)
            assert schedule.critical_path == record.critical_path(node)
        elif upper := moment.evaluated_against(node):
            is_cut = replayer.evaluation(record, node, upper).outcome in PRUNES
            assert is_cut == (moment.outcome(node) in PRUNES[:3])


@pytest.mark.parametrize("name", UNFINISHED)
def test_a_run_goes_on_to_its_proof(name):
    record = read_run(FOLDER / "runs" / name).record
    end = Search.resume(record).run()
    makespan = check_schedule(end.instance, end.incumbents[-1].schedule.start)
    assert makespan == end.lower == OPTIMUM_OF_LA16
    if record.settings.algorithm != "hybrid":  # which starts its learning afresh
        assert of_search(end) == of_search(Search(record.instance, record.settings).run())
