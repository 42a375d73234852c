from jsgui.solver.codes import Rule
from jsgui.solver.recording.moment import Cursor
from jsgui.state.session.focus import About, Spotlight
from jsgui.state.subject import claims
from tests.evidence_cases import select_deduction, select_verdict


def test_evidence_is_lit_with_no_panel_open(open_session):
    session = open_session()
    cycle = select_verdict(session, claims.Cycle)
    assert session.focus.spotlight.arcs == cycle.arcs
    load = select_verdict(session, claims.Overload).load
    assert session.focus.spotlight == Spotlight(load.operations, machine=load.machine)
    pair = select_deduction(session, Rule.PAIR)
    assert session.focus.spotlight.arcs == pair.arcs


def test_nothing_is_lit_at_full_speed(open_session):
    session = open_session()
    cycle = select_verdict(session, claims.Cycle)
    session.seek(session.cursor, full_speed=True, keep_selection=True)
    assert session.focus.spotlight == Spotlight()
    session.seek(session.cursor, keep_selection=True)
    session.wait_for_subject()
    assert session.focus.spotlight.arcs == cycle.arcs


def test_a_fault_of_the_schedule_stays_lit_until_a_node_is_picked(open_session):
    session, fault = open_session(), Spotlight((0, 1))
    session.focus.shine(fault, About.SCHEDULE)
    session.go_to(Cursor(2))
    session.seek(session.cursor, full_speed=True)
    session.go_to(Cursor(3))
    assert session.focus.spotlight == fault
    cycle = select_verdict(session, claims.Cycle)
    assert session.focus.spotlight.arcs == cycle.arcs
