"""Turns a lesson's pages into slides, with every number in place and every claim checked."""

from collections.abc import Sequence
from dataclasses import dataclass

from jsgui.formats.errors import LineError, naming
from jsgui.formats.lesson import Lesson, Line, Page, on_line, paragraphs, unknown
from jsgui.problem.errors import InputError
from jsgui.problem.resequence import Cycle
from jsgui.solver.recording.moment import Cursor
from jsgui.solver.recording.record import Record
from jsgui.state.editing.draft import Draft
from jsgui.state.lesson import facts, names, proofs
from jsgui.state.lesson.places import Spot
from jsgui.state.lesson.searches import LessonSearches
from jsgui.state.lesson.sentences import Sentences, split_outside
from jsgui.state.panel_names import stored_name
from jsgui.state.proof.walk import ProofWalk
from jsgui.state.session.focus import Spotlight
from jsgui.state.subject.subject import Selection
from jsgui.state.successors.arrangement import Arrangement

MOST_VIEWS = 3
BY_JOB, WITH_SLACK = "gantt by job", "gantt with slack"


@dataclass(frozen=True)
class Question:
    choices: tuple[str, ...]
    right: int


@dataclass(frozen=True, eq=False)
class Slide:
    heading: str
    paragraphs: tuple[str, ...]
    record: Record
    cursor: Cursor
    views: tuple[str, ...]
    proof: ProofWalk | None
    question: Question | None = None
    pinned: Selection | None = None
    shows_best: bool = True  # rather than the selected node's schedule
    by_job: bool = False
    with_slack: bool = False
    arrangement: Arrangement = Arrangement.VISITS  # of Successors
    spotlight: Spotlight | None = None  # None leaves it to the node's evidence
    machine: int | None = None
    draft: Draft | None = None
    proof_row: int = 0


def prepare(
    lesson: Lesson,
    views: Sequence[str],
    searches: LessonSearches | None = None,
    strict: bool = False,
) -> list[Slide]:
    """`views` are the names of the panels. A false claim is an input error.

    The hybrid's steps may differ between releases. So a page about it that no longer fits opens
    with a note, unless `strict`.
    """
    searches, slides = searches or LessonSearches(lesson.instance), []
    with naming(str(lesson.path)), searches.on_the_clock():
        sentences = Sentences(lesson, searches)
        for index, page in enumerate(lesson.pages):
            looks = sentences.looks_at_hybrid
            try:
                slides.append(_slide(page, index, sentences, views))
            except InputError as error:
                if strict or searches.halted or sentences.looks_at_hybrid == looks:
                    raise
                slides.append(_outdated_slide(page, index, sentences, views, error))
    return slides


def _outdated_slide(
    page: Page, index: int, sentences: Sentences, known_views: Sequence[str], error: InputError
) -> Slide:
    """Make a slide of all the page's words, filled in as far as they can be."""

    def fill(line: Line) -> str:
        try:
            return sentences.fill(index, line.text.strip())
        except InputError:
            return line.text.strip()

    try:
        spot = sentences.spot(index)
    except InputError:
        spot = sentences.start(index)
    note = f"*This page does not fit the hybrid's search in this release* ({error})."
    texts = [" ".join(map(fill, lines)) for lines in paragraphs(page.text)]
    views = _panels(_views(page.views, known_views))
    words = note, *texts, *map(fill, page.choices)
    return Slide(fill(page.heading), words, spot.record, spot.cursor, views, sentences.proof)


def _slide(page: Page, index: int, sentences: Sentences, known_views: Sequence[str]) -> Slide:
    def fill(line: Line) -> str:
        with on_line(line):
            return sentences.fill(index, line.text.strip())

    views = _views(page.views, known_views)
    spot = sentences.spot(index)
    for check in page.checks:
        with on_line(check):
            if not sentences.holds(index, check.text):
                raise InputError(f"the claim does not hold: it reads '{fill(check)}'")
    spotlight = machine = draft = None
    if page.light:
        with on_line(page.light):
            spotlight = _spotlight(spot, fill(page.light))
    if page.machine:
        with on_line(page.machine):
            machine = names.machine(spot, fill(page.machine))
    if page.trial:
        with on_line(page.trial):
            draft = _draft(spot, fill(page.trial))
    proof_row = 0
    if page.proof_line:
        with on_line(page.proof_line):
            proof_row = proofs.row_of(sentences.proof, page.proof_line.text)
    return Slide(
        heading=fill(page.heading),
        paragraphs=tuple(" ".join(map(fill, lines)) for lines in paragraphs(page.text)),
        question=_question(page, index, sentences) if page.choices else None,
        record=spot.record,
        cursor=spot.cursor,
        pinned=_pinned(spot, page),
        views=_panels(views),
        shows_best=_is_about_the_best(spot),
        by_job=BY_JOB in views,
        with_slack=WITH_SLACK in views,
        arrangement=_arrangement(page, views),
        spotlight=spotlight,
        machine=machine,
        draft=draft,
        proof=sentences.proof,
        proof_row=proof_row,
    )


def _pinned(spot: Spot, page: Page) -> Selection | None:
    """The window ends on the optimum, so a page about the node of the last step must hold it."""
    is_end = page.place.text.strip().lower() == "end"
    return spot.selection if spot.moment.finished and not is_end else spot.pinned


def _views(line: Line, panels: Sequence[str]) -> list[str]:
    views = [stored_name(view.strip()) for view in line.text.split(",")]
    known = list(dict.fromkeys([*panels, BY_JOB, WITH_SLACK, *map(str, Arrangement)]))
    with on_line(line):
        for view in views:
            if view not in known:
                raise unknown("view", view, known)
        if len(views) > MOST_VIEWS:
            raise InputError(f"a page shows at most {MOST_VIEWS} views")
    return views


def _arrangement(page: Page, views: list[str]) -> Arrangement:
    wanted = next((each for each in Arrangement if each in views), Arrangement.VISITS)
    if not wanted.suits(page.settings.strategy):
        raise LineError(page.views.number, f"{page.settings.algorithm} cannot show {wanted}")
    return wanted


def _panels(views: list[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(view.split()[0] for view in views))


def _is_about_the_best(spot: Spot) -> bool:
    moment = spot.moment
    built_here = moment.incumbent is not None and moment.incumbent.node == spot.node
    return spot.pinned is None and (
        built_here or moment.finished or moment.off_tree_result is not None
    )


def _spotlight(spot: Spot, text: str) -> Spotlight:
    return Spotlight(tuple(names.operations(spot, text)), tuple(names.arcs(spot, text)))


def _draft(spot: Spot, change: str) -> Draft:
    result = facts.tried(spot, change)
    if isinstance(result, Cycle):
        raise InputError(f"{change} closes the cycle {result.words(spot.instance)}")
    return Draft(result, label=f"What if: {change}", original=facts.schedule_at(spot))


def _question(page: Page, index: int, sentences: Sentences) -> Question:
    """The run says which choice is right."""
    choices, right = [], []
    for number, line in enumerate(page.choices):
        with on_line(line):
            *words, claim = split_outside(line.text, "if")
            if not words:
                raise InputError("a choice reads like 'Yes if {best} < 20'")
            choices.append(sentences.fill(index, " if ".join(words)))
            if sentences.holds(index, claim):
                right.append(number)
    if len(right) != 1:
        cause = f"exactly one choice must be right, but {len(right)} are"
        raise LineError(page.choices[0].number, cause)
    return Question(tuple(choices), right[0])
