"""The limits that a user may set on a search."""

from numbers import Integral, Real

from jsgui.problem.errors import InputError


def check_limits(time_limit: object, node_limit: object) -> None:
    if time_limit is not None and not (isinstance(time_limit, Real) and float(time_limit) >= 0):
        raise InputError(f"the time limit must be 0 or more seconds, not {time_limit!r}")
    if node_limit is not None and not (isinstance(node_limit, Integral) and int(node_limit) >= 0):
        raise InputError(f"the node limit must be a whole number, 0 or more, not {node_limit!r}")
