"""How many threads the hybrid gets, and how the solver starts them."""

import os
from collections.abc import Callable
from concurrent.futures import Future
from numbers import Integral
from threading import Thread
from typing import Self, TypeVar

from jsgui.problem.errors import InputError

MOST_BY_DEFAULT, MOST = 4, 64

Value = TypeVar("Value")


class ThreadGroup:
    """A group runs each job in a thread of its own, and waits for them all on leaving.

    `ThreadPoolExecutor` would refuse a caller whose thread has outlived the main one.
    """

    def __init__(self, name: str) -> None:
        self._name = name
        self._threads: list[Thread] = []

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        for thread in self._threads:
            if thread.is_alive():
                thread.join()

    def submit(self, job: Callable[..., Value], *arguments: object) -> Future[Value]:
        future: Future[Value] = Future()

        def run() -> None:
            try:
                future.set_result(job(*arguments))
            except BaseException as error:
                future.set_exception(error)

        self._threads.append(Thread(target=run, name=self._name))
        self._threads[-1].start()
        return future


def cores() -> int:
    """Count the cores that this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def thread_count(asked: object = None) -> int:
    if asked is None:
        return min(cores(), MOST_BY_DEFAULT)
    if isinstance(asked, bool) or not isinstance(asked, Integral) or not 1 <= int(asked) <= MOST:
        raise InputError(f"the threads must be a whole number from 1 to {MOST}, not {asked!r}")
    return int(asked)


def beside_a_window() -> int:
    """Give the number of threads that leaves one core to paint the window."""
    return max(min(cores() - 1, MOST_BY_DEFAULT), 1)
