"""What stands in each unfolded family: nodes, and bars that each stand for many siblings."""

from collections.abc import Collection
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property

import numpy as np

from jsgui.problem.arrays import Ints, among
from jsgui.solver.codes import OUTCOMES, PRUNES, Outcome
from jsgui.solver.recording.moment import Moment
from jsgui.solver.traversal import Traversal
from jsgui.state.tree.nodes import incumbent_nodes, own_bounds, waited_with_bound

LEAST_IN_BAR = 2


class Role(IntEnum):
    NODE = 0
    EARLIER_BAR = 1  # for the subtrees that were searched before the way's
    LATER_BAR = 2  # and after it
    WAITING_BAR = 3
    PRUNED_BAR = 4
    HANDLE = 5  # it folds a family's bars again


SUBTREE_BARS = Role.EARLIER_BAR, Role.LATER_BAR


@dataclass(frozen=True)
class Filter:
    outcome: int | None = None  # only nodes with this outcome, and the subtrees that hold some
    most_bound: int | None = None


@dataclass(frozen=True, eq=False)
class Members:
    """Each thing shown has a *place*. The root's is 0, and a family's are consecutive."""

    nodes: Ints  # for what is no node, the parent of its family
    roles: Ints
    outcomes: Ints
    sizes: Ints  # the nodes that a folded subtree or a bar stands for; else 0
    tallies: dict[int, Ints]  # for the place of each bar, its siblings by outcome
    is_scored: Ints  # it has waited with a bound of its own
    holds_best: Ints  # it, or what it stands for, has found a new best schedule
    parent: Ints  # a place; the root's is its own
    depth: Ints
    unfolded: Ints  # the place of each family's parent
    starts: Ints  # the place of each family's first member

    @cached_property
    def is_node(self) -> Ints:
        return np.asarray(self.roles == Role.NODE)

    @cached_property
    def is_unfolded(self) -> Ints:
        flags = np.zeros(len(self.nodes), bool)
        flags[self.unfolded] = True
        return flags

    @cached_property
    def is_pruned(self) -> Ints:
        return np.asarray(among(self.outcomes, PRUNES) & self.is_node)

    @cached_property
    def is_decided(self) -> Ints:
        return np.asarray(self.outcomes != Outcome.WAITING)

    @cached_property
    def is_triangle(self) -> Ints:
        return np.asarray((self.is_node & (self.sizes > 0)) | among(self.roles, SUBTREE_BARS))

    @cached_property
    def identities(self) -> Ints:
        """A thing's identity stays the same from one layout to the next."""
        return np.asarray(self.nodes * len(Role) + self.roles)

    def place(self, node: int, role: Role = Role.NODE) -> int | None:
        places = np.flatnonzero(self.identities == node * len(Role) + role)
        return int(places[0]) if len(places) else None

    def nearest(self, moment: Moment, node: int) -> int:
        """Return the place of the node, or of the nearest of its ancestors that is shown."""
        place = self.place(node)
        if place is None:
            shown = among(self.nodes, moment.record.ancestry(node)) & self.is_node
            return int(np.flatnonzero(shown)[-1])
        return place

    def line_to(self, place: int) -> list[int]:
        """Return the places from `place` up to the root, without the root."""
        line = []
        while place:
            line.append(place)
            place = self.parent.item(place)
        return line


def gather(
    moment: Moment,
    traversal: Traversal,
    unfolded: Ints,
    *,
    singled_out: Collection[int],
    opened: Collection[int],
    fresh: Collection[int],
    only: Filter,
    searched_slots: int | None = None,
    tip: int = 0,
) -> Members:
    """The families of the parents in `opened` and `fresh` have no bars; the first get a handle.

    What is `singled_out` is neither filtered nor put in a bar. With `searched_slots`, the
    subtrees on either side of the way share a bar too, the earlier ones if there are more than so
    many. The way may end at a `tip` that is not unfolded.
    """
    nodes, counts = moment.families(unfolded)
    family = np.repeat(np.arange(len(unfolded)), counts)
    outcomes = moment.outcome(nodes)
    fixed = among(nodes, [*unfolded.tolist(), *singled_out])
    if only != Filter():
        passes = fixed | _passes(moment, traversal, nodes, only)
        nodes, family = nodes[passes], family[passes]
        outcomes, fixed = outcomes[passes], fixed[passes]
    held = _held(moment, traversal, nodes, only)
    fixed |= among(unfolded, fresh)[family]
    roles = _bars(family, outcomes, fixed, among(nodes, [*unfolded.tolist(), tip]), searched_slots)
    is_opened = among(unfolded, opened)[family]
    handles = np.unique(family[is_opened & (roles != Role.NODE)])
    roles[is_opened] = Role.NODE

    single = roles == Role.NODE
    bars, bar_of = np.unique(family[~single] * len(Role) + roles[~single], return_inverse=True)
    cells = np.bincount(bar_of * OUTCOMES + outcomes[~single], minlength=len(bars) * OUTCOMES)
    tallies = cells.reshape(-1, OUTCOMES)
    weights = np.where(among(roles, SUBTREE_BARS), np.maximum(held, 1), 1)
    bar_sizes = np.bincount(bar_of, weights[~single], len(bars))
    held[among(nodes, unfolded)] = 0
    scored = waited_with_bound(moment, nodes[single])
    bests = traversal.count_marked(moment, nodes, incumbent_nodes(moment))
    bar_bests = np.append(np.bincount(bar_of, bests[~single], len(bars)), 0 * handles)
    extras = np.concatenate([bars, handles * len(Role) + Role.HANDLE])
    family = np.concatenate([family[single], extras // len(Role)])
    roles = np.concatenate([roles[single], extras % len(Role)])
    order = np.argsort(family * len(Role) + roles, kind="stable")

    def column(root: int, of_nodes: Ints, of_extras: Ints) -> Ints:
        return np.append(root, np.concatenate([of_nodes, of_extras])[order]).astype(np.int64)

    none = np.zeros(len(extras), np.int64)
    shown = column(0, nodes[single], unfolded[extras // len(Role)])
    roles, family = np.append(0, roles[order]), family[order]
    in_root = 0 if len(unfolded) else _held(moment, traversal, np.array([0]), only)[0]
    sizes = column(in_root, held[single], np.append(bar_sizes, 0 * handles))
    inner = np.flatnonzero(among(shown, unfolded[family]) & (roles == Role.NODE))
    inner = inner[np.argsort(shown[inner])]  # as the families are, which a filter may have emptied
    _, starts, family = np.unique(family, return_index=True, return_inverse=True)
    bar_places = 1 + np.argsort(order)[single.sum() :][: len(bars)]
    return Members(
        nodes=shown,
        roles=roles,
        outcomes=column(int(moment.outcome(0)), outcomes[single], none),
        sizes=sizes,
        tallies=dict(zip(bar_places.tolist(), tallies, strict=True)),
        is_scored=column(1, scored, none).astype(bool),
        holds_best=column(len(incumbent_nodes(moment)), bests[single], bar_bests) > 0,
        parent=np.append(0, inner[family]),
        depth=np.append(0, moment.record.depth(shown[inner])[family] + 1),
        unfolded=inner,
        starts=starts + 1,
    )


def _passes(moment: Moment, traversal: Traversal, nodes: Ints, only: Filter) -> Ints:
    passes = np.ones(len(nodes), bool)
    if only.outcome is not None:
        passes &= traversal.tally(moment, nodes)[:, only.outcome] > 0
    if only.most_bound is not None:
        bounds = own_bounds(moment, nodes)
        passes &= (bounds >= 0) & (bounds <= only.most_bound)
    return passes


def _held(moment: Moment, traversal: Traversal, nodes: Ints, only: Filter) -> Ints:
    """Return the size of each subtree, or its matches under a filter. A leaf gets 0."""
    held = sizes = traversal.sizes(moment, nodes)
    if only.outcome is not None:
        held = traversal.tally(moment, nodes)[:, only.outcome]
    return np.where(sizes > 1, held, 0)


def _bars(family: Ints, outcomes: Ints, fixed: Ints, on_way: Ints, slots: int | None) -> Ints:
    """Return the role of the bar that each node would be in."""
    roles = np.zeros(len(family), np.int64)
    pruned, waits = among(outcomes, PRUNES), outcomes == Outcome.WAITING
    kinds = [(Role.PRUNED_BAR, pruned), (Role.WAITING_BAR, waits)]
    if slots is not None:
        searched = ~(pruned | waits | on_way)
        passed = np.cumsum(on_way) - on_way
        is_later = passed > passed[np.searchsorted(family, family)]
        earlier = searched & ~is_later
        earlier &= np.bincount(family, earlier)[family] > slots
        kinds += [(Role.EARLIER_BAR, earlier), (Role.LATER_BAR, searched & is_later)]
    for role, candidates in kinds:
        free = candidates & ~fixed
        roles[free & (np.bincount(family, free)[family] >= LEAST_IN_BAR)] = role
    return roles
