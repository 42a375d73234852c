"""The second pass of `jsgui solve --proof`."""

from concurrent.futures import wait
from time import perf_counter

from jsgui.cli.messages import warn
from jsgui.cli.progress import status_line
from jsgui.formats.proof import write_proof
from jsgui.solver.proof.refuter import Refuter
from jsgui.solver.result import Result
from jsgui.solver.solve import PROGRESS_SECONDS
from jsgui.solver.threads import ThreadGroup

# After a time limit, the proof may take ALLOWANCE times that limit, and at least LEAST_SECONDS.
ALLOWANCE, LEAST_SECONDS = 10, 20.0


def prove(result: Result, bound: int, time_limit: float | None, destination: str) -> None:
    """Writes the proof of `bound`, in ticks, or says why there is none."""
    seconds = float("inf")
    if result.status == "time_limit" and time_limit is not None:
        seconds = max(ALLOWANCE * time_limit, LEAST_SECONDS)
    cause = "interrupted" if result.status == "interrupted" else ""
    if cause := cause or _write(result, bound, destination, seconds):
        warn(f"no proof was written to {destination}: {cause}")


def _write(result: Result, bound: int, destination: str, seconds: float) -> str:
    """Returns the cause of a failure. Another thread searches, so this one can hear Ctrl+C."""
    deadline = perf_counter() + seconds
    with Refuter(result.instance, bound) as refuter, ThreadGroup("jsgui-proof") as group:
        try:
            job = group.submit(refuter.run)
            with status_line(result.instance.name) as say:
                while not wait([job], PROGRESS_SECONDS).done:
                    if perf_counter() > deadline:
                        return f"it takes longer than {seconds:g} s"
                    if say:
                        say(f"proving, {refuter.lines_written:,} lines")
        except KeyboardInterrupt:
            return "interrupted"
        finally:
            refuter.halt()
        write_proof(result.schedule, bound, job.result(), destination)
    return ""
