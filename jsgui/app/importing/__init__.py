"""Holds the dialog that shows a table's cells and asks what they are."""
