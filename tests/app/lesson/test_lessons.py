import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QMessageBox

from jsgui.formats.lesson import shipped_lessons
from jsgui.state.successors.arrangement import Arrangement
from jsgui.views.gantt.panel import GanttPanel


@pytest.fixture
def begin(qtbot):
    def begin(window, source):
        lessons = window.lessons
        lessons.open(source)
        qtbot.waitUntil(lambda: lessons.loader.lesson is None, timeout=60_000)
        return lessons

    return begin


def write(folder, pages, instance="demo"):
    (folder / "my.lesson").write_text(f"jsgui lesson 1\ninstance: {instance}\n{pages}")
    return folder / "my.lesson"


def shown(window):
    return {panel.name for panel in window.workspace.visible}


def to_question(lessons):
    lessons.show_page(next(page for page, each in enumerate(lessons.slides) if each.question))
    return lessons.slides[lessons.page].question


def test_a_clicker_plays_every_page_of_every_lesson(window, begin, press, qtbot):
    lessons, session = begin(window, "1"), window.session
    for path in shipped_lessons():
        qtbot.waitUntil(lambda path=path: lessons.lesson.path == path, timeout=60_000)
        for slide in lessons.slides:
            session.wait_for_subject()
            assert lessons.strip.heading.text() == slide.heading
            assert (session.settings, session.cursor) == (slide.record.settings, slide.cursor)
            assert (session.pinned, shown(window)) == (slide.pinned, set(slide.views))
            assert slide.spotlight in (None, session.focus.spotlight)
            if slide.draft:
                assert window.workspace.panel(GanttPanel).scene.schedule == slide.draft.schedule
            press(window, "PgDown")
    assert lessons.page == len(lessons.slides) - 1


def test_a_question_is_answered_by_key_or_mouse_or_skipped(window, begin, press, qtbot):
    lessons = begin(window, "6")
    question, text = to_question(lessons), lessons.strip.text.text
    page, shift = lessons.page, Qt.KeyboardModifier.ShiftModifier
    qtbot.keyClick(QApplication.focusWidget(), "b")  # a clicker's blank key
    assert lessons.page == page
    qtbot.keyClick(QApplication.focusWidget(), "abc"[question.right], shift)
    assert f"Correct: {question.choices[question.right]}" in text()
    press(window, "PgUp")
    qtbot.mouseClick(lessons.strip.choices[int(question.right == 0)], Qt.MouseButton.LeftButton)
    assert f"Not quite. Answer: {question.choices[question.right]}" in text()
    press(window, "PgUp", "PgDown")
    assert "Answer: " in text() and "Not quite" not in text()


def test_page_up_returns_to_the_end_of_the_previous_lesson(window, begin, press, qtbot):
    lessons = begin(window, "2")
    press(window, "PgUp")
    qtbot.waitUntil(lambda: lessons.lesson.path == shipped_lessons()[0], timeout=60_000)
    assert lessons.page == len(lessons.slides) - 1
    lessons.show_page(0)
    press(window, "PgUp")
    assert lessons.page == 0 and lessons.loader.lesson is None


def test_a_lesson_sets_the_panels_as_its_text_says_and_puts_them_back(window, begin):
    machine, successors = (window.workspace.panels[name] for name in ("machine", "successors"))
    machine.parts.want([machine.matrix])
    successors.arrange(Arrangement.SETS)
    lessons = begin(window, "4")
    assert (machine.parts.shown, successors.canvas.arrangement) == (
        [machine.chart],
        Arrangement.VISITS,
    )
    lessons.leave()
    assert (machine.parts.shown, successors.canvas.arrangement) == (
        [machine.matrix],
        Arrangement.SETS,
    )


def test_the_lesson_on_branching_shows_a_block_and_an_inherited_arc(window, begin):
    lessons, said = begin(window, "3"), []
    for page, slide in enumerate(lessons.slides):
        if "why" in slide.views:
            lessons.show_page(page)
            window.session.wait_for_subject()
            said.append(window.workspace.panels["why"].text.toPlainText())
    block, arc = said
    assert "B2 on M3 gives 4 successors" in block
    assert "Why must J3.2 come before J2.3?" in arc and "J2.3 to front" in arc


def test_the_user_can_explore_and_come_back_to_the_page(window, begin, press):
    lessons = begin(window, "4")
    slide = lessons.slides[0]
    press(window, "End")
    window.session.wait_for_subject()
    assert window.session.moment.finished and lessons.back_to_page.isEnabled()
    window.opening.open_instance("ft06")
    lessons.back_to_page.trigger()
    window.session.wait_for_subject()
    assert (window.session.instance, window.session.cursor) == (slide.record.instance, slide.cursor)
    assert not lessons.back_to_page.isEnabled()


def test_leaving_restores_the_layout_the_run_and_the_page_keys(open_window, begin, press):
    window = open_window(step=3)
    session, chart = window.session, window.workspace.panel(GanttPanel)
    session.select(2)
    session.search.toggle_breakpoint(4)

    def state():
        toggles = [each.isChecked() for each in chart.commands.toggles.values()]
        run = session.instance, session.settings, session.cursor, session.search.breakpoints
        return shown(window), run, session.pinned, toggles, chart.source

    before = state()
    lessons = begin(window, "1")
    assert state() != before
    press(window, "Ctrl+Shift+L")
    QApplication.processEvents()
    assert state() == before and lessons.strip.isHidden()
    press(window, "PgDown")
    assert session.cursor.step == 4


def test_a_false_claim_is_reported_and_changes_nothing(window, begin, tmp_path):
    lessons = begin(window, write(tmp_path, "# Page\ncheck: {jobs} = 1\n", "ft06"))
    assert (
        "line 4: the claim does not hold: it reads '6 = 1'" in window.findChild(QMessageBox).text()
    )
    assert lessons.lesson is None and window.session.instance.name == "demo"


def test_a_lesson_on_a_hard_instance_leaves_the_window_live(window, press, qtbot, tmp_path):
    lessons = window.lessons
    lessons.open(write(tmp_path, "# Page\nat: end\n", "ta41"))
    qtbot.wait(60)
    press(window, ".")
    assert window.session.cursor.step == 1 and lessons.loader.lesson is not None
    press(window, "Ctrl+Shift+L")
    assert lessons.loader.lesson is None


def test_a_file_opens_like_any_other_and_reloads_on_its_page(window, press, qtbot, tmp_path):
    lessons = window.lessons
    window.opening.open(write(tmp_path, "# One\n# Two\n"))
    qtbot.waitUntil(lambda: lessons.lesson is not None)
    write(tmp_path, "# One\n# <i>Three\n\n<img src=x> *bold*\n")
    press(window, "PgDown", "F5")
    qtbot.waitUntil(lambda: lessons.strip.heading.text() == "<i>Three")
    assert "&lt;img src=x&gt; <b>bold</b>" in lessons.strip.text.text()
