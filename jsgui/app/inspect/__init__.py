"""The Inspect layout: its toolbar, its figures and its series of schedules."""
