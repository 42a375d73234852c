"""An error at one line of a file."""

from jsgui.problem.errors import InputError


class LineError(InputError):
    """A reader knows the line and the cause; whoever opened the file adds its name."""

    def __init__(self, line: int, cause: str) -> None:
        super().__init__(f"line {line}: {cause}")


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
