"""The kernels of the searches beside the hybrid's tree. In reading order:

sequencing  a complete schedule that is quick to change
tabu        the tabu search's walk
fast/       the fast tree
"""
