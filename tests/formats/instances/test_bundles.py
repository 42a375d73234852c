import gzip
import io
import tarfile
import zipfile
from types import SimpleNamespace

import pytest

from jsgui.formats import bundles, limits, open_file
from jsgui.formats.instances import detection
from jsgui.problem.errors import InputError
from tests.formats.shop import HEADER, JOBS, ROWS, reading, text_of

TABLE = text_of([HEADER, *ROWS]).encode()
FILES = {
    "set/README": b"Two shops\n2 2\n",
    "set/best.txt": b"shop2 31\nshop10 7\n",
    "set/shop10.txt": b"1 1\n0 7\n",
    "set/shop2.csv": TABLE,
    "__MACOSX/set/._shop2.csv": b"\x00\x05\x16\x07",
}


def zipped(files):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return file.getvalue()


def tarred(files):
    with tarfile.open(fileobj=(file := io.BytesIO()), mode="w:gz") as archive:
        for name, data in files.items():
            member = tarfile.TarInfo(name)
            member.size = len(data)
            archive.addfile(member, io.BytesIO(data))
    return file.getvalue()


@pytest.fixture
def saved(tmp_path):
    def save(data, name="set.zip"):
        (tmp_path / name).write_bytes(data)
        return tmp_path / name

    return save


def test_a_gzipped_file_keeps_its_name(saved):
    found = reading(saved(gzip.compress(TABLE), "axles.csv.gz"))
    assert (found.instance.name, found.instance.jobs, found.warnings) == ("axles", JOBS, ())


@pytest.mark.parametrize("pack", [zipped, tarred])
def test_an_archive_lists_its_instances_and_names_its_other_files(saved, pack):
    document = open_file(saved(pack(FILES)))
    assert document.names == ("shop2", "shop10")
    assert document.read("shop10").instance.jobs == (((0, 7),),)
    assert document.read(1).instance.jobs == JOBS
    assert document.read(1).warnings == ("the file 'set/best.txt' is not used",)


def test_members_may_be_workbooks_or_gzipped_and_may_share_a_name(saved, book):
    files = {
        "a/x.xlsx": book(Data=[HEADER, *ROWS]).read_bytes(),
        "b/x.csv.gz": gzip.compress(TABLE),
    }
    document = open_file(saved(zipped(files)))
    assert document.names == ("a/x.xlsx", "b/x.csv")
    assert [document.read(name).instance.jobs for name in document.names] == [JOBS, JOBS]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (zipped({"a.txt": b"1 1\n0 x"}), r"set\.zip, a\.txt, line 2: 'x' is not a number"),
        (zipped({"a.zip": zipped(FILES)}), "archive within an archive"),
        (zipped({}), "empty archive"),
        (zipped(FILES)[:-40], "cut or damaged"),
        (tarred(FILES)[:-40], "cut or damaged"),
        (zipped({"a": bytes(2**19), "b": bytes(2**19 + 1)}), "more than 1 MB"),
        (zipped({name: gzip.compress(bytes(2**19)) for name in "abc"}), "more than 1 MB"),
        (tarred({"a": bytes(2**20 + 1)}), "more than 1 MB"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_archive_is_refused_with_the_cause(saved, monkeypatch, data, message):
    monkeypatch.setattr(bundles, "MAX_UNPACKED_MEGABYTES", 1)
    with pytest.raises(InputError, match=message):
        reading(saved(data))


@pytest.mark.filterwarnings("ignore:Duplicate name")
@pytest.mark.parametrize("pack", [zipped, tarred])
@pytest.mark.parametrize("second", ["shop.txt", "shop.txt.gz"])
def test_two_files_of_one_name_are_both_kept_unless_they_are_the_same(saved, pack, second):
    def names_and_times(*times):
        first, later = (b"1 1\n0 %d\n" % time for time in times)
        pairs = [("shop.txt", first), (second, gzip.compress(later) if "gz" in second else later)]
        document = open_file(saved(pack(SimpleNamespace(items=lambda: pairs))))
        return [(name, document.read(name).instance.duration[0]) for name in document.names]

    assert names_and_times(7, 9) == [("shop", 7), ("shop (2)", 9)]
    assert names_and_times(7, 7) == [("shop", 7)]


def test_names_that_differ_only_in_case_pick_their_own_files(saved):
    document = open_file(saved(zipped({"a.txt": b"1 1\n0 7\n", "A.txt": b"1 1\n0 9\n"})))
    assert [document.read(name).instance.duration[0] for name in ("a.txt", "A.txt")] == [7, 9]


def test_the_later_files_of_a_large_archive_are_read_only_when_picked(saved, monkeypatch):
    opened, file_entries = [], detection.file_entries

    def noting(data, name, *rest):
        opened.append(name)
        return file_entries(data, name, *rest)

    monkeypatch.setattr(detection, "file_entries", noting)
    monkeypatch.setattr(limits, "SEARCHED_BYTES", len(TABLE))
    two = b"instance a\n1 1\n0 7\ninstance b\n1 1\n0 9\n"
    files = {f"t{number}.csv": TABLE for number in range(60)} | {"u.txt": two}
    document = open_file(saved(zipped(files)))
    first, late = document.read("t0"), document.read("t59")
    assert (len(document), opened) == (61, ["t0", "t59"])
    assert (late.instance.jobs, late.format, late.warnings) == (JOBS, first.format, ())
    with pytest.raises(InputError, match=r"u\.txt.*several instances.*unpack it"):
        document.read("u")
