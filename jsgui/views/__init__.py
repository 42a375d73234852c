"""The panels. Each draws the session and tells it what the user wants."""
