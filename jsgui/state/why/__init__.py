"""Answers to "why?", and the pages that word them, as plain data."""
