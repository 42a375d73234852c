"""What the tree shows of a session: what is folded and filtered, and the layout that results."""

from collections.abc import Callable
from functools import cache, partial

from jsgui.problem.arrays import Ints
from jsgui.solver.codes import PRUNES
from jsgui.state.session.session import Session
from jsgui.state.tree.nodes import SMALL_TREE
from jsgui.state.words.terms import OUTCOME_WORDS
from jsgui.views.tree.layout.folding import Folding
from jsgui.views.tree.layout.layout import Layout, lay_out
from jsgui.views.tree.layout.members import Filter, Members, Role, gather
from jsgui.views.tree.layout.sizes import Texts, bar_label


class TreeModel:
    """A model serves one run."""

    def __init__(self, session: Session) -> None:
        self._session = session
        self.folding = Folding()
        self.compared: int | None = None

    @property
    def small(self) -> bool:
        return self._session.moment.node_count <= SMALL_TREE

    def reveal(self) -> None:
        """Unfold the way to the selection."""
        session = self._session
        if session.pinned is None:
            self.folding.follow(session.moment, session.node)
        self.folding.reveal(session.moment, session.node)

    def layouts(self, texts: Texts, only: Filter) -> Callable[[tuple[float, float]], Layout]:
        """Return a function that lays the tree out in any room. The members are gathered once."""
        session, moment = self._session, self._session.moment
        unfolded = self.folding.unfolded(moment)
        return partial(
            lay_out,
            cache(lambda bars: self._members(unfolded, bars, only)),
            lambda members: members.nearest(moment, session.node),
            texts,
            small=self.small,
        )

    def _members(self, unfolded: Ints, bars: bool, only: Filter) -> Members:
        session, moment = self._session, self._session.moment
        stepping = [] if moment.finished or session.full_speed else [moment.current]
        return gather(
            moment,
            session.search.traversal,
            unfolded,
            singled_out=[session.node, self.compared or 0, *stepping, *session.search.breakpoints],
            opened=self.folding.opened_bars,
            fresh=stepping if bars else unfolded.tolist(),
            only=only,
        )


def bar_tooltip(members: Members, parent: int, role: Role) -> str:
    place = members.place(parent, role)
    if role == Role.HANDLE or place is None:
        return "Click to fold these siblings into bars again."
    counts = members.tallies[place]
    reasons = [f"{counts[each]:,} {OUTCOME_WORDS[each]}" for each in PRUNES if counts[each]]
    title = f"<b>{bar_label(role, members.sizes[place])}</b>"
    return "<br>".join([title, *reasons, "Click to show them."])
