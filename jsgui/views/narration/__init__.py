"""One sentence on what has just happened."""
