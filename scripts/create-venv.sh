#!/bin/sh
# Create a virtual environment in the folder $1, with $PYTHON or any Python that is new enough.
set -eu

for python in ${PYTHON:-python3 python3.14 python3.13 python3.12 python3.11}; do
    "$python" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null || continue
    if "$python" -c 'import ensurepip, venv' 2>/dev/null; then
        echo "Creating $1 with $python"
        exec "$python" -m venv "$1"
    fi
    without_venv=${without_venv:-$python}
done

if [ -n "${without_venv:-}" ]; then
    echo "$without_venv cannot create virtual environments. On Debian or Ubuntu, run:" >&2
    echo "    sudo apt-get install $(basename "$without_venv")-venv" >&2
else
    echo "jsgui needs Python 3.11 or later. On Debian or Ubuntu, run:" >&2
    echo "    sudo apt-get install python3 python3-venv" >&2
    echo "or name an interpreter: make run PYTHON=/path/to/python" >&2
fi
exit 1
