"""What the commands say on standard error, and the exit statuses that go with it."""

import sys

BAD_INPUT = 2
INTERRUPTED = 130


def say(text: str) -> None:
    print(f"jsgui: {text}", file=sys.stderr)


def warn(text: str) -> None:
    say(f"warning: {text}")


def compile_solver() -> None:
    """Fills the kernels' cache if it is cold, and says why that takes a while."""
    from jsgui.solver.kernels.support.cache import is_warm

    if not is_warm():
        from jsgui.solver.warmup import warm_up

        say("compiling the solver; this happens once")
        warm_up()
