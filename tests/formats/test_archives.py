import gzip
import io
import struct
import tracemalloc
import zipfile

import pytest

from jsgui.formats.archives import Archive, gunzip
from jsgui.problem.errors import InputError

METHODS = [zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED, zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA]


def packed(data, method, declared=None):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", method) as archive:
        archive.writestr("a", data)
    raw = bytearray(file.getvalue())
    if declared is not None:
        struct.pack_into("<I", raw, raw.rindex(b"PK\x01\x02") + 24, declared)
    return io.BytesIO(raw)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("data", [b"", b"2 2\n" * 5000], ids=["empty", "text"])
def test_every_method_of_packing_is_read(method, data):
    assert Archive(packed(data, method)).read("a") == data


@pytest.mark.parametrize("method", METHODS[1:])
@pytest.mark.parametrize("declared", [0, 10])
def test_a_member_is_not_unpacked_past_a_false_size(method, declared):
    archive = Archive(packed(bytes(2**23), method, declared))
    tracemalloc.start()
    try:
        with pytest.raises(InputError, match=r"damaged .* size or checksum"):
            archive.read("a")
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < 2**22


def test_true_sizes_above_the_limit_are_refused():
    archive = Archive(packed(bytes(2**20 + 1), zipfile.ZIP_DEFLATED))
    for unpack in (
        lambda: archive.check_total(1),
        lambda: gunzip(gzip.compress(bytes(2**20 + 1)), 1),
    ):
        with pytest.raises(InputError, match="more than 1 MB"):
            unpack()


def test_cut_archives_are_refused():
    with pytest.raises(InputError, match="cut or damaged"):
        Archive(io.BytesIO(packed(b"text", zipfile.ZIP_DEFLATED).getvalue()[:-30]))
    with pytest.raises(InputError, match="cut or damaged"):
        gunzip(gzip.compress(b"text")[:-6], 1)
