import pytest

from jsgui.formats.lesson import is_lesson, lesson_title, read_lesson, shipped_lessons
from jsgui.problem.errors import InputError
from jsgui.solver.settings import Settings

HEAD = "jsgui lesson 1\ninstance: demo\n"


@pytest.fixture
def read(tmp_path):
    def read(text, encoding="utf-8"):
        (tmp_path / "my.lesson").write_bytes(text.encode(encoding))
        return read_lesson(tmp_path / "my.lesson")

    return read


def test_a_page_keeps_the_place_views_and_settings_of_the_one_before(read):
    text = "# One\nat: end\nshow: why\nalgorithm: pidfs\nlight: J1\n# Two\ninference: off\n\nHi\n"
    _, second = read(HEAD + text).pages
    assert (second.place.text, second.views.text, second.light) == ("end", "why", None)
    assert second.settings == Settings("pidfs", "off")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_files_from_windows_editors_are_read(read, encoding):
    text = f"{HEAD}// a comment\n# Größe\n".replace("\n", "\r\n")
    assert read(text, encoding).pages[0].heading == (4, "Größe")


def test_the_instance_is_inline_or_beside_the_lesson(read, tmp_path):
    (tmp_path / "demo").write_text("1 2\n0 3 1 4\n")
    inline = read("jsgui lesson 1\ninstance: mine\n  1 2\n  0 3 1 4\n# Page\n").instance
    assert inline.name == "mine"
    assert inline.jobs == read(HEAD + "# Page\n").instance.jobs == (((0, 3), (1, 4)),)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("6 6\n", "line 1: a lesson begins with the line 'jsgui lesson 1'"),
        ("jsgui lesson 2\n", "line 1: this jsgui reads lessons of version 1, not '2'"),
        (HEAD, "it has no page"),
        ("jsgui lesson 1\n# Page\n", "it names no instance"),
        ("jsgui lesson 1\ninstance: ft1O\n# Page\n", "line 2: .*Did you mean ft10"),
        ("jsgui lesson 1\ninstance: gone.txt\n# Page\n", "line 2: .*gone.txt: there is no such"),
        ("jsgui lesson 1\ninstance: x\n  2 2\n  0 1 1 1\n  0 1 1 -1\n# P\n", r"lesson, line 5: "),
        (HEAD + "algorithm: best\n# Page\n", "line 3: unknown algorithm 'best'"),
        (HEAD + "# Page\nshwo: tree\n", "line 4: there is no key 'shwo'; did you mean 'show'"),
        (HEAD + "# Page\nSome text\n", "line 4: .*text begins after an empty line"),
        (HEAD + "# Page\n\ncheck: 1 = 2\n", "line 5: this belongs under the heading"),
        (HEAD + "# Page\nat: root\nat: end\n", "line 5: 'at' was already given on line 4"),
        (HEAD + "# Page\nchoice: A if 1 = 1\n", "line 4: a question has 2 to 6 choices"),
        (HEAD + "# Page\nchoice: A\nchoice: B\n", "line 3: a question needs a next page"),
    ],
)
def test_an_error_names_the_file_the_line_and_the_cause(read, text, message):
    with pytest.raises(InputError, match=message) as error:
        read(text)
    assert "my.lesson" in str(error.value)


def test_shipped_lessons_are_found_by_number_or_name():
    second = shipped_lessons()[1]
    assert {read_lesson(name).path for name in ("2", "Blocks", "2-blocks")} == {second}
    assert lesson_title(second) == read_lesson("2").title
    with pytest.raises(InputError, match="did you mean '2-blocks'"):
        read_lesson("bloks")


def test_a_lesson_is_known_by_its_first_line_under_any_name(tmp_path):
    (tmp_path / "a.txt").write_text(HEAD)
    (tmp_path / "b.txt").write_text("1 1\n0 1\n")
    assert [is_lesson(tmp_path / f"{name}.txt") for name in "abc"] == [True, False, False]
