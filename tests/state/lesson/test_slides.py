import re
from dataclasses import replace
from pathlib import Path

import pytest

from jsgui.app.shell.panels import PANELS
from jsgui.formats.lesson import read_lesson, shipped_lessons
from jsgui.problem.errors import InputError
from jsgui.solver.codes import Outcome
from jsgui.solver.recording.moment import Moment, Stage
from jsgui.solver.search import Search
from jsgui.solver.settings import ALGORITHMS, Settings
from jsgui.state.lesson import facts, places
from jsgui.state.lesson.searches import LessonSearches
from jsgui.state.lesson.slides import prepare

pytestmark = pytest.mark.usefixtures("kernels")

VIEWS = [kind.name for kind in PANELS]
MANUAL = Path(__file__).parents[3] / "docs" / "reference" / "lessons.md"


@pytest.fixture
def play(tmp_path):
    """The page's own lines begin at line 4."""

    def play(page, instance="demo", seconds=60):
        (tmp_path / "my.lesson").write_text(f"jsgui lesson 1\ninstance: {instance}\n# Page\n{page}")
        lesson = read_lesson(tmp_path / "my.lesson")
        return prepare(lesson, VIEWS, LessonSearches(lesson.instance, seconds))

    return play


@pytest.mark.parametrize("path", shipped_lessons(), ids=lambda path: path.stem)
def test_every_claim_of_a_shipped_lesson_holds_and_each_question_has_one_answer(path):
    lesson = read_lesson(path)
    slides = prepare(lesson, VIEWS)
    assert any(slide.question for slide in slides)
    for page, slide in zip(lesson.pages, slides, strict=True):
        assert page.checks or page.choices, f"{slide.heading} claims nothing"


@pytest.mark.parametrize("path", shipped_lessons(), ids=lambda path: path.stem)
def test_a_shipped_lesson_is_refused_if_its_run_changes(path):
    lessons = [read_lesson(each) for each in shipped_lessons()]
    other = lessons[shipped_lessons().index(path) - 1].instance
    with pytest.raises(InputError, match=r"line \d+"):
        prepare(replace(read_lesson(path), instance=other), VIEWS)


@pytest.mark.parametrize("names", ["search_map, effort", "timeline, overview"])
def test_two_panels_answer_to_their_titles_and_to_their_released_names(play, names):
    (slide,) = play(f"show: {names}\n\nText")
    assert slide.views == ("timeline", "overview")


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_numbers_come_from_the_run_also_under_other_settings(play, algorithm):
    text = "{best}, {nodes}, {nodes with brucker off}, {best at first incumbent}"
    (slide,) = play(f"algorithm: {algorithm}\nat: end\n\n{text}")
    own, other = (
        Search(slide.record.instance, settings).run()
        for settings in (Settings(algorithm), Settings("brucker", "off"))
    )
    first, last = own.incumbents[0].makespan, own.incumbents[-1].makespan
    assert slide.paragraphs == (f"{last}, {own.generated:,}, {other.generated:,}, {first}",)


@pytest.mark.parametrize("algorithm", ["brucker", "pidfs"])
def test_a_described_prune_is_the_first_of_its_kind(play, algorithm):
    (slide,) = play(f"algorithm: {algorithm}\nat: first overloaded prune\n")
    moment = Moment(slide.record, slide.cursor)
    node = slide.pinned.node if slide.pinned else moment.current
    assert moment.outcome(node) == Outcome.OVERLOADED
    before = Moment(slide.record, replace(slide.cursor, step=slide.cursor.step - 1))
    assert Outcome.OVERLOADED not in before.outcome(slice(None))


def test_a_place_can_stop_before_the_verdict_is_known(play):
    (slide,) = play("algorithm: brucker\nat: first long path prune, deduced\n\n{fate}")
    assert slide.cursor.stage < Stage.EVALUATED
    assert slide.paragraphs == ("waiting",)


def test_the_run_decides_which_choice_is_right(play):
    choices = "choice: Yes if {best} = {best at next page}\nchoice: No if {best} > {best at end}\n"
    assert play(f"{choices}# Why\nat: end\n")[0].question.right == 1


@pytest.mark.parametrize(
    ("claim", "holds"),
    [
        ("9 < 10 and 1,000 = 999 + 1", True),
        ("9 < 10 and 2 <= 1", False),
        ("J1.1, J1.2 in {operations of J1}", True),
        ("J1.1, J2.1 in {operations of J1}", False),
        ("J1.1, J2.1 not in {operations of J1}", False),
        ("{length of J1.1 -> J1.2} != cycle", True),
        ("{length of {sequence of M1}, {last of {sequence of M1}} -> {first of {sequence of M1}}}"
         " != cycle", False),
    ],
)  # fmt: skip
def test_claims_are_decided(play, claim, holds):
    if holds:
        assert len(play(f"check: {claim}\n")) == 1
    else:
        with pytest.raises(InputError, match="line 4: the claim does not hold"):
            play(f"check: {claim}\n")


@pytest.mark.parametrize(
    ("page", "message"),
    [
        ("at: first overloded prune", "line 4: .*did you mean 'overloaded prune'"),
        ("at: root, bloks", "line 4: .*did you mean 'blocks'"),
        ("at: root, tenth block", "line 4: there is no 'tenth block'"),
        ("at: root, first inherited arc", "line 4: there is no 'first inherited arc'"),
        ("at: step 999999", "line 4: the search ends at step"),
        ("at: root, parent", "line 4: there is no parent"),
        ("at: first cycle prune, arrived", "line 4: .*it has no visit"),
        ("show: tre", "line 4: there is no view 'tre'"),
        ("algorithm: brucker\nshow: successors in each order", "line 5: brucker cannot show"),
        ("light: J9.1", "line 4: 'J9.1' is no operation"),
        ("light: J1.1 -> J1.3", "line 4: J1.1 → J1.3 is no arc"),
        ("machine: M9", "line 4: there is no machine 'M9'"),
        ("try: J1.1 before J1.2", "line 4: J1.1 can only pass"),
        ("check: {best}", "line 4: a claim has two sides"),
        ("check: {fate} < 3", "line 4: 'expanded' is not a number"),
        ("choice: A if 1 = 1\nchoice: B if 2 = 2\n# Next", "line 4: exactly one .* but 2 are"),
        ("\nFine.\n{bset}", "line 6: .*did you mean 'best'"),
        ("\n{best at start}", "line 5: there is no best schedule yet"),
        ("\n{best with speed}", "line 5: there is no algorithm or inference level 'speed'"),
        ("\n{best", "line 5: a placeholder is not closed"),
        ("\n{best.__class__}", "line 5: there is no fact"),
    ],
)
def test_an_error_names_the_line_and_the_cause(play, page, message):
    with pytest.raises(InputError, match=f"my.lesson, {message}"):
        play(page)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_any_fact_at_any_place_is_an_answer_or_a_clear_error(algorithm):
    searches, answered = LessonSearches(read_lesson("6").instance), set()
    wordings = [*facts.PLAIN, *(f"{name} of {what}" for name in facts.OF_SOMETHING
                                for what in ("M1", "B1", "nothing", "J1.1 after M4"))]  # fmt: skip
    spots = ["start", "root", "root, arrived", "end", "last prune", "root, last successor"]
    for words in [*spots, "second expanded node, last rise", "root, first refuted probe"]:
        for wording in wordings:
            try:
                if facts.fact(places.find(searches, Settings(algorithm), words), wording):
                    answered.add(wording)
            except InputError:
                pass
    assert {"best", "fate", "head of M1"} <= answered


def test_a_hard_instance_is_searched_only_as_far_as_a_page_needs(play):
    (slide,) = play("algorithm: brucker\nat: root\n", "ta41")
    assert slide.record.last_step == 1


def test_a_place_out_of_reach_is_given_up(play):
    with pytest.raises(InputError, match=r"line 4: the search does not get this far in 0\.1 s"):
        play("at: end\n", "ta41", seconds=0.1)


def test_the_manual_s_example_plays_and_it_names_every_fact(tmp_path):
    manual = MANUAL.read_text(encoding="utf-8")
    example = re.search(r"```text\n(.*?)```", manual, re.DOTALL)[1]
    (tmp_path / "example.lesson").write_text(example, encoding="utf-8")
    assert any(slide.question for slide in prepare(read_lesson(tmp_path / "example.lesson"), VIEWS))
    named = [*facts.PLAIN, *(f"{n} of" for n in facts.OF_SOMETHING if n not in places.ORDINALS)]
    assert [name for name in named if f"`{name}" not in manual] == []
