"""The job shop: instances, schedules, critical paths and the catalogue."""
