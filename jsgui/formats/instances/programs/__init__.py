"""Reads the files of other scheduling and modelling programs."""
