"""A shortened option means what it meant in the first release in which it fitted any option."""

# For each command, the options that each release added, oldest first.
RELEASES = {
    "window": (
        "help version instance format algorithm run",
        "sheet columns explain threads",
        "inference seed time-limit node-limit json output save proof start nodes "
        "layout schedule-format schedule-sheet schedule-columns",
    ),
    "solve": (
        "help instance format algorithm inference seed time-limit node-limit json output save",
        "sheet columns explain threads proof",
        "start nodes schedule-format schedule-sheet schedule-columns",
    ),
    "check": (
        "help instance format schedule-format json",
        "sheet columns explain schedule-sheet schedule-columns",
        "output",
    ),
    "verify": ("help instance format sheet columns explain json",),
    "render": (
        "help instance format view output step node algorithm inference seed size dark",
        "sheet columns explain rows",
        "layout schedule schedule-format schedule-sheet schedule-columns",
    ),
    "study": (
        "help out algorithms inference time-limit node-limit seed format jobs dask",
        "threads sheet columns",
    ),
    "lesson": ("help present check",),
    "list": ("help",),
}


def spelt_out(command: str, arguments: list[str]) -> list[str]:
    end = arguments.index("--") if "--" in arguments else len(arguments)
    parts = (argument.partition("=") for argument in arguments[:end])
    spelt = [_full_name(command, name) + equals + value for name, equals, value in parts]
    return [*spelt, *arguments[end:]]


def _full_name(command: str, name: str) -> str:
    """A name that fits several options, or none, is left for argparse to judge."""
    if name.startswith("--"):
        for options in RELEASES[command]:
            if fitting := [each for each in options.split() if each.startswith(name[2:])]:
                return f"--{fitting[0]}" if len(fitting) == 1 else name
    return name
