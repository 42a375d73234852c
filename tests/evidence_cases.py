"""Finds a piece of evidence by its kind, so that no test depends on node numbers."""

from jsgui.solver.recording.moment import Cursor

END = Cursor(10**6)


def select(session, node, probe=None, deduction=None):
    session.select(node, probe, deduction)
    session.wait_for_subject()
    return session.subject.claim


def select_verdict(session, kind):
    """Run to the end, and select the first node with such a verdict."""
    session.go_to(END)
    claims = (select(session, node) for node in range(session.moment.node_count))
    return next(claim for claim in claims if isinstance(claim, kind))


def select_deduction(session, rule):
    """Run to the end, and select the first deduction by this rule."""
    session.go_to(END)
    for node in range(session.moment.node_count):
        evaluation = session.search.replay(node).evaluation
        for index in range(evaluation.deduction_count):
            if evaluation.deduction(index).rule == rule:
                return select(session, node, deduction=index)
    raise AssertionError(f"no node deduces by {rule!r}")
