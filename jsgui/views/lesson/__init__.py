"""The text of a lesson's page."""
