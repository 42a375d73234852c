import os
import threading
import uuid

import pytest

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

from jsgui.formats import read
from jsgui.problem.instance import Instance
from jsgui.solver.recording.moment import Cursor
from jsgui.solver.settings import Settings


@pytest.fixture(scope="session", autouse=True)
def children_run_this_copy(pytestconfig):
    """From another folder they would import the installed copy, and compile its kernels too."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PYTHONPATH", str(pytestconfig.rootpath), prepend=os.pathsep)
        yield


@pytest.fixture(scope="session", autouse=True)
def warm_cache():
    """On a cold cache, a command would start a compiler that outlives its test."""
    from jsgui.solver.kernels.support.cache import needs_filling

    if needs_filling():
        from jsgui.solver.warmup import fill_cache

        fill_cache()


@pytest.fixture(scope="session")
def kernels():
    from jsgui.solver.warmup import warm_up

    warm_up()


@pytest.fixture(autouse=True)
def no_thread_is_left_running():
    yield
    assert [t.name for t in threading.enumerate() if t.name.startswith("jsgui")] == []


@pytest.fixture(autouse=True)
def settings_of_its_own(monkeypatch, tmp_path_factory):
    """Also for a window that a test starts in another process."""
    folder = tmp_path_factory.getbasetemp()
    monkeypatch.setenv("JSGUI_SETTINGS", str(folder / f"{uuid.uuid4()}.ini"))


@pytest.fixture
def theme(qapp):
    from jsgui.views.common.theme import Theme
    from jsgui.views.common.typeface import use_shipped_font

    use_shipped_font()
    still = Theme()
    still.set_animated(False)
    return still


@pytest.fixture
def open_session(qapp, kernels):
    """Opens a catalogue name or an Instance, with the cursor at `step`."""
    from jsgui.state.session.session import Session

    sessions = []

    def open_at(source="demo", algorithm="pidfs-is", step=0, inference="full", **options):
        instance = source if isinstance(source, Instance) else read(source)
        sessions.append(Session(instance, Settings(algorithm, inference), **options))
        sessions[-1].go_to(Cursor(step))
        return sessions[-1]

    yield open_at
    for session in sessions:
        session.close()
