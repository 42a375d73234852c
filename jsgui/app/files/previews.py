"""What a dialog says of a source, and of each way to read it."""

from pathlib import Path

from jsgui.app.files.file_contents import Found, FoundTable
from jsgui.app.files.schedule_contents import FoundSchedule, Source
from jsgui.app.importing.dialog import verdict_of
from jsgui.formats import Document, Reading
from jsgui.state.words.terms import counted

SCHEDULE_WORDS = {
    "starts": "start times",
    "orders": "an order for each machine",
    "from-0": "counted from 0",
    "from-1": "counted from 1",
    "decimal-comma": "decimal commas",
    "decimal-point": "decimal points",
}


def label_of(source: Source) -> str:
    return source.name if isinstance(source, Path) else "the pasted text"


def preview(found: Found) -> tuple[str, str]:
    """Return what it is read as, and what that gives."""
    if isinstance(found, Document):
        return "Instances", f"{len(found):,} to choose from"
    if isinstance(found, FoundTable):
        return "A table of operations", "You choose its columns next"
    if isinstance(found, FoundSchedule):
        whose = "with its own instance" if found.brings_instance else "of the open instance"
        ways = (SCHEDULE_WORDS.get(choice, choice) for choice in found.choices)
        return ",\n".join((f"A schedule {whose}", *ways)), verdict_of(found.readings[-1])
    assert isinstance(found, Reading)  # a refusal comes alone
    instance = found.instance
    lines = [f"{counted(instance.job_count, 'job')}, {counted(instance.machine_count, 'machine')}"]
    for name, job in zip(instance.job_names, instance.jobs[:2], strict=False):
        steps = [f"{time} on {instance.machine_names[machine]}" for machine, time in job[:4]]
        lines.append(f"{name}: {', '.join(steps)}{', …' if len(job) > 4 else ''}")
    return f"An instance: {found.description}".replace(", with", ",\nwith"), "\n".join(lines)
