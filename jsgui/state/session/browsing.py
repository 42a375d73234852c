"""Moving about in the deductions of the subject on show, which may lag behind the selection."""

from dataclasses import replace

from jsgui.state.session.viewer import Viewer
from jsgui.state.subject.subject import Selection, Subject
from jsgui.state.why.essentials import can_be_reduced


class Browsing:
    """Its rows are the evaluation's deductions, or else only those that matter to a prune."""

    def __init__(self, viewer: Viewer, subject: Subject) -> None:
        self._viewer, self._subject = viewer, subject
        self._here, self.essentials = subject.selection, viewer.essentials

    @property
    def row_count(self) -> int:
        return len(self.essentials.kept) if self.essentials else self._subject.known_deductions

    @property
    def row(self) -> int | None:
        """This is the row of the deduction on show."""
        if self._subject.deduction is None:
            return None
        if self.essentials is None:
            return self._subject.shown - 1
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
            self._show(replace(self._here, deduction=row, fact=None, block=None))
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
        """Show the sum behind the bound of an overtaken node."""
        if self.essentials is not None:
            self._show(replace(self.essentials.verdict, reduced=self._here.reduced))

    def show_next_probe(self) -> None:
        limits = [probe.limit for probe in self._subject.probes if probe.refuted]
        later = [limit for limit in limits if self._here.probe is None or limit > self._here.probe]
        self.show_node(next(iter(later + limits), None))

    @property
    def can_reduce(self) -> bool:
        return self._here.reduced is not None or can_be_reduced(self._subject)

    def toggle_reduced(self) -> None:
        """Show only what matters, or everything again. Both go to the prune's verdict."""
        if self._here.reduced is not None:
            self._show(self._here.reduced)
        elif self.can_reduce:
            prune = Selection(self._here.node, self._here.probe)
            self._show(replace(prune, reduced=prune))

    @property
    def overtaking_step(self) -> int | None:
        claim = self._subject.overtaken
        return claim.incumbent.step if claim else None

    def show_overtaking(self) -> None:
        if (step := self.overtaking_step) is not None:
            self._viewer.visit_step(step)

    @property
    def _verdict(self) -> Selection:
        prune = self._here.reduced
        return Selection(self._here.node) if prune is None else replace(prune, reduced=prune)

    def _show(self, selection: Selection) -> None:
        follows = selection == Selection(self._viewer.run.followed)
        self._viewer.show(None if follows else selection)
