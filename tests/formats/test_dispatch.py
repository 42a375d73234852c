from pathlib import Path

import pytest

from jsgui.formats import InputWarning, decoding, read
from jsgui.problem.errors import InputError

TEXT = "# Fräse\n2 2\n0 3 1 2\n1 4\n"
JOBS = (((0, 3), (1, 2)), ((1, 4),))


@pytest.fixture(autouse=True)
def shop(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    path = Path("shop.txt")
    path.write_text(TEXT, encoding="utf-8")
    return path


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings_and_line_ends_change_nothing(shop, encoding, newline):
    shop.write_text(TEXT, encoding=encoding, newline=newline)
    assert (read(shop).name, read(shop).jobs) == ("shop", JOBS)


def test_a_file_wins_over_a_catalogue_name_but_a_folder_does_not(shop):
    shop.rename("ft06")
    Path("ft10").mkdir()
    assert read("ft06").jobs == JOBS
    assert read("ft10").job_count == 10


def test_an_instance_is_picked_by_name_or_by_number_from_one(shop):
    assert read(shop, 1) == read(shop, "1") == read(shop, "SHOP") == read(shop)
    with pytest.raises(InputError, match="no instance 0; it holds 1 instance"):
        read(shop, 0)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"1 1\r\n\r\n0 x\r\n", r"^shop\.txt, line 3: 'x' is not a number"),
        (b"", r"^shop\.txt: it is empty"),
        (b"\x89PNG\x03\x14\x00\xff\xfe\x01", r"^shop\.txt: it is not a text file"),
        (TEXT.encode("utf-16")[:-1], r"^shop\.txt: .* UTF-16 .* damaged"),
    ],
)
def test_an_error_names_the_file(shop, data, message):
    shop.write_bytes(data)
    with pytest.raises(InputError, match=message):
        read(shop)


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("ft6", "Did you mean ft06"),
        ("unheard.txt", "neither a file nor a name .* `jsgui list`"),
        ("x" * 5000, "neither a file nor a name"),
        ("folder/ft10", "no such file"),
        (Path("ft10"), "no such file"),
        (".", "it is a folder"),
        (10, "not int"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_source_that_is_no_instance_is_explained(source, message):
    with pytest.raises(InputError, match=message):
        read(source)


def test_a_huge_file_is_refused(shop, monkeypatch):
    monkeypatch.setattr(decoding, "MAX_MEGABYTES", 1)
    shop.write_bytes(b" " * (2**20 + 1))
    with pytest.raises(InputError, match="larger than 1 MB"):
        read(shop)


def test_taking_the_first_of_many_instances_gives_a_warning(shop):
    shop.write_text(f"instance a\n{TEXT}instance b\n{TEXT}", encoding="utf-8")
    with pytest.warns(InputWarning, match=r"shop\.txt: it holds 2 instances"):
        assert read(shop).name == "a"
    assert read(shop, 2).name == "b"


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("Fräse", "cp1252"),
        ("Токарный станок", "cp1251"),
        ("数控铣床", "gbk"),
        ("旋盤", "cp932"),
        ("선반", "cp949"),
    ],
)
def test_names_in_an_old_code_page_are_read_with_a_warning(shop, name, encoding):
    shop.write_text(f"job,machine,time\nA,{name},3\n", encoding=encoding)
    with pytest.warns(InputWarning, match="encoding is guessed"):
        assert read(shop).machine_names == (name,)


def test_an_unknown_format_is_refused(shop):
    with pytest.raises(InputError, match="no format 'pdf'; name one of standard"):
        read(shop, format="pdf")
