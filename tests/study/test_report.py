import pytest

from jsgui.study.plots import save_plots
from jsgui.study.report import report_text, significance
from jsgui.study.results import Row
from jsgui.study.series import gap_over_time, proved_over_time
from jsgui.study.summary import MAKESPAN, NODES, SECONDS, Contest, contests, family_lines


def run(instance, algorithm, seconds, history, nodes=None):
    """Proved if `nodes` is given."""
    status, lower = ("optimal", 100) if nodes else ("time_limit", 80)
    numbers = {"expanded": nodes or 0, "seconds": seconds, "history": history}
    return Row(instance, algorithm, status, history[-1][1], lower, **numbers)


ROWS = (
    run("a1", "old", 4, ((1, 140), (2, 100)), nodes=10),
    run("a1", "new", 4.1, ((1, 100),), nodes=40),
    run("b1", "old", 10, ((1.5, 160), (3, 120))),
    run("b1", "new", 8, ((2, 100),), nodes=5),
    run("b2", "old", 1, ((1, 100),), nodes=1),
    Row("b2", "new", "failed", error="no luck"),
)


def test_proofs_compare_on_time_and_nodes_and_the_rest_on_makespan(study_of):
    scores = {
        each.measure: (each.wins, each.ties, each.losses) for each in contests(study_of(*ROWS))
    }
    assert scores == {MAKESPAN: (1, 0, 0), SECONDS: (0, 1, 0), NODES: (0, 0, 1)}


def test_means_are_over_the_same_instances_for_every_algorithm(study_of):
    study = study_of(*ROWS)
    lines = {(line.family, line.algorithm): line for line in family_lines(study)}
    whole = lines[None, "old"]
    assert (whole.instances, whole.proved, whole.gap, whole.open_gap) == (2, 1, 10, 25)
    assert lines[None, "new"].expanded == pytest.approx(40)
    assert lines["b", "new"].seconds is None
    text = report_text(study)
    assert "lack of a result: 1 instance" in text and "new on b2: no luck" in text


@pytest.mark.parametrize("known", [100, None])
def test_curves_step_at_each_incumbent_and_each_proof(study_of, known):
    study = study_of(*ROWS, known=known)
    gap, proved = gap_over_time(study)["old"], proved_over_time(study)["new"]
    assert (gap.seconds.tolist(), gap.values.tolist()) == ([1.5, 2, 3, 10], [50, 30, 10, 10])
    assert (proved.seconds.tolist(), proved.values.tolist()) == ([1, 4.1, 8, 10], [0, 1, 2, 2])


@pytest.mark.parametrize(
    ("differences", "p", "verdict"),
    [
        ((0, 0, 0), None, "all ties"),
        ((-1,), 1, "too few to tell"),
        ((-1, -2, -3, -4, -5, 0, 0), 2 / 32, "too few to tell"),
        ((-1, -2, -3, -4, -5, -6), 2 / 64, "new is better"),
        ((1, 1, 1, 1, 1, 1, 1), 2 / 128, "old is better"),
        ((1, -2, -3, -4, -5, -6), 4 / 64, "no clear difference"),
    ],
)
def test_the_verdict_says_no_more_than_the_sample_allows(differences, p, verdict):
    assert significance(Contest("new", "old", NODES, differences)) == (pytest.approx(p), verdict)


def test_a_study_of_failures_has_a_report_and_no_plots(study_of):
    study = study_of(ROWS[-1])
    assert "no luck" in report_text(study) and save_plots(study) == []
