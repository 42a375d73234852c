"""Chooses the text in the boxes: the fullest that fits them all, in the largest type."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache

from PySide6.QtGui import QFont, QFontMetricsF

from jsgui.views.common.short_names import short_names, short_operation_names
from jsgui.views.common.theme import Theme
from jsgui.views.graph.grid import Grid
from jsgui.views.graph.scene import Scene

LEAST_TYPE = 9  # pixels
NAME_LENGTHS = (32, 20, 14, 10, 7)  # in characters, tried in turn
SUM_KEY, ENDS_KEY = "head r + duration + tail q", "head r | tail q"
JOB_KEY = "in a box: its job"

Line = dict[int, str]  # by operation


@dataclass(frozen=True)
class Labels:
    lines: Sequence[Line] = ()
    pixels: Sequence[int] = ()  # of each line
    has_names: bool = False
    key: str = ""  # to the numbers, if there are any


def choose_labels(theme: Theme, grid: Grid, scene: Scene, operations: Sequence[int]) -> Labels:
    if grid.box_height < LEAST_TYPE or grid.box_width < LEAST_TYPE or not operations:
        return Labels()
    family, room = theme.font().family(), grid.box_width - min(2, grid.box_width / 15)
    for lines, has_names, key in _wordings(grid, scene, operations):
        down = (grid.box_height + 1) / (1.1 * len(lines))
        largest = int(min(down, (14 if len(lines) > 1 else 12) * theme.scale))
        pixels = [_fitting_type(family, line, room, largest) for line in lines]
        if min(pixels) >= LEAST_TYPE:
            # The numbers are never larger than the name.
            pixels[-1] = min(pixels)
            return Labels(lines, pixels, has_names, key if scene.graph else "")
    return Labels()


def _wordings(
    grid: Grid, scene: Scene, operations: Sequence[int]
) -> Iterator[tuple[list[Line], bool, str]]:
    """The wordings go from the fullest down, and drop last what the row does not say."""
    instance = scene.instance
    owners, owner = (
        (instance.job_names, instance.job.tolist())
        if grid.by_machine
        else (instance.machine_names, instance.machine.tolist())
    )
    full = {each: instance.operation_name(each) for each in operations}
    longest = max(map(len, (*full.values(), *(owners[owner[each]] for each in operations))))
    lengths = sorted({min(most, longest) for most in NAME_LENGTHS}, reverse=True)

    @cache
    def crossing(most: int) -> Line:
        short = short_names(owners, most)
        return {each: short[owners[owner[each]]] for each in operations}

    @cache
    def names(most: int) -> Line:
        short = full
        if most < longest:
            short = dict(zip(full, short_operation_names(instance, operations, most), strict=True))
        if grid.by_machine:
            return short
        return {each: f"{name} {crossing(most)[each]}" for each, name in short.items()}

    if grid.box_width >= 36 and (grid.box_height >= 2 * LEAST_TYPE or grid.box_width >= 80):
        sums, ends = _numbers(scene, operations)
        yield from (([names(most), sums], True, SUM_KEY) for most in lengths)
        for most in lengths:
            yield [{o: f"{name}   {sums[o]}" for o, name in names(most).items()}], True, SUM_KEY
        if grid.by_machine:
            yield from (([names(most), ends], True, ENDS_KEY) for most in lengths)
        else:
            yield [crossing(lengths[-1]), sums], False, SUM_KEY
    yield from (([names(most)], True, "") for most in lengths)
    yield from (([crossing(most)], False, "") for most in (lengths[-1], 5))
    if grid.by_machine and (numbers := _job_numbers(owners)):
        yield [{each: numbers[owner[each]] for each in operations}], False, JOB_KEY


def _job_numbers(names: Sequence[str]) -> list[str]:
    """Return the numbers that the jobs' names end in, if those tell the jobs apart."""
    numbers = [found[0] for name in names if (found := re.search(r"[0-9]+$", name))]
    return numbers if len(set(numbers)) == len(names) else []


def _numbers(scene: Scene, operations: Sequence[int]) -> tuple[Line, Line]:
    """Word each operation's numbers twice: as head + duration + tail, and without the middle."""
    instance = scene.instance
    time = str if instance.scale == 1 else instance.time_text
    durations = dict(
        zip(operations, map(time, instance.duration[operations].tolist()), strict=True)
    )
    if scene.graph is None:
        return durations, durations
    heads, tails = (map(time, side) for side in scene.graph.time[:, operations].tolist())
    ends = list(zip(operations, heads, tails, strict=True))
    return (
        {each: f"{head}+{durations[each]}+{tail}" for each, head, tail in ends},
        {each: f"{head}|{tail}" for each, head, tail in ends},
    )


_ALL_ZEROS = str.maketrans("123456789", "0" * 9)


def _fitting_type(family: str, line: Line, room: float, largest: int) -> int:
    # Digits are equally wide, so a hundred labels are only a few to measure.
    shapes = set("\0".join(line.values()).translate(_ALL_ZEROS).split("\0"))
    widest = max(shapes, key=lambda text: text_width(family, 20, text))
    for size in range(largest, LEAST_TYPE - 1, -1):
        # Type above the least leaves a margin.
        if text_width(family, size, widest) + min(2 * (size - LEAST_TYPE), 5) <= room:
            return size
    return 0


@lru_cache(maxsize=4096)
def text_width(family: str, pixels: int, text: str) -> float:
    font = QFont()  # the application's, with its hinting
    font.setFamily(family)
    font.setPixelSize(pixels)
    return QFontMetricsF(font).horizontalAdvance(text)
