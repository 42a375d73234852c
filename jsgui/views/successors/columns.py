"""The columns of the successor table, and how they share its width."""

from collections.abc import Callable, Sequence
from functools import cache, partial

from jsgui.solver.codes import PRUNES
from jsgui.state.successors.listing import NEXT, Listing, Row
from jsgui.state.successors.sets import MoveSet
from jsgui.state.words.glossary import meaning
from jsgui.state.words.moves import sample_wordings
from jsgui.state.words.strategy import branching
from jsgui.views.common.glyphs import glyph_icon
from jsgui.views.common.table import ICON_ROOM, REST, Cell, Column
from jsgui.views.common.text import MIDDLE
from jsgui.views.successors.table import Entry, SuccessorTable

GAPS = 6, 24  # the least and the most pixels between columns
NUMERIC = ("visit", "number", "bound", "f_ps", "f_is")
MEANINGS = {
    "visit": "Its place in the visiting order. Successors pruned at once stand last.",
    "number": "Siblings are numbered as they are generated. By blocks, that is Brucker's order.",
    "move": meaning("move"),
    "bound": meaning("bound"),
    "f_ps": f"{meaning('f_PS')} This is the successor's own, which may be below its parent's f_IS.",
    "f_is": meaning("f_IS"),
    "key": meaning("key"),
    "fate": "What has become of it so far.",
}


def show_listing(table: SuccessorTable, listing: Listing, entries: Sequence[Entry]) -> None:
    method, row = branching(listing.moment.record.settings), cache(listing.row)
    titles = {
        "visit": "Visit",
        "number": "Node",
        "move": "Move in its block" if method.has_keys else "Move",
        **({"f_ps": "f_PS", "f_is": "f_IS"} if listing.has_probes else {"bound": "Bound"}),
        "key": "Key",
        "fate": "Fate",
    }
    widths, wording = _share_width(table, listing, titles)
    columns = [
        Column(
            title,
            partial(_cell, table, row, name, wording),
            MEANINGS[name],
            numeric=name in NUMERIC,
            width=widths[name],
            elide=MIDDLE,
            sort_key=(lambda node: node) if name == "key" else None,
        )
        for name, title in titles.items()
        if name != "key" or method.has_keys
    ]
    table.instance = listing.moment.instance
    table.show_rows(columns, entries)


def _share_width(
    table: SuccessorTable, listing: Listing, titles: dict[str, str]
) -> tuple[dict[str, float], int]:
    """Give the widths, and which wording of a move fits. No row is measured, so none moves them."""
    theme, moment, instance = table.theme, listing.moment, listing.moment.instance
    measure, icon = theme.measure(12), ICON_ROOM * theme.scale
    digits = "0" * (len(str(instance.duration.sum())) + bool(instance.decimals))
    moves = [measure(each) for each in sample_wordings(instance, moment.record.settings)]
    samples = {
        "visit": "000",
        "number": f"{10 ** len(str(moment.node_count)) // 9 * 8:,}",
        "key": f"head {digits}",
    }
    samples |= {name: digits for name in ("bound", "f_ps", "f_is") if name in titles}
    widths = {n: max(measure(text), theme.measure(11)(titles[n])) for n, text in samples.items()}
    whole_fate = icon + measure("long path" + "0" * 14)
    widths |= {"move": moves[0], "fate": whole_fate}
    if not branching(moment.record.settings).has_keys:
        widths["key"] = 0
    table.gap = GAPS[0]

    def spare() -> float:
        return table.room(sum(map(bool, widths.values()))) - sum(widths.values())

    # What gives way, in turn, while room is short.
    for narrower in (
        {"move": moves[1], "fate": icon + measure("long path")},
        {"key": 0},
        {"move": moves[2]},
        {"fate": icon},
        {"visit": 0},
    ):
        if spare() < 0:
            widths |= narrower
    wording = moves.index(widths["move"])
    wanted = max(widths["move"], theme.measure(11)(titles["move"]))
    widths["move"] = max(min(wanted, widths["move"] + spare()), 0)
    widths["fate"] = whole_fate
    table.gap = min(GAPS[0] + max(spare(), 0) / len(widths) / theme.scale, GAPS[1])
    return widths | {"fate": REST}, wording


def _cell(
    table: SuccessorTable, rows: Callable[[int], Row], name: str, wording: int, entry: Entry
) -> Cell:
    if isinstance(entry, MoveSet):  # a heading is drawn across its row, and copied from here
        texts = {"move": entry.titles(table.instance), "fate": entry.bequests(table.instance)}
        return Cell(texts[name][0] if name in texts else "")
    theme = table.theme
    row, colors = rows(entry), theme.colors
    if name == "fate":
        color = colors.accent if row.fate == NEXT else None
        icon = glyph_icon(theme, row.outcome, row.incumbent)
        return Cell(row.fate, _fate_wordings(row.fate), color, icon=icon)
    color = colors.muted if name == "key" or row.outcome in PRUNES else None
    if name == "move":
        return Cell(row.move[0], row.move[wording:], color)
    return Cell(getattr(row, name), color=color)


def _fate_wordings(fate: str) -> tuple[str, ...]:
    """The wordings go from the fullest to none, where the glyph must do."""
    short = fate.removeprefix("pruned: ").partition(",")[0]
    if fate.endswith(" nodes"):
        return fate, fate.partition(", ")[2], short, ""
    return fate, short, short.replace("overloaded machine", "overload").removeprefix("new "), ""
