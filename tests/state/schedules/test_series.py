"""The user's schedules are shown in place of the search's subject, and the search stays put."""

import pytest

from jsgui.problem.instance import Instance
from jsgui.problem.schedule import Schedule
from jsgui.solver.recording.moment import Cursor
from jsgui.solver.settings import Settings
from jsgui.state.editing.draft import Draft
from jsgui.state.playback.playback import Playback
from jsgui.state.session.session import Session

SHOP = Instance([[(0, 3), (1, 2)], [(1, 4), (0, 1)]], "shop")
SLOW, IDLE, QUICK = (Schedule(SHOP, s) for s in ([0, 3, 5, 9], [1, 5, 0, 4], [0, 4, 0, 4]))
DRAFTS = [Draft(each, label=f"no. {n}") for n, each in enumerate((SLOW, IDLE, QUICK), 1)]


@pytest.fixture
def session(open_session):
    session = open_session(SHOP, step=1)
    session.schedule_document.add(DRAFTS)
    return session


def test_the_series_has_a_cursor_of_its_own(session):
    assert (session.is_inspecting, session.subject.schedule) == (True, QUICK)
    Playback(session.series, session).back()
    assert session.schedule_document.draft is DRAFTS[1]
    assert (session.subject.title, session.subject.schedule) == ("no. 2", IDLE)
    assert session.subject.graph.heads.tolist() == [0, 4, 0, 4]
    assert (session.cursor, session.node, session.own_subject.title) == (Cursor(1), 0, "The root")


@pytest.mark.parametrize(
    "act", [Session.show_search, lambda it: it.select(0), lambda it: it.seek(Cursor(0))]
)
def test_a_node_or_a_step_goes_back_to_the_search(session, act):
    session.series.seek(Cursor(0))
    act(session)
    session.wait_for_subject()
    assert (session.is_inspecting, session.subject.title) == (False, "The root")
    session.show_schedules()
    assert session.subject.schedule == SLOW


def test_a_schedule_does_not_wait_for_the_kernels(qapp):
    session = Session(SHOP, Settings(), ready=False)
    session.schedule_document.reset(DRAFTS)
    assert (session.own_subject, session.subject.path) == (None, (0, 1, 2, 3))
    session.close()
