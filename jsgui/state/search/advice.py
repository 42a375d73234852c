"""Finds out whether deducing less would give a tree to watch."""

from dataclasses import replace
from functools import lru_cache

from jsgui.solver.search import Search
from jsgui.solver.settings import INFERENCE_LEVELS, Settings
from jsgui.solver.start import Start


@lru_cache(1)
def levels_that_branch(start: Start, settings: Settings) -> list[str]:
    """Each weaker level is tried for one slice of work, the strongest first."""
    weaker = INFERENCE_LEVELS[: INFERENCE_LEVELS.index(settings.inference)]
    return [level for level in weaker[::-1] if _branches(start, replace(settings, inference=level))]


def _branches(start: Start, settings: Settings) -> bool:
    search = Search(start, settings)
    search.advance(node_limit=2)
    return not search.finished or search.snapshot().expanded > 1
