"""The compiled part of the solver. `solver/reference.py` says the same in plain Python.

In reading order:

graph       a node's heads, tails and fixed arcs, and the trail that undoes them
heads       heads and tails from the fixed arcs
jackson     Jackson's preemptive schedule
selection   immediate selection: pairs and edge finding
evaluation  the fixpoint of those rules, and the bounds f_PS and f_IS
dispatch    the schedule built at each node, and its critical path
branching   blocks, successors and their arcs
ordering    the order in which successors are visited
engine      the depth-first loop, and the branching on blocks plugged into it
phases      what each phase of that loop does
stack       where the loop stands, and how it backtracks

`support/` has no scheduling in it. `pairs/` and `hybrid/` build on the above, which import neither.

Heads and tails mirror each other, so each rule is written once, for heads, and takes a `side`.
"""
