"""Performs runs on a Dask cluster, whose scheduler gives a lost worker's runs to another."""

import logging
from collections.abc import Generator, Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import contextmanager
from importlib.metadata import version

from distributed import Client, KilledWorker, as_completed
from distributed.utils import silence_logging_cmgr

from jsgui.problem.errors import InputError
from jsgui.study.manifest import this_release
from jsgui.study.results import Row
from jsgui.study.source_reader import Warn
from jsgui.study.task import Task, perform

CONNECT_SECONDS = 10.0


@contextmanager
def connect(address: str, warn: Warn) -> Iterator[Client]:
    if not address.strip():
        raise InputError("--dask needs a scheduler's address, such as tcp://HOST:8786")
    try:
        client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, RuntimeError) as error:
        raise InputError(f"cannot reach a Dask scheduler at {address}: {error}") from None
    try:
        _check_workers(client, warn)
        yield client
    finally:
        # Closing a client whose scheduler is gone logs a traceback that would bury our message.
        with silence_logging_cmgr(logging.CRITICAL):
            client.close()


def _check_workers(client: Client, warn: Warn) -> None:
    releases = client.run(version, "jsgui", on_error="return")
    if not releases:
        warn("the cluster has no workers yet; the study waits for one")
    for worker, release in releases.items():
        # A worker that cannot be reached is lost already, and will get no run.
        if not isinstance(release, OSError) and release != this_release():
            found = f"jsgui {release}" if isinstance(release, str) else "no jsgui"
            raise InputError(f"the worker {worker} has {found}; install jsgui {this_release()}")


def run_on_cluster(tasks: Sequence[Task], client: Client) -> Generator[Row, None, None]:
    """Yields each run as it ends."""
    try:
        waiting = {client.submit(perform, task, pure=False): task for task in tasks}
        for future in as_completed(waiting, loop=client.loop):
            task = waiting.pop(future)
            try:
                row = future.result()
            except KilledWorker:
                row = task.failure("every worker that tried it was lost")
            except (CancelledError, OSError):
                raise
            except Exception as error:
                row = task.failure(error)
            future.release()  # Else losing its worker would make the cluster repeat it.
            yield row
    except (CancelledError, OSError):
        raise InputError("the Dask scheduler was lost; the same command resumes") from None
