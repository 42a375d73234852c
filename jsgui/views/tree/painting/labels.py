"""The tree's words and numbers. The layout has made room for them, so none overlaps another."""

from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QFont, QFontMetricsF, QPainter

from jsgui.problem.arrays import Ints
from jsgui.solver.recording.moment import Moment
from jsgui.state.tree.nodes import Node, own_bounds
from jsgui.state.tree.order import choice_number, next_node
from jsgui.state.tree.wording import short_count
from jsgui.state.words.moves import move_wordings, sample_wordings
from jsgui.state.words.terms import ordinal
from jsgui.views.common.theme import Theme
from jsgui.views.tree.layout import sizes
from jsgui.views.tree.layout.layout import MOVE_LANE
from jsgui.views.tree.layout.sizes import LINE, PAD, Texts
from jsgui.views.tree.painting.scene import Scene

TYPE_SIZE = 11
NEXT = "next"
MOST_KEPT = 2000  # wordings


class Words(NamedTuple):
    text: str
    color: str  # a name in the theme's colours
    bold: bool = False


class Label(NamedTuple):
    words: Words
    place: int
    left: float
    middle: float
    width: float
    height: float
    is_move: bool = False

    @property
    def box(self) -> QRectF:
        return QRectF(self.left, self.middle - self.height / 2, self.width, self.height)


class _Edge(NamedTuple):
    """An edge has room for a move, and wordings of it from the fullest on."""

    place: int
    inline: bool
    y: float
    left: float
    right: float
    choices: list[list[Words]]
    fitting: int


class Labeller:
    def __init__(self, theme: Theme) -> None:
        """A labeller serves one run."""
        self._theme = theme
        self._wordings: dict[int, list[Words]] = {}  # of a node's move
        self._width = lru_cache(8192)(self._measure)

    def texts(self, moment: Moment) -> Texts:
        instance = moment.instance
        # A prune can take a bound somewhat past the first schedule's length.
        longest = moment.incumbents[0].makespan if moment.incumbents else int(moment.bound(0))
        bound = "".join("0" if c.isdigit() else c for c in instance.time_text(longest))
        full, short, _ = sample_wordings(instance, moment.record.settings)
        measure = partial(self._width, TYPE_SIZE)
        rank = measure("1st choice", False) + 2 * PAD
        moves = measure(full, False) + rank, measure(short, False) + rank
        return Texts(measure, measure(bound, False), moves, _captions(moment))

    def labels(self, scene: Scene, texts: Texts, deepest: int | None = None) -> list[Label]:
        """Return the labels that are wholly in view, down to the level `deepest`."""
        if not scene.has_labels:
            return []
        places, named, depth = scene.visible, scene.layout.named, scene.members.depth
        if deepest is not None:
            places, named = places[depth[places] <= deepest], named[depth[named] <= deepest]
        every = *self._of_places(scene, texts, places), *self._of_moves(scene, named)
        area, half = scene.area, _height(scene) / 2
        left, right, top, bottom = area.left(), area.right(), area.top(), area.bottom()
        return [
            each
            for each in every
            if left <= each.left <= right - each.width
            and top + half <= each.middle <= bottom - half
        ]

    def draw(self, painter: QPainter, scene: Scene, labels: list[Label]) -> None:
        colors, inks = self._theme.colors, defaultdict(list)
        for label in labels:
            inks[label.words.color, label.words.bold].append(label)
            painter.fillRect(label.box, colors.background)  # it hides the edge that runs behind
        for (color, bold), written in inks.items():
            font = self._font(_pixels(scene), bold)
            drop = QFontMetricsF(font).capHeight() / 2 + 0.5
            painter.setFont(font)
            painter.setPen(getattr(colors, color))
            for label in written:
                painter.drawText(round(label.left), int(label.middle + drop), label.words.text)

    def _of_places(self, scene: Scene, texts: Texts, places: Ints) -> Iterator[Label]:
        members, layout, size = scene.members, scene.layout, scene.size
        captions, time = sizes.captioned(members, texts), scene.moment.instance.time_text
        measure, line = partial(self._width, _pixels(scene)), _height(scene)
        over, under = scene.radius + (LINE / 2 + 2) * size, (LINE / 2 + 1.5) * size - scene.radius
        columns = (
            places,
            own_bounds(scene.moment, members.nodes[places]),
            *(each[places] for each in (members.roles, members.sizes, scene.x, scene.y)),
            *(each[places] for each in (*scene.glyphs, scene.room)),
            layout.across.slim[members.depth[places]],
            members.is_pruned[places],
        )
        rows = zip(*(column.tolist() for column in columns), strict=True)
        for place, value, role, count, x, y, width, height, room, slim, pruned in rows:
            ink = "muted" if pruned and place else "bound"
            bound = [Words(time(value), ink)] if value >= 0 and not role else []
            if role:
                said = [Words(each, "muted") for each in (sizes.bar_label(role, count), str(count))]
            elif count:
                said = [
                    Words(f"{short_count(count)} nodes" if slim else short_count(count), "text")
                ]
            else:
                said = [Words(each, "best", bold=True) for each in captions.get(place, ())]
                if said and said[-1].text == NEXT:  # its bound is the reason, so it stays in sight
                    shown = said[1:] if slim or not layout.dense else said
                    said = [each._replace(color="accent") for each in shown]
            if slim:
                left = x + width / 2 + 1.5 * PAD * size
                for words in bound + said[:1]:
                    length = measure(words.text, words.bold)
                    yield Label(words, place, left, y, length, line)
                    left += length + 2 * PAD * size
                continue
            above, below = ([], said or bound) if layout.dense else (bound, said)
            for choices, middle in ((above, y - over), (below, y + height + under)):
                for words in choices:
                    if (length := measure(words.text, words.bold)) <= room - size:
                        yield Label(words, place, x - length / 2, middle, length, line)
                        break

    def _of_moves(self, scene: Scene, named: Ints) -> Iterator[Label]:
        layout, area = scene.layout, scene.area
        gap, line, pixels = 2 * PAD * scene.size, _height(scene), _pixels(scene)
        if not layout.is_tidy:
            root, width = Words("root", "muted"), self._width(pixels, "root", False)
            yield Label(root, 0, scene.x[0] - scene.radius - gap - width, scene.y[0], width, line)
        near = np.abs(scene.y[named] - area.center().y()) < area.height() / 2 + 4 * gap
        near &= (area.left() <= scene.x[named]) & (scene.x[named] <= area.right())
        edges = [self._edge(scene, place) for place in named[near].tolist()]
        fullest = max((edge.fitting for edge in edges), default=0)  # one wording for all that can
        for edge in edges:
            parts = edge.choices[max(edge.fitting, min(fullest, 1))]
            length, first = self._length(scene, parts), self._length(scene, parts[:1])
            # On a lane, the edge runs between the move and its rank.
            start = edge.right - length if edge.inline else scene.x[edge.place] - first - gap / 2
            start = min(max(start, edge.left), edge.right - length)
            start = min(max(start, area.left() + PAD), area.right() - length - PAD)
            for words in parts:
                width = self._width(pixels, words.text, words.bold)
                yield Label(words, edge.place, start, edge.y, width, line, is_move=True)
                start += width + gap

    def _edge(self, scene: Scene, place: int) -> _Edge:
        moment, node = scene.moment, int(scene.members.nodes[place])
        number, wordings = choice_number(moment, node), self._move_words(moment, node)
        inline = scene.layout.inline[scene.members.depth[place]]
        if inline:
            y, left = scene.y[place], scene.area.left() + PAD
            right = scene.x[place] - scene.glyphs[0][place] / 2 - 1.5 * PAD * scene.size
        else:
            y = scene.line_y[place] - (MOVE_LANE / 2 + 1) * scene.size
            left, right = _free_stretch(scene, place)
        ranks = [] if number is None else [_rank_words(number)]
        choices = [*([each, *ranks] for each in wordings), wordings[-1:]]
        fits = (self._length(scene, parts) <= right - left for parts in choices[:-1])
        fitting = next((index for index, fit in enumerate(fits) if fit), len(choices) - 1)
        return _Edge(place, inline, y, left, right, choices, fitting)

    def _length(self, scene: Scene, parts: list[Words]) -> float:
        widths = (self._width(_pixels(scene), each.text, each.bold) for each in parts)
        return sum(widths) + 2 * PAD * scene.size * (len(parts) - 1)

    def _move_words(self, moment: Moment, node: int) -> list[Words]:
        if node not in self._wordings:
            if len(self._wordings) > MOST_KEPT:
                self._wordings.clear()
            move = moment.record.move(node)
            assert move is not None
            wordings = move_wordings(moment.instance, move)
            self._wordings[node] = [Words(each, "accent") for each in wordings]
        return self._wordings[node]

    def _font(self, pixels: int, bold: bool) -> QFont:
        return self._theme.font(pixels / self._theme.scale, bold)

    def _measure(self, pixels: int, text: str, bold: bool) -> float:
        return QFontMetricsF(self._font(pixels, bold)).horizontalAdvance(text)


def _pixels(scene: Scene) -> int:
    return int(TYPE_SIZE * scene.size + 0.01)


def _height(scene: Scene) -> float:
    return (LINE - 1) * scene.size


def _rank_words(number: int) -> Words:
    text = f"{ordinal(number)} choice"
    return Words(text, "muted") if number == 1 else Words(text, "text", bold=True)


def _free_stretch(scene: Scene, place: int) -> tuple[float, float]:
    """Return the part of the lane above a place's family that no other family's edge crosses."""
    members, parent = scene.members, scene.members.parent[place]
    others = members.unfolded[members.depth[members.unfolded] == members.depth[parent]]
    x, own = scene.x[others[others != parent]], scene.x[parent]
    left, right = x[x < own] + 3, x[x > own] - 3
    return left.max(initial=scene.area.left() + PAD), right.min(initial=scene.area.right() - PAD)


def _captions(moment: Moment) -> dict[int, tuple[str, str]]:
    """An incumbent's makespan always has its word, so that it is not taken for a bound."""
    time, captions = moment.instance.time_text, {}
    for found in moment.incumbents:
        length = time(found.makespan)
        captions[found.node] = f"makespan {length}", f"◆{length}"
    if (best := moment.incumbent) is not None:
        length = time(best.makespan)
        full = f"{'optimum' if moment.optimal else 'best so far'} {length}"
        captions[best.node] = full, full if moment.optimal else f"best {length}"
    if (following := next_node(moment)) is not None:
        bound = Node(moment, following).bound
        captions[following] = NEXT if bound is None else f"{NEXT} {time(bound)}", NEXT
    return captions
