"""Holds one reader for each form of instance, and the detection that picks it."""
