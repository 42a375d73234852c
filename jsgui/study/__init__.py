"""Batches of runs, and their tables. Reading a study loads no Qt, Numba or SciPy."""
