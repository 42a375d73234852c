"""Tells which of a file's labels for operations are names, and which only count them."""

from collections.abc import Sequence

from jsgui.formats import names, numbers
from jsgui.formats.instances.assembly import Jobs, is_blank, with_names


def with_own_names(jobs: Jobs, job_names: Sequence[str] | None) -> Jobs:
    """Keeps labels such as 10, 20 or "Cut", and drops 0, 1 or O1, O2, which say nothing new."""
    labels = [[_tidy(each.name) for each in job] for job in jobs]
    if job_names and len(job_names) == len(jobs):
        labels = [
            [_without_job(label, job) for label in row]
            for job, row in zip(job_names, labels, strict=True)
        ]
    if _only_count(labels) or _name_the_job(labels):
        labels = [[""] * len(job) for job in jobs]
    return with_names(jobs, labels)


def _tidy(text: str) -> str:
    """A spreadsheet may write step 10 as 10.0."""
    text = " ".join(names.unescaped(text).split())
    if not text.isdecimal() and (value := numbers.whole(text)) is not None:
        return str(value) if text.rstrip("0").endswith((".", ",")) else text
    return "" if is_blank(text) else text


def _without_job(label: str, job: str) -> str:
    """Drops the job's name from a label, since it is shown before it anyway."""
    rest = label.removeprefix(job)
    return rest[1:].strip() if rest != label and rest[1:] and rest[0] in "._-/: " else label


def _only_count(labels: list[list[str]]) -> bool:
    """Tells whether the labels only count, within each job or through the whole shop."""
    series = [names.series(row) or [] for row in labels]
    if list(map(len, series)) != list(map(len, labels)):
        return False
    running = sorted(value for row in series for value in row)
    is_by_job = any(all(numbers.counts_up(row, first) for row in series) for first in (0, 1))
    return is_by_job or numbers.counts_up(running)


def _name_the_job(labels: list[list[str]]) -> bool:
    return max(map(len, labels), default=0) > 1 and all(len(set(row)) <= 1 for row in labels)
