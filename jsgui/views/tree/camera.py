"""Maps a layout's pixels to the screen's."""

import math

from PySide6.QtCore import QPointF, QRectF

from jsgui.views.tree.layout.layout import Layout

# Screen pixels for each of the layout's, at theme scale 1.
LEGIBLE = 0.62  # a small tree shrinks so far to be seen whole
LARGEST = 1.5  # glyphs and type grow so far where there is room
MOST_STRETCH = (1.7, 1.3)  # past that, only the gaps grow: across and down
CLOSEST = 3.0
MARGIN = 4
# The pixels that rows along a spine need at size 1: the least width, and ample width and height.
NARROWEST_ROWS, AMPLE_FOR_ROWS, AMPLE_FOR_SMALL_SHOP = 370, (480, 500), (360, 420)
SMALL_SHOP = 40  # operations; its trees are shallow, and its names short


def least_size(scale: float) -> float:
    """A large tree shrinks to this size before it scrolls."""
    return max(10 / 11, 0.75 * scale)


def row_size(width: float, height: float, scale: float, operations: int) -> float:
    """Rows along a spine have this size, which no step changes."""
    wide, high = AMPLE_FOR_SMALL_SHOP if operations <= SMALL_SHOP else AMPLE_FOR_ROWS
    roomy = min(width / wide, height / high, LARGEST * scale)
    size = max(roomy, min(scale, width / NARROWEST_ROWS), least_size(scale))
    return int(size * 11 + 0.01) / 11


class Axis:
    """An axis maps one direction: pixel = origin + pitch × unit."""

    def __init__(self) -> None:
        self.origin, self.pitch = 0.0, 1.0
        self.low = self.high = self.first = self.last = 0.0

    def place(self, low: float, high: float, first: float, last: float) -> None:
        """Set the pixels that there are, and the units to show."""
        self.low, self.high, self.first, self.last = low, max(high, low + 1), first, last

    @property
    def fitting_pitch(self) -> float:
        return (self.high - self.low) / (self.last - self.first)

    @property
    def fits(self) -> bool:
        return self.pitch <= self.fitting_pitch * 1.0001

    @property
    def shows_all(self) -> bool:
        return self.pixel(self.first) >= self.low - 1 and self.pixel(self.last) <= self.high + 1

    def pixel(self, unit: float) -> float:
        return self.origin + self.pitch * unit

    def unit(self, pixel: float) -> float:
        return (pixel - self.origin) / self.pitch

    def put(self, unit: float, pixel: float) -> None:
        self.origin = pixel - self.pitch * unit

    def aim(self, unit: float, share: float) -> None:
        """Put `unit` that share of the way along, but waste no room beyond the tree's ends."""
        self.put(unit, self.low + share * (self.high - self.low))
        self.origin += max(0.0, self.high - self.pixel(self.last))
        self.origin -= max(0.0, self.pixel(self.first) - self.low)

    def turn_to(self, unit: float) -> None:
        """Show `unit` and what follows it, moving by whole pages so that it seldom moves."""
        length = (self.high - self.low) / self.pitch
        page, wanted = length / 7, min(self.last, unit + 0.6 * length)
        self.put(max(math.ceil((wanted - length) / page), 0) * page, self.low)

    def holds(self, unit: float) -> bool:
        margin = min(self.pitch * 20, (self.high - self.low) / 3)
        return self.low + margin <= self.pixel(unit) <= self.high - margin

    def keep_in_reach(self) -> None:
        """Keep some of the tree in the middle."""
        middle = (self.low + self.high) / 2
        self.put(min(max(self.unit(middle), self.first), self.last), middle)


class Camera:
    """The camera shows a small tree whole while that is legible, and else a part."""

    def __init__(self) -> None:
        self.across, self.down = Axis(), Axis()
        self.following = True
        self._scale = 1.0
        self._fitted = False
        self._zoomed = False

    @property
    def shows_all(self) -> bool:
        return self.across.shows_all and self.down.shows_all

    @property
    def size(self) -> float:
        """Glyphs and type have this size. It takes few values, so that few stamps are made."""
        size = min(self.across.pitch, self.down.pitch, LARGEST * self._scale)
        return max(1, int(size * 22 + 0.01)) / 22

    def frame(
        self, layout: Layout, area: QRectF, scale: float, target: int, small: bool, rows: float
    ) -> None:
        """Aim the camera. `target` is the place to follow, and `rows` the size for a spine."""
        across, down, self._scale = self.across, self.down, scale
        across.place(area.left() + MARGIN, area.right() - MARGIN, 0, layout.width)
        down.place(area.top() + MARGIN, area.bottom() - MARGIN, 0, layout.height)
        is_automatic = self._fitted or (self.following and not self._zoomed)
        if is_automatic and not layout.is_tidy:
            across.pitch = rows
            down.pitch = min(rows, down.fitting_pitch) if self._fitted else rows
        elif is_automatic:
            fitting = min(across.fitting_pitch, down.fitting_pitch)
            whole = self._fitted or (small and fitting >= LEGIBLE * scale)
            widest = fitting if fitting >= least_size(scale) else min(across.fitting_pitch, scale)
            size = min(max(widest, least_size(scale)), LARGEST * scale)
            for axis, stretch in zip((across, down), MOST_STRETCH, strict=True):
                axis.pitch = min(axis.fitting_pitch, size * stretch)
                if not whole:
                    axis.pitch = max(axis.pitch, size)
        if self._fitted or self.following:
            if layout.is_tidy:
                down.aim(layout.y[target], 0.75)
            else:
                down.turn_to(layout.y[target])
            if across.fits:
                across.put(layout.width / 2, area.center().x())
            else:
                across.aim(layout.x[target], 0.5)
        else:
            across.keep_in_reach()
            down.keep_in_reach()

    def fit(self) -> None:
        self._fitted, self._zoomed = True, False

    def follow(self, following: bool) -> None:
        self.following, self._fitted = following, False

    def pan(self, by: QPointF) -> None:
        self.follow(False)
        self.across.origin += by.x()
        self.down.origin += by.y()

    def zoom(self, factor: float, around: QPointF) -> None:
        self._fitted, self._zoomed = False, True
        for axis, pixel in ((self.across, around.x()), (self.down, around.y())):
            unit, farthest = axis.unit(pixel), min(axis.fitting_pitch, LEGIBLE * self._scale)
            axis.pitch = min(max(axis.pitch * factor, farthest), CLOSEST * self._scale)
            axis.put(unit, pixel)

    def centre(self, x: float, y: float) -> None:
        self.follow(False)
        for axis, unit in ((self.across, x), (self.down, y)):
            axis.put(unit, (axis.low + axis.high) / 2)

    def bring_into_view(self, x: float, y: float) -> None:
        for axis, unit in ((self.across, x), (self.down, y)):
            if not axis.holds(unit):
                axis.aim(unit, 0.5)
