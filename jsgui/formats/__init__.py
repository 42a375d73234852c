"""Reading instances and writing schedules: one module for each format."""

from jsgui.formats.dispatch import read
from jsgui.formats.schedule_csv import write_schedule_csv

__all__ = ["read", "write_schedule_csv"]
