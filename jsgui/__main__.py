"""`python -m jsgui` is the `jsgui` command."""

import sys

from jsgui.cli import main

if __name__ == "__main__":
    sys.exit(main())
