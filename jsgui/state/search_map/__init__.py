"""What the search map shows: every node by step and bound."""
