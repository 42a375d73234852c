"""This process performs a study's runs. It reads pickled tasks, and writes pickled rows."""

import os
import pickle
import sys
from queue import SimpleQueue
from threading import Thread
from typing import BinaryIO

from jsgui.study.task import Task, perform


def main() -> None:
    # A stray print must not land among the rows.
    rows = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    # On Windows, loading SciPy looks at standard input, and hangs while a thread is reading that.
    orders = os.fdopen(os.dup(sys.stdin.fileno()), "rb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), sys.stdin.fileno())
    tasks: SimpleQueue[Task] = SimpleQueue()
    Thread(target=_listen, args=(orders, tasks), daemon=True).start()
    try:
        while True:
            pickle.dump(perform(tasks.get()), rows)
            rows.flush()
    finally:
        os._exit(1)  # An orderly exit would wait for the listener.


def _listen(orders: BinaryIO, tasks: SimpleQueue[Task]) -> None:
    """The pipe closes when the parent ends, even by SIGKILL, and this process ends with it."""
    try:
        while True:
            tasks.put(pickle.load(orders))
    finally:
        os._exit(0)


if __name__ == "__main__":
    main()
