import pytest

from jsgui.problem.errors import InputError
from jsgui.problem.instance import Instance
from jsgui.problem.schedule import Schedule
from jsgui.problem.violations import check
from jsgui.solver.settings import Settings
from jsgui.state.editing.draft import Draft

SHOP = Instance([[(0, 2)], [(0, 3)]], "shop")
OTHER = Instance([[(0, 2)], [(0, 4)]], "other")
FIRST, SECOND, CLASH = (Schedule(SHOP, start) for start in ([0, 2], [3, 0], [0, 1]))


@pytest.fixture
def session(open_session):
    return open_session(SHOP)


def test_edits_and_later_loads_are_undone_in_turn(session):
    document = session.schedule_document
    document.load(CLASH, check(CLASH).violations, "clash.csv")
    document.edit(FIRST, "repair")
    assert (document.violations, document.draft.original) == ((), None)
    document.edit(SECOND, "swap")
    assert document.draft.original == FIRST
    document.load(FIRST, (), "first.csv")
    seen = []
    while document.undo_stack.canUndo():
        document.undo_stack.undo()
        seen.append((document.schedule, len(document.violations)))
    assert seen == [(SECOND, 0), (FIRST, 0), (CLASH, 1)]


def test_the_draft_outlives_a_restart_but_not_its_instance(session):
    document = session.schedule_document
    document.load(FIRST)
    document.edit(SECOND, "swap")
    session.load(SHOP, Settings("brucker"))
    assert document.schedule == SECOND
    session.load(OTHER, Settings())
    assert document.schedule is None
    assert not document.undo_stack.canUndo()


def test_a_schedule_of_another_instance_is_refused_and_nothing_is_lost(session):
    document = session.schedule_document
    document.load(FIRST)
    with pytest.raises(InputError, match=r"x\.csv is a schedule of other"):
        document.load(Schedule(OTHER, [0, 2]), (), "x.csv")
    assert document.schedule == FIRST


def test_recovered_drafts_join_those_that_are_loaded(session):
    document, edited = session.schedule_document, Draft(FIRST).edited_to(SECOND)
    document.load(FIRST)
    document.recover([edited])
    assert [draft.schedule for draft in document.drafts] == [FIRST, SECOND]
    assert document.all_unsaved == (document.draft,) == (edited,)
