"""Holds what every reader starts from: sheets, their headings, and JSON or Python literals."""
