"""Reads shops in nested lists and dictionaries."""
