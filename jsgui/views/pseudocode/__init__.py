"""The algorithm, with the current line marked."""
