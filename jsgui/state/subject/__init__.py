"""Why a node met its fate, as claims that can be checked by hand.

The replay's trail decides what happened. This package only extracts the witness. A claim rests on
facts, and each fact has an answer in the node's lineage, down to the instance and the moves.
"""
