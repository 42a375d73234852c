import json
import pickle
import random
from dataclasses import asdict, astuple

import numpy as np
import pandas
import pytest

import jsgui
from jsgui.formats.schedules.given import given_schedule
from jsgui.problem.report import as_object
from jsgui.solver.settings import ALGORITHMS
from tests.oracles import random_instance

# J1 comes back to M1.
SHOP = jsgui.Instance([[(0, 3), (1, 2), (0, 1)], [(1, 4), (0, 1)]], "shop")
STARTS = [[0, 3, 5], [5, 9]]
TABLE = [("job", "operation", "start"), (0, 0, 0), (0, 1, 3), (0, 2, 5), (1, 0, 5), (1, 1, 9)]
FRAME = pandas.DataFrame(TABLE[1:], columns=TABLE[0])
REPORT = jsgui.check(SHOP, starts=STARTS)


@pytest.mark.parametrize(
    "given",
    [
        {"starts": [0, 3, 5, 5, 9]},
        {"starts": np.array([[0, 2.9999999, 5], [5, 9, np.nan]])},
        {"starts": [np.array([0, 3, 5], np.uint8), (np.float32(5), np.int64(9))]},
        {"starts": pandas.DataFrame([[0, 3, 5], [5, 9, None]])},
        {"orders": [[0, 0, 1], [0, 1]]},
        {"orders": [["J1", "J1", "J2"], np.array([0.0, 1.0])]},
        {"sequence": np.array([0, 0, 0, 1, 1])},
        {"schedule": REPORT},
        {"schedule": pickle.loads(pickle.dumps(REPORT))},
        {"schedule": REPORT.schedule},
        {"schedule": pandas.DataFrame(REPORT.schedule)},
        {"schedule": as_object(REPORT)},
        {"schedule": TABLE},
        {"schedule": FRAME.astype(float)},
        {"schedule": FRAME.set_index(["job", "operation"])},
        {"schedule": FRAME.to_dict("list")},
        {"schedule": FRAME.to_records(index=False)},
        {"schedule": list(FRAME.itertuples())},
        {"schedule": FRAME.rename(columns={"start": "t0"}), "columns": {"start": "t0"}},
    ],
)
def test_every_form_of_a_schedule_gives_the_same_report(given):
    report = jsgui.check(SHOP, **given)
    assert (report.feasible, report.makespan) == (True, 10)
    assert json.dumps(as_object(report)) == json.dumps(as_object(REPORT))


def test_a_reports_attributes_are_its_json_keys():
    assert {name for name in dir(REPORT) if name[0] != "_"} == set(as_object(REPORT))
    assert [row.slack for row in REPORT.schedule] == [0, 0, 3, 0, 0]
    assert [[each.name for each in block] for block in REPORT.blocks] == [["J1.2", "J2.1"]]
    assert list(map(astuple, REPORT.moves)) == [((0, 1, 1, "J1.2"), (1, 0, 1, "J2.1"), 8)]
    assert repr(REPORT) == "<Report on shop: feasible, makespan 10>"


def test_a_file_and_a_result_are_labelled_and_warnings_reach_the_caller(tmp_path):
    FRAME.assign(note="x").to_csv(path := tmp_path / "plan.csv", index=False)
    with pytest.warns(UserWarning, match="plan.csv: the column 'note' is not used") as caught:
        report = jsgui.check(SHOP, path)
    assert (caught[0].filename, report.schedule) == (__file__, REPORT.schedule)
    sources = path, report, jsgui.solve(SHOP, "pidfs")
    assert [given_schedule(SHOP, each).label for each in sources] == ["plan.csv"] * 2 + ["pidfs"]


def test_orders_that_deadlock_are_answered_with_the_cycle():
    report = jsgui.check(SHOP, orders=[[1, 0, 0], [0, 1]])
    assert (report.feasible, report.makespan, report.schedule, report.moves) == (
        False,
        None,
        [],
        [],
    )
    (cycle,) = report.violations
    assert cycle.kind == "cycle"
    assert [each.name for each in cycle.operations] == ["J1.1", "J1.2", "J2.1", "J2.2"]


def test_a_missing_start_is_a_violation_and_has_no_row():
    report = jsgui.check(SHOP, starts=[[0, 3, None], [5, 9]])
    assert [each.text for each in report.violations] == ["J1.3 (on M1) is missing."]
    assert [(row.start, row.slack) for row in report.schedule] == [(t, None) for t in (0, 3, 5, 9)]


def test_times_are_in_the_users_units_and_are_checked_exactly():
    shop = jsgui.Instance([[(0, 0.1)], [(0, 0.2)]])
    report = jsgui.check(shop, starts=np.array([[0.2], [0]], np.float32))
    assert (report.makespan, report.lower_bound, report.moves[0].makespan) == (0.3, 0.3, 0.3)
    assert jsgui.check(shop, starts=[0, 0.15]).makespan == 0.35
    assert not jsgui.check(shop, starts=[0.05, 0.14]).feasible


def test_a_report_of_another_shop_is_checked_anew_or_refused():
    slower = jsgui.Instance([[(0, 3.5), (1, 2), (0, 1)], [(1, 4), (0, 1)]])
    (violation,) = jsgui.check(slower, REPORT).violations
    assert violation.text == "J1.2 starts at 3, before J1.1 ends at 3.5."
    with pytest.raises(jsgui.InputError, match="is for shop, whose jobs differ from ft06's"):
        jsgui.check(jsgui.read("ft06"), REPORT)


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({}, "give one schedule"),
        ({"starts": STARTS, "sequence": [0]}, "give one schedule"),
        ({"starts": STARTS, "sheet": "A"}, "only to a file or to rows"),
        ({"schedule": STARTS}, "say what the numbers are"),
        ({"schedule": np.array([0, 0, 0, 1, 1])}, "say what the numbers are"),
        ({"schedule": 7}, "not 7"),
        ({"schedule": []}, "no start times"),
        ({"schedule": [*TABLE, 3]}, "row 6 does not fit"),
        ({"starts": "plan.csv"}, "starts must be a list of start times for each job"),
        ({"starts": STARTS[:1]}, "job 1 (J2) has none"),
        ({"starts": [[0, 3], [5, 9]]}, "starts[0] lacks job 0, step 2 (J1.3)"),
        (
            {"starts": [[0, 3, 5], [5, 9, 1]]},
            "3 times, but job 1, step 1 (J2.2) is that job's last",
        ),
        ({"starts": [[0, "x", 5], [5, 9]]}, "job 0, step 1 (J1.2) is no number: 'x'"),
        ({"starts": [[0, 3, 5], [-5, 9]]}, "job 1, step 0 (J2.1) is negative"),
        ({"starts": [[0, 3, 5], [5, np.inf]]}, "job 1, step 1 (J2.2) is too large"),
        ({"orders": [[0, 0, 1]]}, "each of the 2 machines, but has 1"),
        ({"orders": [[0, 1], [0, 1]]}, "orders[0] lacks job 0, step 2 (J1.3), which runs on M1"),
        ({"orders": [[0, 0, 1], [0, 0]]}, "orders[1][1]: job 0 (J1) has no further step on M2"),
        ({"sequence": [1, 1, 1, 2, 2]}, "sequence[3] is 2, but jobs count from 0 to 1"),
        ({"sequence": [0, 0.5]}, "sequence[1] is 0.5"),
        ({"sequence": [0, 0, 0, 1]}, "sequence lacks job 1, step 1 (J2.2)"),
        ({"sequence": [1, 1, 1, 0, 0]}, "sequence[2] is one too many: job 1, step 1 (J2.2)"),
    ],
)
def test_a_wrong_shape_is_refused_with_its_place(given, message):
    with pytest.raises(jsgui.InputError) as refusal:
        jsgui.check(SHOP, **given)
    assert message in str(refusal.value)


def test_the_bound_is_the_one_that_the_search_finds_at_the_root():
    shops = [random_instance(random.Random(seed)) for seed in range(60)]
    for shop in (*shops, jsgui.read("ft10")):
        result = jsgui.solve(shop, "pidfs", node_limit=1)
        assert jsgui.check(shop, result).lower_bound == result.root_lower_bound


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_a_search_from_a_schedule_is_never_worse_and_proves_an_optimal_one(algorithm):
    shop = jsgui.read("ft06")
    best = jsgui.solve(shop, algorithm, start=jsgui.check(shop, sequence=[*range(6)] * 6))
    assert (best.status, best.makespan, best.history[0][1]) == ("optimal", 55, 60)
    assert jsgui.solve(shop, algorithm, start=best, node_limit=0).schedule == best.schedule
    again = jsgui.solve(shop, algorithm, start=list(map(asdict, best.schedule)))
    assert (again.status, again.lower_bound, again.schedule) == ("optimal", 55, best.schedule)
    for delay in (1, 10**14):
        late = jsgui.check(shop, starts=best.schedule.start + delay)
        assert jsgui.solve(shop, algorithm, start=late).makespan == 55


def test_an_infeasible_start_is_refused_with_its_first_violation():
    with pytest.raises(
        jsgui.InputError, match=r"infeasible: J1\.2 \(3 to 5\) and J2\.1 .* overlap"
    ):
        jsgui.solve(SHOP, start=jsgui.check(SHOP, starts=[[0, 3, 5], [4, 9]]))
