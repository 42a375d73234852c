"""Counts of nodes by step and bound, for when there are too many to draw one by one.

A column is some power of two of steps wide. What a past step decided never changes, so a column
is counted once, when it is complete. Only the column at the cursor is counted anew each time.
"""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from jsgui.problem.arrays import Ints
from jsgui.solver.codes import Outcome
from jsgui.solver.recording.moment import Moment
from jsgui.state.search_map.dots import decided_in

KINDS = (Outcome.EXPANDED, Outcome.OVERTAKEN, Outcome.OVERLOADED, Outcome.LONG_PATH)
LEVELS = 768  # of bound; the last one holds all that is higher
TILE = 64  # columns
KEPT_TILES = 36
# A cell is one byte: its kind times SHADES, plus a shade that rises with its count. 0 is empty.
SHADES, SHADES_A_DOUBLING = 64, 5
SPANNED = 1  # the shade of an empty cell between two visited ones

_KIND_OF = np.zeros(len(Outcome), np.int32)
_KIND_OF[list(KINDS)] = range(len(KINDS))
_FULLEST = np.iinfo(np.uint16).max
_SHADE_OF = np.zeros(_FULLEST + 1, np.uint8)
_SHADE_OF[1:] = np.minimum(2 + SHADES_A_DOUBLING * np.log2(np.arange(_FULLEST) + 1), SHADES - 1)
# A cell of several kinds takes one of them by lot, so that a rare kind still shows.
_LOTS = np.random.default_rng(0).random((TILE, LEVELS), np.float32)


class Grid(NamedTuple):
    first: int  # the step at which column 0 begins
    width: int  # of a column, in steps
    base: int  # the bound at which level 0 begins
    unit: int  # of a level
    above: list[Ints]  # [column, level]: the nodes higher up, for one run of columns after another
    cells: Ints  # [column, level]
    cycles: Ints  # [column]

    def level(self, bound: float) -> int:
        return int(min(max((bound - self.base) // self.unit, 0), LEVELS - 1))

    def count_above(self, level: int) -> int:
        return sum(int(part[:, level].sum()) for part in self.above)


@dataclass
class _Tile:
    counts: Ints = field(default_factory=lambda: np.zeros((TILE, len(KINDS), LEVELS), np.uint16))
    cells: Ints = field(default_factory=lambda: np.zeros((TILE, LEVELS), np.uint8))
    above: Ints = field(default_factory=lambda: np.zeros((TILE, LEVELS), np.int32))
    cycles: Ints = field(default_factory=lambda: np.zeros(TILE, np.int64))
    done: int = 0  # columns

    def add(self, counts: Ints, cycles: Ints) -> None:
        new = slice(self.done, self.done + len(counts))
        self.counts[new], self.cycles[new] = np.minimum(counts, _FULLEST), cycles
        self.above[new], self.cells[new] = _shade(counts, _LOTS[new])
        self.done = new.stop


class Density:
    """A density serves one run, whose root must have been visited."""

    def __init__(self) -> None:
        self._tiles: dict[tuple[int, int], _Tile] = {}  # by width and number; the stalest first
        self._levels = (0, 1)

    def grid(self, moment: Moment, first: int, last: int, most_columns: int) -> Grid:
        last = min(last, moment.step)
        width = 1 << ((last - first) // max(most_columns, 1)).bit_length()
        if (levels := _levels(moment)) != self._levels:
            self._tiles, self._levels = {}, levels
        start, stop = first // width, last // width + 1
        complete = min(stop, moment.step // width)
        parts = []
        for number in range(start // TILE, -(-complete // TILE)):
            wanted = slice(max(start - number * TILE, 0), min(complete - number * TILE, TILE))
            tile = self._tile(moment, width, number, wanted.stop)
            parts.append((tile.above[wanted], tile.cells[wanted], tile.cycles[wanted]))
        if complete < stop:
            counts, cycles = self._count(moment, width, complete, stop)
            parts.append((*_shade(counts, _LOTS[complete % TILE][None]), cycles))
        above, cells, all_cycles = zip(*parts, strict=True)
        joined = np.concatenate(cells), np.concatenate(all_cycles)
        return Grid(start * width, width, *self._levels, list(above), *joined)

    def _tile(self, moment: Moment, width: int, number: int, columns: int) -> _Tile:
        tile = self._tiles.pop((width, number), None) or self._merged(width, number)
        if tile.done < columns:
            start = number * TILE
            tile.add(*self._count(moment, width, start + tile.done, start + columns))
        self._tiles[width, number] = tile
        if len(self._tiles) > KEPT_TILES:
            del self._tiles[next(iter(self._tiles))]
        return tile

    def _merged(self, width: int, number: int) -> _Tile:
        """Fill as much of a tile as the two of half its width can give."""
        tile = _Tile()
        for half in range(2):
            finer = self._tiles.get((width // 2, 2 * number + half))
            if finer is None or tile.done < half * TILE // 2:
                break
            even, odd = slice(0, finer.done // 2 * 2, 2), slice(1, finer.done, 2)
            counts = finer.counts[even].astype(np.int32) + finer.counts[odd]
            tile.add(counts, finer.cycles[even] + finer.cycles[odd])
        return tile

    def _count(self, moment: Moment, width: int, start: int, stop: int) -> tuple[Ints, Ints]:
        dots, (base, unit) = decided_in(moment, start * width, stop * width - 1), self._levels
        columns, cyclic = dots.steps // width - start, dots.outcomes == Outcome.CYCLE
        levels = np.clip((dots.bounds - base) // unit, 0, LEVELS - 1)
        cells = (columns * len(KINDS) + _KIND_OF.take(dots.outcomes)) * LEVELS + levels
        size = (stop - start) * len(KINDS) * LEVELS
        counts = np.bincount(np.where(cyclic, size, cells), minlength=size + 1)[:size]
        cycles = np.bincount(columns, cyclic, stop - start).astype(np.int64)
        return counts.astype(np.int32).reshape(-1, len(KINDS), LEVELS), cycles


def _levels(moment: Moment) -> tuple[int, int]:
    """Return a base and a unit that span from the root's bound to well past the first schedule."""
    base = int(moment.bound(0))
    gap = moment.incumbents[0].makespan - base if moment.incumbents else 0
    return base, 1 + max(3 * gap // 2, 0) // LEVELS


def _shade(counts: Ints, lots: Ints) -> tuple[Ints, Ints]:
    """Compute `Grid.above` and `Grid.cells` for some columns."""
    above, cells = np.zeros((len(counts), LEVELS), np.int32), np.zeros(lots.shape, np.uint8)
    used = np.flatnonzero(counts.any(axis=(0, 1)))
    if not len(used):
        return above, cells
    band = slice(used[0], used[-1] + 1)  # mostly a third of the levels
    so_far = [counts[:, 0, band]]
    for kind in range(1, len(KINDS)):
        so_far.append(so_far[-1] + counts[:, kind, band])
    totals = so_far.pop()
    drawn = (lots[:, band] * totals.astype(np.float32)).astype(np.int32)
    kinds = sum((drawn >= each).view(np.uint8) for each in so_far)
    visited, levels = so_far[0] > 0, np.arange(totals.shape[1], dtype=np.int16)
    lowest = np.where(visited.any(axis=1), visited.argmax(axis=1), LEVELS).astype(np.int16)
    highest = levels[-1 - visited[:, ::-1].argmax(axis=1)]
    spanned = (lowest[:, None] <= levels) & (levels <= highest[:, None])
    shades = kinds * np.uint8(SHADES) + _SHADE_OF.take(totals, mode="clip")
    cells[:, band] = np.where(totals > 0, shades, spanned * np.uint8(SPANNED))
    running = np.cumsum(totals, axis=1, dtype=np.int32)
    above[:, : band.start], above[:, band] = running[:, -1:], running[:, -1:] - running
    return above, cells
