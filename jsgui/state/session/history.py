"""Back and forward through what has been selected, as in a browser."""

from collections import deque
from typing import NamedTuple

from jsgui.solver.recording.moment import Cursor
from jsgui.state.subject.subject import Selection

MOST_VISITS = 500


class Visit(NamedTuple):
    cursor: Cursor
    pinned: Selection | None


class History:
    def __init__(self) -> None:
        self.behind: deque[Visit] = deque(maxlen=MOST_VISITS)
        self.ahead: deque[Visit] = deque()

    def leave(self, visit: Visit) -> None:
        """Note a visit that is left for a new one, and forget the way forward."""
        self.behind.append(visit)
        self.ahead.clear()

    def travel(self, here: Visit, forward: bool) -> Visit | None:
        """Return the visit before or after `here`, or None if there is none."""
        source, other = (self.ahead, self.behind) if forward else (self.behind, self.ahead)
        if not source:
            return None
        other.append(here)
        return source.pop()

    def clear(self) -> None:
        self.behind.clear()
        self.ahead.clear()
