"""The program that performs a study's runs: pickled tasks in, pickled rows out."""

import os
import pickle
import sys
from queue import SimpleQueue
from threading import Thread

from jsgui.study.task import Task, perform


def main() -> None:
    # A stray print must not land among the rows.
    rows = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    tasks: SimpleQueue[Task] = SimpleQueue()
    Thread(target=_listen, args=(tasks,), daemon=True).start()
    try:
        while True:
            pickle.dump(perform(tasks.get()), rows)
            rows.flush()
    finally:
        os._exit(1)  # An orderly exit would wait for the listener.


def _listen(tasks: SimpleQueue[Task]) -> None:
    """The pipe closes when the parent ends, even by SIGKILL, and this process ends with it."""
    try:
        while True:
            tasks.put(pickle.load(sys.stdin.buffer))
    finally:
        os._exit(0)


if __name__ == "__main__":
    main()
