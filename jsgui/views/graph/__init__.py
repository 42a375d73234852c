"""The disjunctive graph of the subject."""
