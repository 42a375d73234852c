import pytest

from jsgui import cli
from jsgui.formats.lesson import read_lesson
from jsgui.state.lesson.slides import prepare
from tests.released.contents import FOLDER, LATER_PANELS, PANELS, expected, of_slide

pytestmark = pytest.mark.usefixtures("kernels")

SLIDES = expected("lessons/slides.json") | expected("lessons/slides-4148ff3.json")


@pytest.mark.parametrize("name", SLIDES)
def test_a_lesson_says_what_it_said(name, capsys):
    path = FOLDER / "lessons" / f"{name}.lesson"
    assert cli.main(["lesson", str(path), "--check"]) == 0
    assert capsys.readouterr().out == path.with_suffix(".txt").read_text(encoding="utf-8")


@pytest.mark.parametrize("name", SLIDES)
def test_a_lesson_shows_what_it_showed(name):
    slides = prepare(read_lesson(FOLDER / "lessons" / f"{name}.lesson"), PANELS + LATER_PANELS)
    assert [of_slide(slide) for slide in slides] == SLIDES[name]
