"""Sums, tables and arcs, in which every number and arc is a link to its own reason."""

from collections.abc import Sequence

from jsgui.solver.codes import HEAD, TAIL
from jsgui.state.subject.claims import Arc, Load, Window
from jsgui.state.subject.facts import Durations, Order, Time, ToBeat
from jsgui.state.why.addresses import asking
from jsgui.state.words.claims import SIDE_WORDS, Wording
from jsgui.state.words.text import Text, Words, bold, joined, paragraph, table, unbroken

MOST_ROWS = 30


class Sums:
    def __init__(self, words: Wording) -> None:
        self.words, self.time, self.name = words, words.time, words.name

    def arc(self, arc: Arc) -> Text:
        return asking(unbroken(self.words.arcs([arc])), Order(*arc))

    def arcs(self, arcs: Sequence[Arc], most: int = MOST_ROWS) -> Text:
        items: list[Words] = [self.arc(arc) for arc in arcs[:most]]
        if len(arcs) > most:
            items[-1] = f"{len(arcs) - most + 1:,} more"
        parts = [part for item in items for part in (", ", item)][1:]
        if len(items) > 1:
            parts[-2] = " and "
        return joined(*parts)

    def head_or_tail(self, side: int, operation: int, value: int) -> Text:
        return asking(self.time(value), Time(side, operation, value))

    def durations(self, operations: Sequence[int]) -> Text:
        work = int(self.words.instance.duration[list(operations)].sum())
        return asking(self.time(work), Durations(tuple(operations)))

    def too_long(self) -> Text:
        sign, length, meaning = self.words.too_long_parts()
        return joined(f"{sign} ", asking(length, ToBeat()), f", {meaning}")

    def line(self, load: Load, givers: tuple[Window, Window], conclusion: Words = "") -> Text:
        """`givers` are the operations whose head and whose tail the sum takes."""
        terms = joined(
            self.head_or_tail(HEAD, givers[HEAD].operation, load.head),
            " + ",
            self.durations(load.operations),
            " + ",
            self.head_or_tail(TAIL, givers[TAIL].operation, load.tail),
            f" = {self.time(load.total)}",
        )
        return paragraph(bold(terms), " ", conclusion, style="sum")

    def worked(self, load: Load, terms: str, conclusion: Words = "") -> Text:
        line = self.line(load, _givers(load), conclusion)
        return joined(paragraph(terms, style="note"), line, self.windows(load))

    def windows(self, load: Load) -> Text:
        givers = _givers(load)

        def cells(window: Window) -> list[Words]:
            head, tail = (self._cell(side, window, givers[side]) for side in (HEAD, TAIL))
            return [self.name(window.operation), head, self.durations([window.operation]), tail]

        shown = _shown(load, givers)
        rows = [cells(window) for window in shown]
        rows += [[name, "", work, ""] for name, work in self._totals(load, shown)]
        return table(("operation", "head r", "duration p", "tail q"), rows)

    def pushers(self, load: Load, side: int, arcs: Sequence[Arc]) -> Text:
        """List the operations that push another, each with the arc that ties it there."""
        least, tie = load.windows[0 if side == HEAD else -1], {arc[side]: arc for arc in arcs}
        shown = _shown(load, (least,))
        rows: list[list[Words]] = [
            [
                self.arc(tie[window.operation]),
                self._cell(side, window, least),
                self.durations([window.operation]),
            ]
            for window in shown
        ]
        rows += [[name, "", work] for name, work in self._totals(load, shown)]
        return table(("fixed order", f"{SIDE_WORDS[side]} {'rq'[side]}", "duration p"), rows)

    def _cell(self, side: int, window: Window, giver: Window) -> Text:
        cell = self.head_or_tail(side, window.operation, (window.head, window.tail)[side])
        return bold(cell) if window is giver else cell

    def _totals(self, load: Load, shown: Sequence[Window]) -> list[tuple[Words, Words]]:
        rows: list[tuple[Words, Words]] = []
        if hidden := [window.operation for window in load.windows if window not in shown]:
            rows.append((f"{len(hidden):,} more", self.durations(hidden)))
        if len(load.windows) > 1:
            rows.append(("together", bold(self.time(load.work))))
        return rows


def _givers(load: Load) -> tuple[Window, Window]:
    """Where an operation is supposed first or last, it stands there, and so wins a tie."""
    return (
        next(window for window in load.windows if window.head == load.head),
        next(window for window in reversed(load.windows) if window.tail == load.tail),
    )


def _shown(load: Load, givers: Sequence[Window]) -> list[Window]:
    """A long table keeps the rows that give the sum its head and its tail."""
    return [each for row, each in enumerate(load.windows) if row < MOST_ROWS or each in givers]
