"""The best schedules in turn, and the choices that led to each."""
