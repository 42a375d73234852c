"""Two panels are stored under the names that they were released with."""

_STORED_AS = {"search_map": "timeline", "effort": "overview"}


def stored_name(name: str) -> str:
    """Return `Panel.name` for a name that a user typed."""
    return _STORED_AS.get(name, name)
