"""The way to each incumbent: how early each move on it stood among its siblings, in both orders."""

from dataclasses import dataclass

from jsgui.solver.recording.moment import Moment
from jsgui.solver.recording.record import Incumbent
from jsgui.state.words.strategy import branching, sort_words
from jsgui.state.words.terms import counted


@dataclass(frozen=True)
class Way:
    incumbent: Incumbent
    nodes: tuple[int, ...]  # below the root. Empty if no recorded node built it.
    ranks: tuple[tuple[int, ...], ...]  # from 1, for each of `order_titles`


def order_titles(moment: Moment) -> tuple[str, ...]:
    """Brucker's search never has all the bounds of a family, so it knows one order only."""
    settings = moment.record.settings
    if settings.strategy.order.scores_successors:
        return sort_words(settings), branching(settings).order_title
    return (branching(settings).order_title,)


def way_to(moment: Moment, incumbent: Incumbent) -> Way:
    record = moment.record
    nodes = tuple(record.ancestry(incumbent.node)[1:])
    ranks = [tuple(record.generated_rank(node) + 1 for node in nodes)]
    if record.strategy.order.scores_successors:
        ranks.insert(0, tuple(record.rank(node) + 1 for node in nodes))
    return Way(incumbent, nodes, tuple(ranks))


def summary(moment: Moment, way: Way) -> tuple[str, ...]:
    """Say how often the order was right, from the fullest wording on."""
    if not way.nodes:
        return ("No move led to the best schedule.",)
    settings, moves = moment.record.settings, counted(len(way.nodes), "move")
    orders = [f"by {title}" for title in order_titles(moment)[:-1]]
    orders.append(branching(settings).order_words)
    firsts = ", ".join(
        f"{ranks.count(1)} {order}" for ranks, order in zip(way.ranks, orders, strict=True)
    )
    goal = moment.instance.time_text(way.incumbent.makespan)
    return (
        f"First choices among the {moves} to {goal}: {firsts}.",
        f"First choices of {moves}: {firsts}.",
        f"First of {len(way.nodes)}: {firsts}.",
    )
