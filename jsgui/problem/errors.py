"""The one error that bad input raises."""

NO_MEMORY = "there is not enough memory"


class InputError(ValueError):
    """Something the user gave cannot be used. The message names the cause, and is fit to show."""
