"""The map's summary and key, which count the prunes by reason."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QBrush, QFontMetricsF, QPainter

from jsgui.problem.arrays import Ints
from jsgui.solver.codes import PRUNES, Outcome
from jsgui.solver.recording.record import Origin
from jsgui.state.search_map.summary import commonest_prune, pruned_count, summary
from jsgui.state.tree.wording import outcome_word
from jsgui.state.words.terms import SHORT_OUTCOME_WORDS, percent
from jsgui.views.common.plot_key import KeyEntry, draw_key
from jsgui.views.common.theme import Theme
from jsgui.views.search_map.layout import MapLayout
from jsgui.views.search_map.marks import incumbent_mark, node_mark

ORIGIN_WORDS = {
    Origin.NODE: "new best",
    Origin.TABU: "tabu search",
    Origin.BESIDE: "unrecorded tree",
    Origin.GIVEN: "given",
}
LEAD = KeyEntry(None, "Pruned:")


def draw_legend(painter: QPainter, theme: Theme, layout: MapLayout, tally: Ints) -> None:
    _draw_summary(painter, theme, layout, summary(layout.moment, tally))
    others, lead = _others(theme, layout, tally), [LEAD] if pruned_count(tally) else []
    full, short = (prune_entries(theme, tally, counted) + others for counted in (True, False))
    draw_key(painter, theme, layout.key_row, lead + full, lead + short, short)


def prune_entries(theme: Theme, tally: Ints, counted: bool) -> list[KeyEntry]:
    """An entry gives a reason's share of the prunes. The commonest is bold."""
    entries, commonest = [], commonest_prune(tally)
    for reason in PRUNES:
        if not (count := int(tally[reason])):
            continue
        share = percent(count, pruned_count(tally))
        text = f"{SHORT_OUTCOME_WORDS[reason]} {share}" + (f" ({count:,})" if counted else "")
        entries.append(KeyEntry(node_mark(theme, reason, 12), text, reason == commonest))
    return entries


def _others(theme: Theme, layout: MapLayout, tally: Ints) -> list[KeyEntry]:
    entries = [KeyEntry(node_mark(theme, Outcome.EXPANDED, 9), "expanded")]
    if layout.survey.dots is not None and tally[Outcome.WAITING]:
        word = outcome_word(layout.moment, Outcome.WAITING)
        entries.append(KeyEntry(node_mark(theme, Outcome.WAITING, 9), word))
    origins = {each.origin for each in layout.moment.incumbents}
    for origin, words in ORIGIN_WORDS.items():
        if origin in origins:
            entries.append(KeyEntry(incumbent_mark(theme, origin, 13), words))
    record = layout.viewport.record
    if record.last_recorded_step < record.last_step:
        hatching = QBrush(theme.colors.muted, Qt.BrushStyle.BDiagPattern)
        entries.append(KeyEntry(hatching, "no nodes kept"))
    return entries


def _draw_summary(painter: QPainter, theme: Theme, layout: MapLayout, facts: list[str]) -> None:
    painter.setFont(font := theme.font(13, bold=True))
    painter.setPen(theme.colors.text)
    metrics, row = QFontMetricsF(font), layout.summary_row
    while len(facts) > 1 and metrics.horizontalAdvance(" · ".join(facts)) > row.width():
        clause, comma, _ = facts[-1].rpartition(", ")
        facts = [*facts[:-1], clause] if comma else facts[:-1]
    text = metrics.elidedText(" · ".join(facts), Qt.TextElideMode.ElideRight, row.width() + 1)
    painter.drawText(row, Qt.AlignmentFlag.AlignVCenter, text)
