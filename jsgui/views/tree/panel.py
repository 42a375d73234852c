"""The tree's controls, keys and menus."""

from collections.abc import Callable
from functools import partial

import numpy as np
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QToolButton

from jsgui.solver.recording.moment import Cursor
from jsgui.state.session.session import Session
from jsgui.state.tree.nodes import Node
from jsgui.views.common.actions import add_action
from jsgui.views.common.session_panel import SessionPanel
from jsgui.views.common.theme import Theme
from jsgui.views.tree.canvas import TreeCanvas
from jsgui.views.tree.corner import Corner
from jsgui.views.tree.finder import Finder
from jsgui.views.tree.layout.folding import EXPAND_LIMIT
from jsgui.views.tree.layout.members import Filter
from jsgui.views.tree.lens_menu import LensMenu
from jsgui.views.tree.node_difference import NodeDifferenceDialog

ZOOM_STEP = 1.4


class TreePanel(SessionPanel):
    name = "tree"
    title = "Search tree"

    def __init__(self, session: Session, theme: Theme) -> None:
        super().__init__(session, theme)
        self.canvas = canvas = TreeCanvas(session, theme)
        self.difference_dialog = NodeDifferenceDialog(session, self)
        self.difference_dialog.finished.connect(self._unmark)
        self._lens_menu = LensMenu(canvas, self)
        self.most_bound, self.finder = self._lens_menu.most_bound, Finder(canvas)
        self._add_actions()
        self._add_controls()
        self.set_body(canvas)
        self.follow_button.setAccessibleName("Follow")
        Corner(canvas, self.most_bound, self.finder, self.follow_button)
        canvas.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        canvas.customContextMenuRequested.connect(self._open_menu)
        canvas.following_changed.connect(self._follow.setChecked)
        session.run_changed.connect(self.difference_dialog.close)

    def _action(
        self, text: str, keys: str, tip: str, run: Callable[[], object], anywhere: bool = False
    ) -> QAction:
        return add_action(self.canvas, text, run, keys.split(), tip, anywhere)

    def _add_actions(self) -> None:
        add, canvas, session = self._action, self.canvas, self.session
        self._follow = add("Follow", "F", "Keep the selected node in view", self._set_following)
        self._follow.setCheckable(True)
        self._follow.setChecked(True)
        self._fit = add("Fit", "", "Show the whole unfolded tree", canvas.fit)
        tip = "By number, move, depth or bound"
        self._find = add("Find node…", "Ctrl+F", tip, self.finder.begin, True)
        zoom = canvas.zoom_on_selection
        views = [
            self._follow,
            self._fit,
            add("Zoom in", "+ =", "Come closer", partial(zoom, ZOOM_STEP)),
            add("Zoom out", "-", "Move away", partial(zoom, 1 / ZOOM_STEP)),
            self._find,
        ]
        self._node_actions = [
            add("Collapse or expand", "Return Enter", "Fold or unfold the subtree", self._toggle),
            add(
                "Expand all below",
                "*",
                "Unfold the whole subtree",
                lambda: self._expand(session.node),
            ),
            add(
                "Open or fold its bars",
                "P",
                "Show its pruned successors one by one",
                self._toggle_bars,
            ),
            add(
                "Toggle breakpoint", "B", "Pause when this node is decided", self._toggle_breakpoint
            ),
            add("Go to the step of this node", "G", "Move the cursor there", self._go_to_step),
            add("Mark for comparison", "M", "Compare it with the next selected", self._mark),
        ]
        self._fold_actions = [
            add("Expand all", "", "Unfold the tree from the root", partial(self._expand, 0)),
            add("Collapse all", "", "Leave the root and its successors", self._collapse_all),
            add("Collapse automatically", "", "Forget what was folded by hand", self._reset_folds),
        ]
        walks = [
            add("Select the parent", "Up", "One level up", self._walk_up, True),
            add("Select the first successor", "Down", "One level down", self._walk_down, True),
            add("Select to the left", "Left", "On this level", partial(self._walk, -1), True),
            add("Select to the right", "Right", "On this level", partial(self._walk, 1), True),
            add("Select the current node", "C", "Where the search is", self._select_current),
        ]
        lens = self._lens_menu.menuAction()
        self.menu = [*views, lens, *self._node_actions, *self._fold_actions, *walks]

    def _add_controls(self) -> None:
        """The header has room for one menu. The rest lies over a corner, and only while in use."""
        shown = [self._follow, self._fit, self._lens_menu.menuAction(), self._find]
        self.add_menu("View ▾", "Follow, fit, filter or find", shown + self._fold_actions)
        self.follow_button = QToolButton()
        self.follow_button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.follow_button.setDefaultAction(self._follow)
        self.follow_button.hide()
        self._follow.toggled.connect(self.follow_button.setHidden)

    def _open_menu(self, at: QPoint) -> None:
        if self.canvas.node_at(QPointF(at)) is not None:
            self.canvas.click(QPointF(at))
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for actions in (self._node_actions, self._fold_actions, [self._follow, self._fit]):
            menu.addActions(actions)
            menu.addSeparator()
        menu.popup(self.canvas.mapToGlobal(at))

    # Folding

    def _set_following(self) -> None:
        self.canvas.follow(self._follow.isChecked())

    def _toggle(self) -> None:
        self.canvas.toggle(self.session.node)

    def _toggle_bars(self) -> None:
        node = Node(self.session.moment, self.session.node)
        has_successors = len(self.session.moment.children(node.number)) > 0
        self.canvas.toggle_bars(node.number if has_successors else node.parent or 0)

    def _expand(self, node: int) -> None:
        whole = self.canvas.model.folding.expand_below(self.session.moment, node)
        self.canvas.refold()
        if not whole:
            self.canvas.say(
                f"Expanded the first {EXPAND_LIMIT:,} nodes or so. Expand a triangle for more."
            )

    def _collapse_all(self) -> None:
        self.session.select(self.session.record.ancestry(self.session.node)[:2][-1])
        self.canvas.model.folding.collapse_all(self.session.moment)
        self.canvas.follow(True)

    def _reset_folds(self) -> None:
        self.canvas.model.folding.reset()
        self.canvas.follow(True)

    # Selecting

    def _select_current(self) -> None:
        self.session.select(None)
        self.canvas.follow(True)

    def _walk_up(self) -> None:
        self.session.select(Node(self.session.moment, self.session.node).parent or 0)

    def _walk_down(self) -> None:
        children = self.session.moment.children(self.session.node)
        if len(children):
            self.session.select(int(children[0]))

    def _walk(self, direction: int) -> None:
        """Walk among the siblings, also those in a bar, and past their ends on to the cousins."""
        moment, node, scene = self.session.moment, self.session.node, self.canvas.scene()
        parent, members = Node(moment, node).parent, scene.members
        if parent is not None and self.canvas.lens.only == Filter():
            siblings = moment.children(parent).tolist()
            if 0 <= (place := siblings.index(node) + direction) < len(siblings):
                self.session.select(siblings[place])
                return
        here = members.nearest(moment, node)
        ahead = (scene.layout.x - scene.layout.x[here]) * direction
        beside = (members.depth == members.depth[here]) & members.is_node & (ahead > 0)
        if self.canvas.lens.only == Filter():
            beside &= members.parent != members.parent[here]
        if len(places := np.flatnonzero(beside)):
            self.session.select(int(members.nodes[places[np.argmin(ahead[places])]]))

    # The selected node

    def _toggle_breakpoint(self) -> None:
        self.session.search.toggle_breakpoint(self.session.node)

    def _go_to_step(self) -> None:
        session, node = self.session, self.session.node
        step = Node(session.moment, node).deciding_step
        if step is None:
            self.canvas.say("The search has not reached this node. Set a breakpoint (B) and play.")
        else:
            session.seek(Cursor(step))
            session.select(node)

    def _mark(self) -> None:
        if self.canvas.model.compared == self.session.node:
            self.difference_dialog.close()
            return
        self.canvas.model.compared = self.difference_dialog.marked = self.session.node
        self.difference_dialog.open_beside(self)
        self.difference_dialog.refresh()
        self.canvas.refold()

    def _unmark(self) -> None:
        self.canvas.model.compared = None
        self.canvas.refold()
