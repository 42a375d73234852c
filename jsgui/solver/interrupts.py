"""Ctrl+C in code that would swallow it or turn it into another error."""

import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager


@contextmanager
def deferred_interrupt() -> Iterator[Callable[[], None]]:
    """Raise KeyboardInterrupt only at the end, or when the yielded function is called."""
    heard: list[int] = []

    def raise_if_heard() -> None:
        if heard and threading.current_thread() is threading.main_thread():
            raise KeyboardInterrupt

    is_main = threading.current_thread() is threading.main_thread()
    if not is_main or signal.getsignal(signal.SIGINT) is not signal.default_int_handler:
        yield raise_if_heard
        return
    signal.signal(signal.SIGINT, lambda number, frame: heard.append(number))
    try:
        yield raise_if_heard
    finally:
        signal.signal(signal.SIGINT, signal.default_int_handler)
    raise_if_heard()
