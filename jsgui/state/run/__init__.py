"""A run is a sequence of subjects with their words. It may have a tree, and need not."""
