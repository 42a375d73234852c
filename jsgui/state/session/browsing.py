"""Moving about in the evidence of the node on show, which may lag behind the selection."""

from dataclasses import replace

from jsgui.solver.codes import Outcome
from jsgui.state.session.session import Session
from jsgui.state.subject.explanation import known_deductions, overtaken
from jsgui.state.subject.subject import Selection, Subject
from jsgui.state.tree.nodes import followed_node
from jsgui.state.why.essentials import can_be_reduced


class Browsing:
    """Its rows are the evaluation's deductions, or else only those that matter to a prune."""

    def __init__(self, session: Session, subject: Subject) -> None:
        self._session, self._inspection = session, subject
        self._here, self.essentials = subject.selection, session.essentials

    @property
    def row_count(self) -> int:
        return len(self.essentials.kept) if self.essentials else known_deductions(self._inspection)

    @property
    def row(self) -> int | None:
        """That of the deduction on show."""
        if self._inspection.deduction is None:
            return None
        if self.essentials is None:
            return self._inspection.shown - 1
        bare = replace(self._here, fact=None, reduced=None)
        rows = (row for row, kept in enumerate(self.essentials.kept) if kept.selection == bare)
        return next(rows, None)

    def neighbour(self, by: int) -> int | None:
        """From the verdict, forwards starts at the first row and backwards at the last."""
        row = self.row
        row = (0 if by > 0 else self.row_count - 1) if row is None else row + by
        return row if 0 <= row < self.row_count else None

    def step(self, by: int) -> None:
        if (row := self.neighbour(by)) is not None:
            self.show_row(row)

    def show_row(self, row: int) -> None:
        if self.essentials is None:
            self._show(replace(self._here, deduction=row, fact=None))
        else:
            self._show(replace(self.essentials.kept[row].selection, reduced=self._here.reduced))

    @property
    def is_at_verdict(self) -> bool:
        return self._here == self._verdict

    def show_verdict(self) -> None:
        self._show(self._verdict)

    def show_node(self, probe: int | None = None) -> None:
        self._show(Selection(self._here.node, probe, reduced=self._here.reduced))

    def show_grounds(self) -> None:
        """The sum behind the bound of an overtaken node."""
        if self.essentials is not None:
            self._show(replace(self.essentials.verdict, reduced=self._here.reduced))

    def show_next_probe(self) -> None:
        limits = [probe.limit for probe in self._inspection.probes if probe.refuted]
        later = [limit for limit in limits if self._here.probe is None or limit > self._here.probe]
        self.show_node(next(iter(later + limits), None))

    @property
    def can_reduce(self) -> bool:
        return self._here.reduced is not None or can_be_reduced(self._inspection)

    def toggle_reduced(self) -> None:
        """Either way it ends at the prune's verdict."""
        if self._here.reduced is not None:
            self._show(self._here.reduced)
        elif self.can_reduce:
            prune = Selection(self._here.node, self._here.probe)
            self._show(replace(prune, reduced=prune))

    @property
    def overtaking_step(self) -> int | None:
        if self._inspection.outcome not in (Outcome.WAITING, Outcome.OVERTAKEN):
            return None
        claim = overtaken(self._inspection.moment, self._here.node)
        return claim.incumbent.step if claim else None

    def show_overtaking(self) -> None:
        if (step := self.overtaking_step) is not None:
            self._session.visit_step(step)

    @property
    def _verdict(self) -> Selection:
        prune = self._here.reduced
        return Selection(self._here.node) if prune is None else replace(prune, reduced=prune)

    def _show(self, selection: Selection) -> None:
        follows = selection == Selection(followed_node(self._session.moment))
        self._session.show(None if follows else selection)
