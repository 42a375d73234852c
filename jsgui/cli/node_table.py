"""`jsgui solve --nodes`: the tree as a table, which grows on disk while the search runs."""

import csv
import io
import tempfile
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from jsgui.formats.names import escaped
from jsgui.formats.saving import save
from jsgui.problem.errors import InputError
from jsgui.problem.instance import Instance
from jsgui.solver.recording.node_stream import NodeRow
from jsgui.state.words.moves import move_words
from jsgui.state.words.terms import OUTCOME_WORDS


class NodeTable:
    """Rows go to a nameless file, so that a full disk costs neither the search nor an old table."""

    def __init__(self, instance: Instance, destination: str) -> None:
        path = Path(destination)
        # The temporary folder may be kept in memory.
        folder = path.resolve().parent if path.is_file() or not path.exists() else None
        names = map(instance.operation_name, range(instance.operation_count))
        is_ascii = all(map(str.isascii, (*names, *instance.machine_names)))
        self._instance, self._failure = instance, ""
        self._spool = tempfile.TemporaryFile(dir=folder)  # noqa: SIM115
        # Excel needs the byte-order mark to read anything but ASCII.
        self._text = io.TextIOWrapper(self._spool, "utf-8" if is_ascii else "utf-8-sig", newline="")
        self._writer = csv.writer(
            self._text, delimiter="\t" if path.suffix.casefold() == ".tsv" else ","
        )

    def add(self, row: NodeRow) -> None:
        if row.node == 0:  # a search may begin anew, once the solver is compiled
            self._attempt(self._text.seek, 0)
            self._attempt(self._text.truncate)
            self._attempt(self._writer.writerow, NodeRow._fields)
        time_text = self._instance.time_text
        move = "" if row.move is None else escaped(move_words(self._instance, row.move))
        makespan = None if row.makespan is None else time_text(row.makespan)
        outcome = OUTCOME_WORDS[row.outcome]
        cells = *row[:3], move, time_text(row.bound), outcome, row.step, makespan
        self._attempt(self._writer.writerow, cells)

    def save(self, destination: str) -> None:
        self._attempt(self._text.seek, 0)
        if self._failure:
            raise InputError(f"cannot write {destination}: {self._failure}")
        save(destination, self._spool)

    def close(self) -> None:
        with suppress(OSError):
            self._text.close()

    def _attempt(self, action: Callable[..., object], *arguments: object) -> None:
        if not self._failure:
            try:
                action(*arguments)
            except OSError as error:
                self._failure = error.strerror or str(error)
                self.close()  # which gives its room back, for the other outputs
