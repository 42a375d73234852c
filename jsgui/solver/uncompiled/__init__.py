"""Runs the kernels' own source in Python until it is compiled, with the same results.

twins   a kernel as a Python function that calls no compiled code
values  the kernels' arrays and numbers, which compute as they do when compiled
lanes   the processor's vectors
"""
