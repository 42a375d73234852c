"""What the tree shows of a session: what is folded and filtered, and the layout that results."""

import math
from functools import partial

from jsgui.solver.codes import PRUNES, Outcome
from jsgui.state.session.session import Session
from jsgui.state.tree.nodes import SMALL_TREE, Node, followed_node
from jsgui.state.tree.order import next_node
from jsgui.state.tree.wording import outcome_meaning, outcome_word
from jsgui.state.words.terms import OUTCOME_WORDS, counted
from jsgui.views.tree.layout.folding import Folding
from jsgui.views.tree.layout.layout import Layout
from jsgui.views.tree.layout.levels import tidy_layout
from jsgui.views.tree.layout.members import SUBTREE_BARS, Filter, Members, Role, gather
from jsgui.views.tree.layout.sizes import PAD, Texts
from jsgui.views.tree.layout.spine import rows_in, searched_slots, spine_layout

FAMILIES_ABREAST = 2.3  # a tree is shown whole only where there is room for so many,
PIXELS_A_NODE = 7  # or once it is finished, if it has this much of the width for each node


class TreeModel:
    """A model serves one run."""

    def __init__(self, session: Session) -> None:
        self._session = session
        self.folding = Folding()
        self.compared: int | None = None

    def fit_to(self, width: float, texts: Texts) -> None:
        """Decide whether to show the tree whole. By the shop's size, it seldom has to change."""
        session = self._session
        family = 2 * math.sqrt(session.instance.operation_count) * (texts.bound + PAD)
        is_small = session.moment.node_count <= SMALL_TREE
        is_tiny = session.moment.finished and session.moment.node_count <= width / PIXELS_A_NODE
        self.folding.shows_whole = is_small and (is_tiny or FAMILIES_ABREAST * family <= width)

    def reveal(self) -> None:
        """Unfold the way to the selection."""
        session = self._session
        if session.pinned is None:
            self.folding.follow(session.moment, session.node)
        self.folding.reveal(session.moment, next(iter(self.block_successors()), session.node))

    def block_successors(self) -> list[int]:
        """List the successors that the selected block gives, if a block is selected."""
        moment, selection = self._session.moment, self._session.pinned
        if selection is None or selection.block is None:
            return []
        children = moment.children(selection.node).tolist()
        moves = {each: moment.record.move(each) for each in children}
        blocks = {each: move.path_block for each, move in moves.items() if move}
        return [each for each, block in blocks.items() if block and block.number == selection.block]

    def lay_out(
        self,
        texts: Texts,
        only: Filter,
        room: tuple[float, float],
        row_room: tuple[float, float],
        leaping: bool,
    ) -> Layout:
        """`room` is for a tree with many branches, and `row_room` for one along a spine.

        While the cursor is `leaping`, a spine ends with the room: only its top can be followed.
        """
        session, moment = self._session, self._session.moment
        unfolded = self.folding.unfolded(moment)
        singled_out = [
            session.node,
            followed_node(moment),
            self.compared or 0,
            *session.search.breakpoints,
            *self.block_successors(),
        ]
        if not (moment.finished or session.full_speed):
            singled_out.append(next_node(moment) or 0)
        members = partial(
            gather,
            moment,
            session.search.traversal,
            singled_out=singled_out,
            opened=self.folding.opened_bars,
            only=only,
        )
        if self.folding.shows_whole:
            layout = tidy_layout(members(unfolded, fresh=unfolded.tolist()), texts, room)
            if layout.width <= room[0]:
                return layout
        if len(set(moment.record.depth(unfolded).tolist())) < len(unfolded):
            return tidy_layout(members(unfolded, fresh=[moment.current]), texts, room)
        last, tip = unfolded[-1:].tolist(), followed_node(moment)
        # A node with a schedule takes its row before it has successors, or though it has none.
        has_row = moment.has_schedule(tip) and [Node(moment, tip).parent] == last
        has_row &= not len(moment.children(tip))
        if leaping and len(unfolded) > (levels := rows_in(row_room[1])):
            unfolded, tip, has_row = unfolded[:levels], int(unfolded[levels]), True
            singled_out.append(tip)
        fresh = [] if has_row or session.full_speed else last
        in_rows = members(
            unfolded, fresh=fresh, searched_slots=searched_slots(row_room[0]), tip=tip
        )
        return spine_layout(in_rows, texts, row_room[0], in_rows.place(tip) if has_row else None)

    def bar_tooltip(self, members: Members, parent: int, role: Role) -> str:
        place, moment = members.place(parent, role), self._session.moment
        if role == Role.HANDLE or place is None:
            return "Click to fold these siblings into bars again."
        counts, size = members.tallies[place], int(members.sizes[place])
        lines = [f"{counts[each]:,} {OUTCOME_WORDS[each]}" for each in PRUNES if counts[each]]
        if role in SUBTREE_BARS:
            title = f"{counted(int(counts.sum()), 'subtree')}, with {counted(size, 'node')}"
        elif role == Role.WAITING_BAR:
            title = f"{size:,} {outcome_word(moment, Outcome.WAITING)}"
            lines = [outcome_meaning(moment, Outcome.WAITING)]
        else:
            title = f"{size:,} pruned"
        return "<br>".join([f"<b>{title}</b>", *lines, "Click to show them."])
