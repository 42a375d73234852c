"""Reads shops in cells: a table of operations, or matrices on sheets."""
