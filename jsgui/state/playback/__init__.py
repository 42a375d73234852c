"""Moving a run's cursor: by steps, at a speed, or up to a goal."""
