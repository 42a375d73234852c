"""The search map: every node by step and bound, with a cursor to drag."""
