"""The search tree, as an explorer."""
