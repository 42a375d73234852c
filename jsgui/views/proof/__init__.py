"""The proof of the optimum, line by line, each with its sum drawn to scale."""
