"""A table whose rows can glide from other places into their own."""

from collections.abc import Sequence

from PySide6.QtCore import QEasingCurve, QModelIndex, QPoint, QRectF, QVariantAnimation

from jsgui.views.common.table import Table
from jsgui.views.common.table.model import Row
from jsgui.views.common.theme import Theme

GLIDE_MILLISECONDS = 750
STILL_SHARE = 0.3  # of that time, in which the first order can be read
_EASING = QEasingCurve(QEasingCurve.Type.InOutCubic)


class GlidingTable(Table[Row]):
    _origins: Sequence[int] = ()

    def __init__(self, theme: Theme, name: str) -> None:
        super().__init__(theme, name)
        self.glide = QVariantAnimation(self, duration=GLIDE_MILLISECONDS)
        self.glide.setStartValue(0.0)
        self.glide.setEndValue(1.0)
        self.glide.valueChanged.connect(self._repaint)
        self.glide.stateChanged.connect(self._repaint)
        self.source.modelAboutToBeReset.connect(self.glide.stop)

    @property
    def is_gliding(self) -> bool:
        return bool(self._origins) and self.glide.state() == QVariantAnimation.State.Running

    def glide_from(self, origins: Sequence[int]) -> None:
        """Each row in turn starts at the place that is given."""
        self._origins = origins
        self.glide.start()

    def band(self, place: int) -> QRectF:
        band = super().band(place)
        if self.is_gliding:
            share = max(0.0, (self.glide.currentValue() - STILL_SHARE) / (1 - STILL_SHARE))
            still_to_go = (self._origins[place] - place) * (1 - _EASING.valueForProgress(share))
            band.translate(0, still_to_go * band.height())
        return band

    def places_in_view(self) -> Sequence[int]:
        if not self.is_gliding:
            return super().places_in_view()
        # Backwards, so that the rows on their way to the top pass over the others.
        places, view = reversed(range(len(self.rows))), self.viewport().rect()
        return [place for place in places if self.band(place).intersects(view)]

    def indexAt(self, at: QPoint) -> QModelIndex:
        if not self.is_gliding:
            return super().indexAt(at)
        hits = [place for place in self.places_in_view() if self.band(place).contains(at)]
        return self.source.index(hits[-1], 0) if hits else QModelIndex()
