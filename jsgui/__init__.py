"""See an exact job shop scheduling search, step by step, and inspect any schedule.

Importing jsgui loads neither Numba nor Qt: `solve` loads the one, and `show` both.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from jsgui.api import InputError, Instance, check, read, show, solve

__all__ = ["InputError", "Instance", "check", "read", "show", "solve"]


def __getattr__(name: str) -> object:
    """The names are imported on first use, so that the command soon gets to handle Ctrl+C."""
    if name not in __all__:
        raise AttributeError(f"module 'jsgui' has no attribute {name!r}")
    return getattr(import_module("jsgui.api"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
