"""A schedule as CSV, one row for each operation."""

import csv
import io
import os

from jsgui.formats.saving import save
from jsgui.problem.schedule import Schedule

COLUMNS = ("job", "operation", "machine", "job_name", "machine_name", "start", "end")


def write_schedule_csv(schedule: Schedule, destination: str | os.PathLike[str]) -> None:
    time_text = schedule.instance.time_text
    buffer = io.StringIO()
    writer = csv.writer(buffer)
    writer.writerow(COLUMNS)
    for row, start, end in zip(schedule, schedule.start, schedule.end, strict=True):
        names = _as_text(row.job_name), _as_text(row.machine_name)
        times = time_text(start), time_text(end)
        writer.writerow((row.job, row.operation, row.machine, *names, *times))
    text = buffer.getvalue()
    # Excel needs the byte-order mark to read anything but ASCII.
    save(destination, text.encode("utf-8" if text.isascii() else "utf-8-sig"))


def _as_text(name: str) -> str:
    """A leading apostrophe stops a spreadsheet from running the name as a formula."""
    return f"'{name}" if name.lstrip().startswith(("=", "+", "-", "@")) else name
