"""The branching on pairs, which is not in the paper. In reading order:

lookahead  the pair that a node branches on
branching  what plugs that into the engine's loop
supposing  what the search for a proof asks of the lookahead
"""
