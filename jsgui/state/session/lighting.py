"""Lights the reasons of the subject in every view, whichever panels are open."""

from itertools import pairwise

from jsgui.state.session.focus import About, Focus, Spotlight
from jsgui.state.subject import claims
from jsgui.state.subject.facts import Order, Time
from jsgui.state.subject.paths import Path
from jsgui.state.subject.subject import Subject
from jsgui.state.why import answers


def light(focus: Focus, subject: Subject | None, pinned: bool) -> None:
    """With no subject, nothing is lit. A schedule's fault stays lit until a node is pinned."""
    if focus.about == About.SCHEDULE and not pinned:
        return
    if subject is None:
        focus.shine(Spotlight())
    else:
        focus.shine(_of_answer(subject) or spotlight(subject), About.NODE)


def _of_answer(subject: Subject) -> Spotlight | None:
    """A block, an answer or a long path lights more than its claim names."""
    if subject.block is not None:
        return Spotlight(subject.block.operations)
    fact = subject.selection.fact
    match found := answers.answer(subject) or subject.long_path:
        case Path():
            return Spotlight(found.operations, found.arcs)
        case answers.ByJob(operations):
            run = sorted({*operations, fact.operation}) if isinstance(fact, Time) else operations
            return Spotlight(tuple(run), tuple(pairwise(run)))
        case answers.Given(operations):
            return Spotlight(operations)
        case claims.Branching() | answers.Unfixed() if isinstance(fact, Order):
            return Spotlight((fact.before, fact.after), ((fact.before, fact.after),))
        case claims.Push((first, *_), arcs, load) if isinstance(fact, Time):
            ends = sorted((first.operation, fact.operation))
            job = range(ends[0], ends[1] + 1)
            return Spotlight((*load.operations, *job), (*arcs, *pairwise(job)), load.machine)
        case claims.Bound(_, claims.Source.MACHINE, load):
            return Spotlight(load.operations, machine=load.machine)
    return None


def spotlight(subject: Subject) -> Spotlight:
    """Return what the claim itself names. Lessons spell this out, so it must not change."""
    match claim := subject.claim:
        case claims.Cycle(arcs) | claims.Branching(_, arcs):
            operations = tuple(dict.fromkeys(operation for arc in arcs for operation in arc))
            return Spotlight(operations, arcs)
        case claims.PairArc() | claims.EdgeArcs():
            return Spotlight(claim.load.operations, claim.arcs, claim.load.machine)
        case claims.Push(rises, arcs, load):
            risen = tuple(rise.operation for rise in rises)
            return Spotlight(load.operations + risen, arcs, load.machine)
        case claims.LongPath(load):
            return Spotlight(load.operations)
        case claims.Overload(load):
            return Spotlight(load.operations, machine=load.machine)
        # Once the node has a schedule, its critical path is what the views are about.
        case claims.Bound(_, claims.Source.MACHINE, load) if subject.schedule is None:
            return Spotlight(load.operations, machine=load.machine)
    return Spotlight()
