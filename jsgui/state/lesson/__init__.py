"""Plays a lesson against the solver: finds its places, fills in its numbers, checks its claims."""
