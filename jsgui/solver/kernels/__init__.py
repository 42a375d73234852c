"""The compiled part of the solver. In reading order:

graph       a node's heads, tails and fixed arcs, and the trail that undoes them
worklist    the operations whose head or tail is out of date
heads       heads and tails from the fixed arcs
jackson     Jackson's preemptive schedule
selection   immediate selection: pairs and edge finding
evaluation  the fixpoint of those rules, and the bounds f_PS and f_IS
dispatch    the schedule built at each node, and its critical path
branching   blocks, successors and their arcs
lookahead   the pair that the hybrid branches on
engine      the depth-first loop
sequencing  a complete schedule that is quick to change
tabu        the hybrid's tabu search

Heads and tails mirror each other, so each rule is written once, for heads, and takes a `side`.
"""
