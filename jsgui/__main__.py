"""`python -m jsgui` is the `jsgui` command."""

import sys

from jsgui.solver.interrupts import deferred_interrupt


def main() -> int:
    try:
        with deferred_interrupt():  # NumPy would report Ctrl+C as a broken installation
            from jsgui import cli
        return cli.main()
    except KeyboardInterrupt:
        from jsgui.cli.messages import INTERRUPTED, say

        say("interrupted")
        return INTERRUPTED


if __name__ == "__main__":
    sys.exit(main())
