"""The table of a node's successors."""
