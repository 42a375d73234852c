"""Performs runs in child processes. Unlike in a standard pool, a crash costs only its own run."""

import pickle
import signal
import subprocess
from collections.abc import Generator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from queue import Empty, SimpleQueue
from threading import Lock

from jsgui.solver.children import start_module
from jsgui.study.results import Row
from jsgui.study.task import Task


def run_on_processes(tasks: Sequence[Task], jobs: int) -> Generator[Row, None, None]:
    """Yields each run as it ends. Closing the generator ends the processes."""
    children = [_Child() for _ in range(min(jobs, len(tasks)))]
    idle: SimpleQueue[_Child] = SimpleQueue()
    for child in children:
        idle.put(child)

    def perform(task: Task) -> Row:
        child = idle.get()
        try:
            return child.perform(task)
        finally:
            idle.put(child)

    threads = ThreadPoolExecutor(max(1, len(children)), "jsgui-study")
    try:
        ended: SimpleQueue[Future[Row]] = SimpleQueue()
        for task in tasks:
            threads.submit(perform, task).add_done_callback(ended.put)
        for _ in tasks:
            yield _next_of(ended).result()
    finally:
        for child in children:
            child.dismiss()
        threads.shutdown(cancel_futures=True)
        for child in children:
            child.reap()


def _next_of(ended: SimpleQueue[Future[Row]]) -> Future[Row]:
    """On Windows, Ctrl+C does not end a wait that has no limit."""
    while True:
        with suppress(Empty):
            return ended.get(timeout=0.2)


class _Child:
    """A process that starts with its first task, and again after a crash."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._dismissed = False
        self._lock = Lock()

    def perform(self, task: Task) -> Row:
        try:
            process = self._running()
        except OSError as error:
            return task.failure(error)
        assert process.stdin and process.stdout
        try:
            pickle.dump(task, process.stdin)
            process.stdin.flush()
            return pickle.load(process.stdout)
        except (OSError, EOFError, pickle.UnpicklingError):
            return task.failure(f"its process {_ending(self.reap())}")

    def dismiss(self) -> None:
        """Kills the process, even while another thread is in `perform`."""
        with self._lock:
            self._dismissed = True
            if process := self._process:
                process.kill()

    def reap(self) -> int:
        process, self._process = self._process, None
        if process is None:
            return 0
        with suppress(OSError), process:  # Leaving closes the pipes, which ends it, and waits.
            pass
        return process.wait()

    def _running(self) -> subprocess.Popen[bytes]:
        with self._lock:
            if self._dismissed:
                raise InterruptedError("the study has stopped")
            if self._process is None or self._process.poll() is not None:
                self.reap()
                pipe = subprocess.PIPE
                self._process = start_module("jsgui.study.child", stdin=pipe, stdout=pipe)
            return self._process


def _ending(status: int) -> str:
    if status > 255:  # a crash on Windows, whose codes are known in this form
        return f"ended with status 0x{status:08X}"
    if status >= 0:
        return f"ended with status {status}"
    return f"was ended by signal {-status} ({signal.strsignal(-status)})"
