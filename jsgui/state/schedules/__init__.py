"""The user's own schedules as a run of subjects, with their reasons and their moves."""
