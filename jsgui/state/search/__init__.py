"""A search as a run: its worker, its record, and its nodes as subjects."""
