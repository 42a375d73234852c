"""Why a node met its fate, as claims that can be checked by hand.

The replay's trail decides what happened. This package only extracts the witness.
"""
