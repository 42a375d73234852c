"""Reads and writes files. The readers are in `instances` and `schedules`, on top of `cells`."""

from jsgui.formats.dispatch import open_file, open_text, read
from jsgui.formats.document import AmbiguityError, Document, Reading
from jsgui.formats.errors import InputWarning, ScheduleAmbiguityError
from jsgui.formats.schedules.reading import (
    ScheduleReading,
    read_schedule,
    read_schedule_text,
)
from jsgui.formats.writing import write_instance, write_schedule, write_schedule_csv

__all__ = [
    "AmbiguityError",
    "Document",
    "InputWarning",
    "Reading",
    "ScheduleAmbiguityError",
    "ScheduleReading",
    "open_file",
    "open_text",
    "read",
    "read_schedule",
    "read_schedule_text",
    "write_instance",
    "write_schedule",
    "write_schedule_csv",
]
