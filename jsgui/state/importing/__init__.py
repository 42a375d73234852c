"""Reads a table whose sheet, header and columns a person chooses."""
