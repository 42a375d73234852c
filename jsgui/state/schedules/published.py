"""What the literature knows of the optimum."""

from functools import lru_cache

from jsgui.formats import read
from jsgui.problem import catalogue
from jsgui.problem.instance import Instance


@lru_cache(maxsize=8)
def published(instance: Instance) -> catalogue.Entry | None:
    """Find the catalogue's entry. An edited instance may keep the name, and has none."""
    entry = catalogue.find(instance.name)
    if entry is None or entry.name == catalogue.DEMO:
        return None
    return entry if read(entry.path).jobs == instance.jobs else None
