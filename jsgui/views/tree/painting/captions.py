"""The names of the few nodes that matter now. Each goes where it covers no line and no label."""

from collections.abc import Callable, Collection, Sequence
from functools import partial

import numpy as np

from jsgui.state.search.node_subject import named_successor
from jsgui.state.tree.order import choice_number, next_node, rival_of
from jsgui.state.words.terms import ordinal
from jsgui.views.tree.layout.sizes import LINE, MOVE_LANE, PAD
from jsgui.views.tree.painting.lettering import Label, Lettering, Words
from jsgui.views.tree.painting.scene import Scene

Span = tuple[float, float]


class Captions:
    def __init__(
        self,
        scene: Scene,
        lettering: Lettering,
        move_wordings: Callable[[int], Sequence[str]],
        labels: list[Label],
    ) -> None:
        self._scene, self._lettering, self._move_wordings = scene, lettering, move_wordings
        self._labels, self._gap = labels, 1.5 * PAD * scene.size

    def with_captions(self, selected: int) -> list[Label]:
        """Return all labels. The captions that matter most choose their places first."""
        scene, moment = self._scene, self._scene.moment
        self._name_nodes(selected)
        time, best = moment.instance.time_text, moment.incumbent
        if best is not None and (place := self._place_of(best.node)) is not None:
            text = f"{'optimum' if moment.optimal else 'best so far'} {time(best.makespan)}"
            self._add_on_either_line(place, Words(text, "best", bold=True))
        if selected:
            self._add_move(selected, "accent")
        if scene.layout.is_tidy:
            for found in moment.incumbents[-2::-1]:
                if (place := self._place_of(found.node)) is not None:
                    self._add_on_either_line(
                        place, Words(f"makespan {time(found.makespan)}", "best")
                    )
            for place in scene.members.line_to(selected)[1:]:
                self._add_move(place, "muted")
            return self._labels
        for place in sorted(scene.layout.spine.intersection(scene.visible.tolist())):
            if (number := choice_number(moment, int(scene.members.nodes[place])) or 1) > 1:
                self._add(place, Words(f"{ordinal(number)} choice", "muted"))
        return self._labels

    def _name_nodes(self, selected: int) -> None:
        scene, moment = self._scene, self._scene.moment
        following = next_node(moment) if moment.step else None
        rival = None if following is None else rival_of(moment, following)
        current = None if moment.finished else moment.current
        names = {int(scene.members.nodes[selected]): "accent"}
        for node in (current, following, named_successor(moment), rival):
            if node is not None:
                names.setdefault(node, "muted" if node == rival else "accent")
        for node, color in names.items():
            place = scene.members.place(node)
            if place is None or not (node or scene.layout.is_tidy):  # the root's row names it
                continue
            name = f"node {node:,}" if node else "root"
            texts = (f"next: {name}", name, "next") if node == following else (name,)
            is_tag = place == selected
            wordings = [Words(text, color, is_tag, is_tag, is_name=True) for text in texts]
            add = partial(self._add, place, *wordings, lean=self._lean(place, names))
            if add() or node == rival:
                continue
            if scene.layout.is_tidy:
                add(lower=True)
                continue
            with_bound = self._labels  # in a row, its name takes the place of its bound
            self._labels = [each for each in with_bound if each.place != place]
            if not add():
                self._labels = with_bound

    def _lean(self, place: int, named: Collection[int]) -> int:
        """Return -1 if a caption should spare a named sibling at its right, and 1 at its left."""
        members = self._scene.members
        if self._scene.layout.beside[place]:
            return 0
        for lean, near in ((-1, slice(place + 1, place + 4)), (1, slice(max(place - 3, 0), place))):
            is_sibling = (members.parent[near] == members.parent[place]) & members.is_node[near]
            if any(node in named for node in members.nodes[near][is_sibling]):
                return lean
        return 0

    def _place_of(self, node: int) -> int | None:
        """A folded subtree's own schedule is not the story of that subtree."""
        place = self._scene.members.place(node) if node >= 0 else None
        return None if place is None or self._scene.members.sizes[place] else place

    def _add_on_either_line(self, place: int, words: Words) -> None:
        if not self._add(place, words) and self._scene.layout.is_tidy:
            self._add(place, words, lower=True)

    def _add(self, place: int, *wordings: Words, lean: int = 0, lower: bool = False) -> bool:
        """Put a caption under its node, or return False."""
        scene, layout, size = self._scene, self._scene.layout, self._scene.size
        if not scene.area.contains(scene.point(place)):
            return True
        x = scene.x[place]
        y = scene.y[place] + scene.radius + (LINE / 2 + 2.5) * size
        if lower or self._has_second_line(place):
            y += (LINE + 1.5) * size
        taken = self._taken(y)
        own = [each for each in self._labels if each.place == place and each.middle == y]
        after = max((each.left + each.width for each in own), default=x + scene.radius + size)
        before = min((each.left for each in own), default=x - scene.radius + 2 * size)
        clear, reach = (PAD + 0.1) * size, scene.radius * 0.8
        for words in wordings:
            width = self._lettering.width(words)
            lefts = [after + self._gap, before - self._gap - width]
            if own and scene.members.is_unfolded[place]:
                lefts.append(x - scene.radius - self._gap - width)
            if not (own or place in layout.spine):
                # It slides as far as it must, but stays under its node.
                low, high = x + reach - width, x - reach
                slid = [b + clear for _, b in taken] + [a - clear - width for a, _ in taken]
                slid += [self._left_end, self._right_end - width]
                half = max(scene.column_width(place) / 2, reach)
                flush = [x - half, x + half - width]
                slid = [each for each in slid if low <= each <= high]
                under = [x - width / 2, *flush, high, low, *slid]
                if lean:
                    under = [flush[lean < 0], *sorted(under, reverse=lean > 0)]
                lefts = under + lefts if scene.members.is_unfolded[place] else under
            if self._put(words, place, lefts, y, taken):
                return True
        return False

    def _has_second_line(self, place: int) -> bool:
        """The first line under such a place is for bounds and counts."""
        layout = self._scene.layout
        if layout.is_tidy:
            return not layout.bounds_above or bool(layout.members.sizes[place])
        if layout.beside[place]:
            return False
        is_extra = any(place in line.places for line in layout.extra_lines)
        return is_extra or max(layout.spine) < layout.members.starts[-1] <= place

    def _add_move(self, place: int, color: str) -> None:
        """A node on the spine has its move in its row already."""
        scene, layout, members = self._scene, self._scene.layout, self._scene.members
        if not scene.area.contains(scene.point(place)):
            return
        node = int(members.nodes[place])
        texts = self._move_wordings(node)
        if layout.is_tidy:
            y = scene.line_y[place] - (MOVE_LANE / 2 + 1) * scene.size
        elif place in layout.spine or self._add_beside_name(place, texts, color):
            return
        else:
            texts = [f"node {node:,}: {text}" for text in texts]
            y = scene.y[-1] + (layout.height - LINE / 2 - layout.y[-1]) * scene.size
        x, stem, taken = scene.x[place], scene.x[members.parent[place]], self._taken(y)
        for text in texts:
            words = Words(text, color, is_move=True)
            width = self._lettering.width(words)
            centred = min(max(x - width / 2, self._left_end), self._right_end - width)
            lefts = [centred, stem + self._gap, stem - self._gap - width]
            if self._put(words, place, sorted(lefts, key=lambda e: abs(e - centred)), y, taken):
                return

    def _add_beside_name(self, place: int, texts: Sequence[str], color: str) -> bool:
        name = next((e for e in self._labels if e.place == place and e.words.is_name), None)
        if name is None:
            return False
        taken = self._taken(name.middle)
        for text in texts:
            words = Words(text, color, is_move=True)
            before = name.left - self._gap - self._lettering.width(words)
            lefts = [name.left + name.width + self._gap, before]
            if self._put(words, place, lefts, name.middle, taken):
                return True
        return False

    def _put(
        self, words: Words, place: int, lefts: list[float], y: float, taken: list[Span]
    ) -> bool:
        width, clear = self._lettering.width(words), PAD * self._scene.size
        for left in lefts:
            is_inside = self._left_end <= left <= self._right_end - width
            if is_inside and all(b + clear <= left or left + width + clear <= a for a, b in taken):
                self._labels.append(self._lettering.label(words, place, left, y))
                return True
        return False

    def _taken(self, y: float) -> list[Span]:
        """Return what labels and stems cover of the line of text at this height."""
        scene, height = self._scene, self._lettering.height
        near = (each for each in self._labels if abs(each.middle - y) < height + 0.01)
        parents = scene.members.unfolded
        lowest = np.maximum.reduceat(scene.stem_end, scene.members.starts) if len(parents) else 0
        stems = scene.x[parents[(scene.y[parents] < y) & (y < lowest)]].tolist()
        return [(each.left, each.left + each.width) for each in near] + [(x, x) for x in stems]

    @property
    def _left_end(self) -> float:
        return self._scene.area.left() + PAD * self._scene.size

    @property
    def _right_end(self) -> float:
        return self._scene.area.right() - 2 * PAD * self._scene.size
