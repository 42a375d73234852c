"""A panel or a whole window as PNG, SVG or PDF."""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path

from PySide6.QtCore import (
    QBuffer,
    QCoreApplication,
    QEvent,
    QMarginsF,
    QPoint,
    QRect,
    QSize,
    QSizeF,
)
from PySide6.QtGui import QImage, QPageSize, QPaintDevice, QPainter, QPdfWriter
from PySide6.QtSvg import QSvgGenerator
from PySide6.QtWidgets import QWidget

from jsgui.app.export.flat_controls import flat_controls
from jsgui.formats.saving import save
from jsgui.problem.errors import InputError
from jsgui.views.common.canvas import Canvas
from jsgui.views.common.panel import Panel
from jsgui.views.common.typeface import FAMILY

KINDS = {"png": "PNG image", "svg": "SVG drawing", "pdf": "PDF drawing"}


def kind_of(destination: str | os.PathLike[str]) -> str:
    kind = Path(destination).suffix.lower().lstrip(".")
    if kind not in KINDS:
        raise InputError(f"{os.fspath(destination)}: a picture's name ends in .png, .svg or .pdf")
    return kind


def save_picture(view: QWidget, destination: str | os.PathLike[str], sharpness: int = 1) -> None:
    """The suffix chooses the format. `sharpness` multiplies the pixels of a PNG."""
    kind, buffer = kind_of(destination), QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    if kind == "png":
        image(view, sharpness).save(buffer, "PNG")  # type: ignore[call-overload]
    else:
        _paint(view, (_svg if kind == "svg" else _pdf)(view, buffer))
    data = bytes(buffer.data().data())
    save(destination, _with_fallback_fonts(data) if kind == "svg" else data)


def image(view: QWidget, sharpness: int = 1) -> QImage:
    picture = QImage(_size(view) * sharpness, QImage.Format.Format_RGB32)
    picture.setDevicePixelRatio(sharpness)
    picture.fill(view.palette().base().color())
    _paint(view, picture)
    return picture


def body_of(view: QWidget) -> QWidget:
    return view.body if isinstance(view, Panel) else view


@contextmanager
def resized(view: QWidget, size: QSize | None) -> Iterator[None]:
    """Give the view another size for the block, during which nothing is painted on screen."""
    body = body_of(view)
    before = body.size()
    body.resize(size or before)
    try:
        yield
    finally:
        body.resize(before)


def settle() -> None:
    """Carry out pending layouts, which may ask for further ones."""
    for _ in range(4):
        QCoreApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)


def _svg(view: QWidget, buffer: QBuffer) -> QPaintDevice:
    svg = QSvgGenerator(QSvgGenerator.SvgVersion.Svg11)  # the default version cannot clip
    svg.setOutputDevice(buffer)
    svg.setResolution(view.logicalDpiX())
    svg.setSize(_size(view))
    svg.setViewBox(QRect(QPoint(), _size(view)))
    svg.setTitle(view.accessibleName() or view.windowTitle())
    svg.setDescription("Drawn by jsgui")
    return svg


def _with_fallback_fonts(svg: bytes) -> bytes:
    """An SVG only names its font. Verdana, on Windows and macOS, is about as wide."""
    named = f'font-family="{FAMILY}'.encode()
    return re.sub(
        rb"<g [^>]*>", lambda tag: tag[0].replace(named, named + b", Verdana, sans-serif"), svg
    )


def _pdf(view: QWidget, buffer: QBuffer) -> QPaintDevice:
    pdf = QPdfWriter(buffer)
    pdf.setCreator("jsgui")
    pdf.setResolution(view.logicalDpiX())
    points = QSizeF(_size(view)) * 72 / view.logicalDpiX()
    exact = QPageSize.SizeMatchPolicy.ExactMatch
    pdf.setPageSize(QPageSize(points, QPageSize.Unit.Point, "", exact))
    pdf.setPageMargins(QMarginsF())
    return pdf


def _size(view: QWidget) -> QSize:
    return view.picture_size() if isinstance(view, Panel) else view.size()


def _paint(view: QWidget, device: QPaintDevice) -> None:
    with QPainter(device) as painter:
        if isinstance(view, Panel):
            view.paint_picture(painter)
        else:
            is_bitmap = isinstance(device, QImage)
            with _as_figures(view), nullcontext() if is_bitmap else flat_controls(view):
                view.render(painter, QPoint())


@contextmanager
def _as_figures(view: QWidget) -> Iterator[None]:
    """A whole window keeps its toolbars, but its drawings lose their hints too."""
    parts = [view, *view.findChildren(QWidget)]
    figures = [each for each in parts if isinstance(each, Canvas)]
    for each in figures:
        each.is_figure = True
    try:
        yield
    finally:
        for each in figures:
            each.is_figure = False
