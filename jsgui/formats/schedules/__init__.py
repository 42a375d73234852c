"""Reads schedules made elsewhere: start times, or an order for each machine."""
