"""The table of jobs of the schedule on show."""
