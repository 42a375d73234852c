"""A run's schedules as an animated GIF."""

import io
import os
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np
from PIL import Image
from PySide6.QtCore import QSize
from PySide6.QtGui import QImage, QPainter

from jsgui.formats.saving import save
from jsgui.problem.errors import InputError
from jsgui.state.run.run import Run
from jsgui.views.common.theme import Theme
from jsgui.views.gantt.painting.chart import paint_scene
from jsgui.views.gantt.scene import Scene
from jsgui.views.gantt.sources import scene_of

SIZE = QSize(1200, 675)
MOST_FRAMES = 60
MOST_PIXELS = 250_000_000  # of all frames, which are in memory together
FRAME_MS, LAST_MS = 700, 3000
_HALF = 128  # of a GIF's palette


def is_film(destination: str | os.PathLike[str]) -> bool:
    return Path(destination).suffix.lower() == ".gif"


def scenes(run: Run, size: QSize = SIZE) -> list[Scene]:
    """Put the run's schedules on one time axis. Of very many, take an even sample."""
    charts = run.film()
    if not charts:
        raise InputError(f"there is no schedule yet at step {run.cursor.step}")
    count = min(len(charts), MOST_FRAMES, MOST_PIXELS // (size.width() * size.height()))
    places = np.linspace(0, len(charts) - 1, count).round().astype(int)
    horizon = max(chart.schedule.makespan for chart in charts)
    return [replace(scene_of(charts[place]), horizon=horizon) for place in (*places[:-1], -1)]


def frames(shown: Sequence[Scene], theme: Theme, size: QSize = SIZE) -> Iterator[Image.Image]:
    for number, scene in enumerate(shown, 1):
        frame = scene.standing_alone()
        frame = replace(frame, details=(f"{number} of {len(shown)}", *frame.details))
        picture = QImage(size, QImage.Format.Format_RGB32)
        with QPainter(picture) as painter:
            paint_scene(painter, size, frame, theme)
        picture.convertTo(QImage.Format.Format_RGB888)
        shape, pixels = (size.width(), size.height()), bytes(picture.constBits())
        yield Image.frombytes("RGB", shape, pixels, "raw", "RGB", picture.bytesPerLine())


def save_film(
    pictures: Sequence[Image.Image],
    destination: str | os.PathLike[str],
    milliseconds: Sequence[int] = (),
) -> None:
    first, *rest = map(_in_256_colors, pictures)
    buffer, times = io.BytesIO(), [*milliseconds] or [*[FRAME_MS] * len(rest), LAST_MS]
    first.save(buffer, "GIF", save_all=True, append_images=rest, duration=times, loop=0)
    save(destination, buffer.getvalue())


def _in_256_colors(picture: Image.Image) -> Image.Image:
    """The commonest colours stay exact, or else large areas would flicker between frames."""
    rough = picture.quantize(_HALF, Image.Quantize.MAXCOVERAGE)
    codes = np.asarray(picture).astype(np.int32) @ np.array([1 << 16, 1 << 8, 1], np.int32)
    colors, counts = np.unique(codes, return_counts=True)
    common = colors[np.argsort(-counts, kind="stable")[:_HALF]]
    entry = np.zeros(1 << 24, np.uint8)
    entry[common] = _HALF + np.arange(len(common))
    result = Image.fromarray(np.maximum(entry[codes], np.asarray(rough)))
    palette = bytes(rough.getpalette() or []).ljust(3 * _HALF, b"\0")[: 3 * _HALF]
    result.putpalette(palette + b"".join(color.to_bytes(3) for color in common.tolist()))
    return result
