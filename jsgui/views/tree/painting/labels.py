"""The tree's bounds, counts and moves. The layout has made room for them."""

from collections.abc import Iterator
from functools import lru_cache, partial

from jsgui.problem.arrays import Ints
from jsgui.solver.recording.moment import Moment
from jsgui.state.tree.nodes import own_bounds
from jsgui.state.words.moves import move_wordings, sample_wordings
from jsgui.views.common.theme import Theme
from jsgui.views.tree.layout.sizes import LINE, PAD, Texts, count_label
from jsgui.views.tree.painting.captions import Captions
from jsgui.views.tree.painting.lettering import TYPE_SIZE, Label, Lettering, Words
from jsgui.views.tree.painting.scene import Scene

MOST_KEPT = 2000  # wordings


class Labeller:
    def __init__(self, theme: Theme) -> None:
        """A labeller serves one run."""
        self._theme = theme
        self._wordings: dict[int, tuple[str, ...]] = {0: ("root",)}  # of a node's move
        self._letterings = lru_cache(8)(lambda size, scale: Lettering(theme, size))

    def lettering(self, scene: Scene) -> Lettering:
        return self._letterings(scene.size, self._theme.scale)

    def texts(self, moment: Moment) -> Texts:
        instance = moment.instance
        # A prune can take a bound somewhat past the first schedule's length.
        longest = moment.incumbents[0].makespan if moment.incumbents else int(moment.bound(0))
        bound = "".join("0" if c.isdigit() else c for c in instance.time_text(longest))
        measure = self._theme.measure(TYPE_SIZE / self._theme.scale)
        move = sample_wordings(instance, moment.record.settings)[0]
        return Texts(measure, measure(bound), measure(move) + 2 * PAD)

    def labels(self, scene: Scene, selected: int, deepest: int | None = None) -> list[Label]:
        """Return the labels that are wholly in view, down to the level `deepest`."""
        if not scene.has_labels:
            return []
        places, lettering, area = scene.visible, self.lettering(scene), scene.area
        if deepest is not None:
            places = places[scene.members.depth[places] <= deepest]
        every = list(self._of_places(scene, places, selected))
        if deepest is None:
            wordings = partial(self._move_wordings, scene.moment)
            every = Captions(scene, lettering, wordings, every).with_captions(selected)
        left, right, half = area.left(), area.right(), lettering.height / 2
        top, bottom = area.top() + half, area.bottom() - half
        return [
            each
            for each in every
            if left <= each.left <= right - each.width and top <= each.middle <= bottom
        ]

    def _of_places(self, scene: Scene, places: Ints, selected: int) -> Iterator[Label]:
        members, layout, size, moment = scene.members, scene.layout, scene.size, scene.moment
        lettering, time = self.lettering(scene), moment.instance.time_text
        below = scene.radius + (LINE / 2 + 1.5) * size
        columns = (
            places,
            own_bounds(moment, members.nodes[places]),
            *(each[places] for each in (members.roles, members.sizes, members.is_pruned)),
            *(each[places] for each in (scene.x, scene.y, scene.glyphs[0], scene.room)),
            *(each[places] for each in (layout.beside, members.is_scored)),
        )
        rows = zip(*(column.tolist() for column in columns), strict=True)
        for place, bound, role, count, pruned, x, y, width, room, beside, scored in rows:
            said, bound_y = [], y - below - 2 * size if layout.bounds_above else y + below
            if role or count:
                said.append((Words(count_label(role, count), "muted"), y + below))
            if not place and bound < 0:  # before its evaluation
                said.append((Words(f"bound {time(moment.lower)}", "bound"), bound_y))
            elif bound >= 0 and not role and (layout.bounds_above or not count):
                words = Words(time(bound), "muted" if pruned and place else "bound")
                said.append((words, bound_y))
            left = x + width / 2 + (2 if place in layout.spine else 1) * PAD * size
            spare = (2 * PAD if pruned and not (scored or layout.is_tidy) else 1) * size
            for words, middle in said:
                length = lettering.width(words)
                if beside:
                    yield lettering.label(words, place, left, y)
                    left += length + 2 * PAD * size
                elif length <= room - spare or not place:
                    yield lettering.label(words, place, x - length / 2, middle)
            if place in layout.spine:
                end = x + (layout.right[place] - layout.x[place]) * scene.pitch - PAD * size
                yield from self._of_move(scene, place, place == selected, left, end)

    def _of_move(
        self, scene: Scene, place: int, is_selected: bool, left: float, right: float
    ) -> Iterator[Label]:
        lettering, moment = self.lettering(scene), scene.moment
        wordings = self._move_wordings(moment, int(scene.members.nodes[place]))
        if place and not scene.layout.full_moves:
            wordings = wordings[1:]
        for text in wordings:
            words = Words(text, "accent" if is_selected else "muted", is_move=place > 0)
            if lettering.width(words) <= right - left:
                yield lettering.label(words, place, left, scene.y[place])
                return

    def _move_wordings(self, moment: Moment, node: int) -> tuple[str, ...]:
        if node not in self._wordings:
            if len(self._wordings) > MOST_KEPT:
                self._wordings = {0: self._wordings[0]}
            move = moment.record.move(node)
            assert move is not None
            self._wordings[node] = move_wordings(moment.instance, move)
        return self._wordings[node]
