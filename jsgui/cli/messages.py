"""What the commands say on standard error, and the exit statuses that go with it."""

import sys

BAD_INPUT = 2
INTERRUPTED = 130


def say(text: str) -> None:
    print(f"jsgui: {text}", file=sys.stderr)


def warn(text: str) -> None:
    say(f"warning: {text}")


def announce_compiling() -> None:
    """Say why a search may be slow to start, if the kernels' cache is cold."""
    from jsgui.solver.kernels.support.cache import is_warm

    if not is_warm():
        say(
            "compiling the solver in the background, once. Only a short search goes ahead; "
            "any other waits for it, and a time limit counts from then"
        )


def compile_solver() -> None:
    """Wait for the compiled kernels, and say why if that takes a while."""
    from jsgui.solver.kernels.support.cache import is_warm

    if not is_warm():
        from jsgui.solver.warmup import warm_up

        say("compiling the solver; this happens once")
        warm_up()
