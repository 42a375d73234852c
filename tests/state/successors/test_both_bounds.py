import pytest

from jsgui.solver.codes import PRUNES
from jsgui.solver.recording.moment import Cursor, Moment
from jsgui.solver.recording.replay import Replayer
from jsgui.solver.reference import ReferenceSearch
from jsgui.solver.search import Search
from jsgui.solver.settings import Settings
from jsgui.solver.start import Start
from jsgui.state.successors.jackson_bounds import jackson_bound
from jsgui.state.successors.listing import Listing
from jsgui.state.successors.orders import BoundOrder, gain_wordings
from tests.solver.shops import roughened_shop


class NotingReference(ReferenceSearch):
    """It notes f_PS and f_IS of each surviving successor, in the order of their numbers."""

    def __init__(self, start, settings):
        super().__init__(start, settings)
        self.bounds = []

    def score(self, unscored):
        scored = super().score(unscored)
        if unscored.move and scored.outcome not in PRUNES:
            node = self.enter(unscored)
            f_ps = max(self.jackson(each, node.r, node.q) for each in self.machines)
            self.bounds.append((str(f_ps), str(scored.bound)))
        return scored


@pytest.mark.parametrize("inference", ["pairs", "full"])
def test_both_bounds_are_those_of_the_reference(inference):
    settings, shown, expected = Settings("pidfs-is", inference), [], []
    for seed in range(5):
        start = Start(roughened_shop(5, seed))
        record, replayer = Search(start, settings).run(), Replayer(start, settings)
        end = Moment(record, Cursor(record.last_step))
        for parent in record.step_nodes[1:].tolist():
            if len(end.children(parent)):
                listing = Listing(end, parent)
                nodes = listing.survivors
                listing.jackson_bounds = {n: jackson_bound(replayer, record, n) for n in nodes}
                shown += [(row.f_ps, row.f_is) for row in map(listing.row, nodes)]
        list((reference := NotingReference(start, settings)).run())
        expected += reference.bounds
    assert shown == expected
    assert len(shown) > 20 and any(f_ps != f_is for f_ps, f_is in shown)


@pytest.mark.parametrize(
    ("f_ps", "f_is", "words"),
    [
        ((5, 7, 7), (6, 9, 8), "2 tie at 7 by f_PS, and f_IS spreads them from 8 to 9."),
        ((5, 6, 7), (8, 7, 9), "f_IS gives 2 of 3 survivors another place."),
        ((5, 7, 7), (6, 9, 9), "f_IS keeps the order of f_PS."),
    ],
)
def test_the_caption_says_what_f_is_changes(f_ps, f_is, words):
    orders = [BoundOrder("f_PS", dict(enumerate(f_ps))), BoundOrder("f_IS", dict(enumerate(f_is)))]
    assert gain_wordings(orders, str)[0] == words
