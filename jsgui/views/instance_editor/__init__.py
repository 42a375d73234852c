"""The instance as a table that can be edited."""
