from pathlib import Path

import pytest

from jsgui import InputError, read
from jsgui.formats import write_instance
from jsgui.study.sources import gather


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def write(path, duration=3):
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    Path(path).write_text(f"2 2\n0 {duration} 1 2\n1 4 0 1\n")


def names(*sources):
    warnings = []
    return [member.name for member in gather(sources, warnings.append)], warnings


def test_names_and_patterns_give_each_instance_once():
    assert names("LA02", "la0[1-3]", "ft06") == (["la02", "la01", "la03", "ft06"], [])


def test_a_pattern_prefers_the_catalogue_and_says_how_to_get_the_files():
    write("ft_mine.txt")
    found, (warning,) = names("ft*")
    assert found == ["ft06", "ft10", "ft20"] and "'./ft*'" in warning
    assert names("./ft*") == (["ft_mine"], [])


def test_a_file_gives_all_its_instances():
    Path("two.txt").write_text("instance a\n1 2\n0 5 1 3\ninstance b\n1 2\n0 7 1 4\n")
    assert names("two.txt")[0] == ["a", "b"]


def test_a_folder_reports_what_is_no_instance_and_leaves_studies_out():
    for path in ("in/a.txt", "in/deep/b.txt", "in/.hidden/c.txt", "in/out/instances/d.txt"):
        write(path)
    Path("in/out/study.json").write_text("{}")
    Path("in/notes.md").write_text("Some notes.")
    for source in ("in", "in/**"):
        found, (warning,) = names(source)
        assert found == ["a", "b"] and "notes.md" in warning


def test_different_instances_of_one_name_are_told_apart():
    write("x/shop.txt", 3)
    write("y/Shop.txt", 4)
    write("z/shop.txt", 3)
    found, (warning,) = names("x", "y", "z")
    assert found == ["shop", "Shop (2)"] and "Shop.txt" in warning


def test_known_bounds_go_by_content_and_not_by_name():
    write("ft10.txt")
    write_instance(read("la03"), "mine.txt")
    impostor, copy = gather(["ft10.txt", "mine.txt"], print)
    assert (impostor.known_best, copy.known_best, copy.family) == (None, 597, "la")


@pytest.mark.parametrize(
    ("source", "cause"),
    [("zz*", "matches no file"), ("la99", "neither a file"), (".", "no instance in")],
)
def test_a_source_that_gives_nothing_is_an_error(source, cause):
    with pytest.raises(InputError, match=cause):
        names(source)
