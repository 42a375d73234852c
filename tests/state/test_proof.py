import random
from decimal import Decimal

import pytest
from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage, QPainter

import jsgui
from jsgui.formats.lesson import read_lesson
from jsgui.formats.proof import exact_jobs
from jsgui.problem.errors import InputError
from jsgui.proof.checker import Checker
from jsgui.solver.recording.moment import Cursor, Moment
from jsgui.solver.search import Search
from jsgui.solver.settings import Settings
from jsgui.solver.start import Start
from jsgui.state.lesson.proofs import checked_proof
from jsgui.state.lesson.slides import prepare
from jsgui.state.proof.document import ProofDocument
from jsgui.state.proof.walk import ProofWalk
from jsgui.state.proof.wording import sentence, summary
from jsgui.views.proof import working
from tests.oracles import random_instance
from tests.proof.proofs import proof_lines

pytestmark = pytest.mark.usefixtures("kernels")


def test_each_row_shows_what_the_checker_knew_there_and_a_sum_that_holds():
    rng, rules = random.Random(7), set()
    for instance in jsgui.read("la16"), *(random_instance(rng, 6, 6) for _ in range(20)):
        schedule = jsgui.solve(instance).schedule
        lines = proof_lines(schedule, schedule.makespan)
        walk, checker = ProofWalk(instance, lines), Checker(exact_jobs(instance), schedule.makespan)
        for row, number in enumerate(walk.numbers):
            step, (rule, *words) = walk.step(row), lines[number - 1].split()
            names = [word for word in words if word.startswith("J")]
            assert [step.heads, step.tails] == [tuple(t[u] for u in names) for t in checker.time]
            assert walk.depths[row] == len(checker.supposed)
            assert names[0] in summary(walk, row)[1]
            assert not step.sum or f" {step.value or step.sum.total} " in sentence(walk, row, step)
            if step.sum:
                assert step.sum.total >= (step.value or schedule.makespan)
                assert step.sum.work == instance.duration[list(step.sum.operations)].sum()
            checker.follow(rule, words)
            rules.add(rule)
    assert len(rules) == 7


@pytest.mark.parametrize(
    ("number", "listed", "words"),
    [
        (6, "Suppose J1.1 → J3.1", "Suppose J1.1 → J3.1 on M2. Line 11 refutes that."),
        (
            7,
            "Head of J3.1 rises to 4",
            "The earliest start (head) of J3.1 rises from 0 to 4 (= 0 + 4), "
            "since J1.1 must run before it on M2.",
        ),
        (
            9,
            "Pair rule: J1.1 → J2.2",
            "The pair rule fixes J1.1 → J2.2 on M2: the other way round takes "
            "2 + 4 + 4 + 9 = 19 ≥ 18, the length to beat.",
        ),
        (
            11,
            "Overloaded: J3.2, J2.3 and J1.3",
            "On M3, J3.2, J2.3 and J1.3 need 8 + 10 + 0 = 18 ≥ 18, the length to beat. "
            "So line 6 is refuted: J3.1 → J1.1.",
        ),
        (
            17,
            "Tail of J3.1 rises to 14",
            "The time to go (tail) of J3.1 rises from 11 to 14 (= 8 + 6), "
            "since J1.1 and J2.2 must run after it on M2.",
        ),
    ],
)
def test_a_line_is_put_in_words(number, listed, words):
    walk = checked_proof(read_lesson("7"))
    step = walk.step(row := walk.row_of(number))
    assert (" ".join(summary(walk, row)), sentence(walk, row, step)) == (listed, words)


def test_a_window_ends_one_tick_before_the_bound_less_the_tail(theme, monkeypatch):
    walk, bars = checked_proof(read_lesson("7")), []
    monkeypatch.setattr(working._Chart, "_draw_bar", lambda *given, named: bars.append(given[2:]))
    picture = QImage(600, 400, QImage.Format.Format_RGB32)
    with QPainter(picture) as painter:
        working.draw_working(painter, theme, QRectF(picture.rect()), walk, walk.row_of(8), 12)
    # J1.1 takes 4 and has a tail of 9. To end by 17, it starts by 4.
    assert bars[0] == (0, 4)


def test_a_rise_by_less_than_its_sum_is_not_called_equal_to_it():
    lines = ["jsgui proof 1", "starts J1 0", "starts J2 2", "bound 5", "suppose J1.1 J2.1"]
    lines += ["head J2.1 1.5 J1.1", "prune J1.1 J2.1", "prune J1.1 J2.1"]
    walk = ProofWalk(jsgui.Instance([[(0, 2)], [(0, 3)]]), lines)
    assert "rises from 0 to 1.5 (≤ 0 + 2), since" in sentence(walk, 1, walk.step(1))


def test_the_shops_own_names_and_decimals_are_shown():
    jobs = [[(0, Decimal("0.5"))], [(0, Decimal("1.5"))]]
    shop = jsgui.Instance(jobs, job_names=["Axle", "Bolt"], operation_names=[["Cut"], ["Saw"]])
    walk = ProofWalk(
        shop, ["jsgui proof 1", "starts J1 0", "starts J2 0.5", "bound 2", "prune J1.1 J2.1"]
    )
    assert walk.words(0) == ["prune", "Axle.Cut", "Bolt.Saw"]
    assert "Axle.Cut and Bolt.Saw need 0 + 2 + 0 = 2 ≥ 2" in sentence(walk, 0, walk.step(0))
    assert walk.limit == Decimal("1.9")


LESSON = """jsgui lesson 1
proof:
  jsgui proof 1
  starts J1 0
  starts J2 2
  bound 5
  prune J1.1 J2.1
instance: two
  2 1
  0 2
  0 3

# The sum
line: 5
show: proof

It is {sum of line 5}, in {proof lines} line.
"""


def slides_of(tmp_path, text):
    (path := tmp_path / "mine.lesson").write_text(text)
    return prepare(read_lesson(path), ["proof"])


def test_a_lesson_brings_its_own_proof(tmp_path):
    [slide] = slides_of(tmp_path, LESSON)
    assert (slide.paragraphs, slide.proof.bound) == (("It is 0 + 5 + 0 = 5, in 1 line.",), 5)


@pytest.mark.parametrize(
    ("right", "wrong", "complaint"),
    [
        ("bound 5", "bound 6", "line 7: the proof does not hold: head 0 . durations 5"),
        ("proof 1", "proof 9", "line 3: this checker reads proofs of version 1"),
        ("proof:", "proof: file.txt", "line 2: a proof stands below 'proof:'"),
        ("line: 5", "line: 4", "line 14: '4' is no line with a rule; those are 5 to 5"),
        ("{sum of", "{sun of", "line 17: there is no fact about a line 'sun'"),
    ],
)
def test_a_mistake_in_it_names_the_lessons_line(tmp_path, right, wrong, complaint):
    with pytest.raises(InputError, match=complaint):
        slides_of(tmp_path, LESSON.replace(right, wrong))


def test_a_search_with_fixed_arcs_says_why_it_has_no_proof(qapp):
    demo = jsgui.read("demo")
    record = Search(Start(demo, [tuple(demo.on_machine[0][:2])]), Settings()).run()
    moment, document = Moment(record, Cursor(record.last_step)), ProofDocument(None)
    document.ask(moment)
    assert document.why_none(moment) == "A proof cannot take fixed arcs"
