"""A study's tables and plots."""
