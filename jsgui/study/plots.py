"""A study's two plots, as PNG files."""

import io
from collections.abc import Mapping
from itertools import cycle
from pathlib import Path
from typing import cast

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, NullFormatter

from jsgui.formats.errors import counted
from jsgui.formats.saving import save
from jsgui.study.folder import GAP_PLOT, PROVED_PLOT, Study
from jsgui.study.series import Series, gap_over_time, proved_over_time

# Okabe and Ito's colours, each with a dash pattern of its own.
_STYLES = (("#D55E00", "--"), ("#009E73", "-."), ("#0072B2", "-"), ("#CC79A7", ":"))


def save_plots(study: Study) -> list[Path]:
    """Returns the files written. There are none until some instance has all its results."""
    count = len(study.complete_members)
    if not count:
        return []
    instances = counted(count, "instance")
    gap = _plot(gap_over_time(study), f"Gap to the best known, mean of {instances}", "gap (%)")
    low, high = gap.get_ylim()
    gap.set_ylim(min(low, -0.02 * high), high)
    proved = _plot(proved_over_time(study), f"Proved optimal, of {instances}", "instances proved")
    proved.set_ylim(-0.03 * count, 1.03 * count)
    proved.yaxis.set_major_locator(MaxNLocator(integer=True))
    files = {study.folder / GAP_PLOT: gap, study.folder / PROVED_PLOT: proved}
    for path, axes in files.items():
        picture = io.BytesIO()
        cast(Figure, axes.figure).savefig(picture, format="png")
        save(path, picture.getvalue())
    return list(files)


def _plot(curves: Mapping[str, Series], title: str, quantity: str) -> Axes:
    figure = Figure(figsize=(7.2, 4.2), dpi=150, layout="constrained")
    axes = figure.add_subplot(title=title, xlabel="seconds of search", ylabel=quantity)
    for (algorithm, series), (colour, dashes) in zip(curves.items(), cycle(_STYLES)):
        style = {"color": colour, "linestyle": dashes, "marker": "o", "markevery": [-1]}
        axes.step(series.seconds, series.values, where="post", label=algorithm, lw=2, **style)
    axes.set_xscale("log")
    first, last = axes.get_xlim()
    # Wide enough for two labelled ticks, and for the dot at the end of a curve.
    axes.set_xlim(min(first, last / 100), last * 1.1)
    axes.xaxis.set_major_formatter("{x:g}")
    axes.xaxis.set_minor_formatter(NullFormatter())
    axes.grid(color="0.9")
    axes.spines[["top", "right"]].set_visible(False)
    figure.legend(loc="outside lower center", ncols=len(curves), frameon=False, handlelength=3.5)
    return axes
