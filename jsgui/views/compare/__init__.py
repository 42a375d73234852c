"""What two searches show together: one chart and one table."""
