"""Reads shops as rows of numbers under a size."""
