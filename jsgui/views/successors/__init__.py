"""A node's successors: a table, and a picture of their orders."""
