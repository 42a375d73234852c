"""The pages of Why for one of the user's schedules."""
