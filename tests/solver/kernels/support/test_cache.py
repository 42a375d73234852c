import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import grimp
import pytest

import jsgui.solver
from jsgui.solver.kernels.support import cache

SOLVER = Path(jsgui.solver.__file__).parent


@pytest.fixture
def copy_of_solver(tmp_path, monkeypatch):
    copy = shutil.copytree(SOLVER, tmp_path / "solver", ignore=shutil.ignore_patterns("*.pyc"))
    monkeypatch.setattr(cache, "_SOLVER", copy)
    return copy


def files_that_the_kernels_import():
    graph = grimp.build_graph("jsgui", cache_dir=None)
    kernels = "jsgui.solver.kernels"
    names = graph.find_descendants(kernels) | graph.find_upstream_modules(kernels, as_package=True)
    root = SOLVER.parents[1]
    return [
        root / f"{name.replace('.', '/')}.py" for name in names if not graph.find_children(name)
    ]


def test_an_edit_to_any_file_that_the_kernels_import_gives_a_new_folder(copy_of_solver):
    files = files_that_the_kernels_import()
    assert {"codes.py", "tables.py", "engine.py", "tabu.py", "bits.py"} <= {f.name for f in files}
    folders = [cache.folder_name()]
    for file in files:
        with (copy_of_solver / file.relative_to(SOLVER)).open("a") as source:
            source.write("# edited\n")
        folders.append(cache.folder_name())
    assert len(set(folders)) == len(files) + 1


def test_an_edit_elsewhere_keeps_the_folder(copy_of_solver):
    before = cache.folder_name()
    (copy_of_solver / "search.py").write_text("")
    assert cache.folder_name() == before


def test_asking_for_the_cache_loads_no_numba():
    script = f"import sys, {cache.__name__} as c; c.is_warm(); sys.exit('numba' in sys.modules)"
    subprocess.run([sys.executable, "-c", script], check=True, cwd=SOLVER.parents[1])


@pytest.fixture
def restart(monkeypatch):
    """Looks for the folder afresh, as a new process does."""

    def restart():
        folder = find()
        monkeypatch.setattr(cache, "cache_folder", lambda: folder)
        return folder

    find = cache.cache_folder.__wrapped__
    return restart


@pytest.fixture
def copy_of_cache(kernels, tmp_path, monkeypatch, restart):
    """Marked anew, so that the marker also lists kernels that were compiled on demand since."""
    unmarked = shutil.ignore_patterns("warm-*")
    copy = shutil.copytree(cache.cache_folder(), tmp_path / cache.folder_name(), ignore=unmarked)
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    restart()
    cache.mark_warm()
    return copy


DAMAGE = {
    "emptied": lambda data: b"",
    "cut": lambda data: data[: len(data) // 2],
    "zeroed": lambda data: bytes(len(data)),
}


@pytest.mark.parametrize("marked", [True, False])
@pytest.mark.parametrize("suffix", ["nbi", "nbc"])
@pytest.mark.parametrize("damage", DAMAGE)
def test_a_damaged_file_is_dropped(copy_of_cache, restart, damage, suffix, marked):
    assert restart() == copy_of_cache and cache.is_warm()
    if not marked:
        for marker in copy_of_cache.glob("warm-*"):
            marker.write_bytes(b"")
    file, *others = copy_of_cache.glob(f"*/*.{suffix}")
    file.write_bytes(DAMAGE[damage](file.read_bytes()))
    restart()
    assert not file.exists() and not cache.is_warm()
    assert others and all(other.exists() for other in others)


def test_damage_inside_the_machine_code_is_found(copy_of_cache, restart):
    file = next(copy_of_cache.glob("*/*.nbc"))
    data = file.read_bytes()
    file.write_bytes(data[:500] + bytes([data[500] ^ 1]) + data[501:])
    restart()
    assert not file.exists()


def test_an_emptied_kernel_is_compiled_again(copy_of_cache, restart):
    (index,) = copy_of_cache.glob("*/graph.undo-*.nbi")
    index.write_bytes(b"")
    script = "from jsgui.solver.warmup import warm_up; warm_up()"
    subprocess.run([sys.executable, "-c", script], check=True, cwd=SOLVER.parents[1])
    restart()
    assert index.stat().st_size and cache.is_warm()


def test_another_processor_does_not_find_the_cache_warm(copy_of_cache, restart, monkeypatch):
    monkeypatch.setattr(cache.llvm, "get_host_cpu_name", lambda: "another")
    assert restart() != copy_of_cache and not cache.is_warm()


@pytest.fixture
def no_home(tmp_path, monkeypatch):
    """Not even root can make a folder inside a file."""
    (tmp_path / "home").touch()
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "home" / "cache"))
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))


def test_a_read_only_home_has_one_cache_for_all_processes(no_home, restart, tmp_path):
    assert restart() == restart()
    assert restart().parents[1] == tmp_path and cache.needs_filling()


@pytest.mark.skipif(sys.platform == "win32", reason="its temporary folder is private")
def test_no_code_is_loaded_from_a_folder_that_others_can_write(no_home, restart, tmp_path):
    (shared := tmp_path / f"jsgui-{os.getuid()}").mkdir()
    shared.chmod(0o777)
    assert restart() is None and not cache.needs_filling()
