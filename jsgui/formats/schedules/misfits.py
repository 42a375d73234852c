"""Names the real cause where a file fails as one schedule: it holds several, or lacks headings."""

from collections import Counter

from jsgui.formats import names
from jsgui.formats.advice import advised
from jsgui.formats.cells import clock
from jsgui.formats.cells.columns import Columns
from jsgui.formats.cells.headings import Role
from jsgui.formats.schedules.lists import Lists
from jsgui.problem.instance import Instance


def cause(content: Columns | Lists, instance: Instance) -> str | None:
    if isinstance(content, Columns):
        count = _schedules_in_table(content, instance)
    else:
        lengths = _row_lengths(content, instance)
        if len(lengths) == instance.operation_count > instance.job_count and _is_table(lengths):
            fact = "it has a row for each operation, but no headings such as 'job, step, start'"
            words = "; name the columns, as in --schedule-columns job=1,step=2,start=4"
            return advised(fact, words, "schedule-columns")
        count = _schedules_in_rows(lengths, instance)
    if count < 2:
        return None
    return f"it seems to hold {count:,} schedules of {instance.name}; keep one in a file"


def _schedules_in_table(columns: Columns, instance: Instance) -> int:
    roles = {role: column for column, role in columns.roles.items()}
    own = [roles[role] for role in (Role.JOB, Role.STEP, Role.MACHINE) if role in roles]
    rows = [row for row in columns.rows if row.text(roles.get(Role.START, 0))]
    count, rest = divmod(len(rows), instance.operation_count)
    if rest or count < 2 or not own:
        return 1
    repeats = Counter(tuple(map(row.text, own)) for row in rows)
    return 1 if any(each % count for each in repeats.values()) else count


def _row_lengths(lists: Lists, instance: Instance) -> list[int]:
    """Measures the rows without their labels, and passes over titles between them."""
    known = set(map(names.key, (*instance.job_names, *instance.machine_names)))

    def is_own(text: str) -> bool:
        return clock.is_moment(text) or bool(names.split_number(text)) or names.key(text) in known

    rows = [[c.text for c in row if c.text and not c.text.endswith(":")] for row in lists.rows]
    return [len(row) for row in rows if row and all(map(is_own, row))]


def _is_table(lengths: list[int]) -> bool:
    return len(set(lengths)) == 1 and 3 <= lengths[0] <= 8


def _schedules_in_rows(lengths: list[int], instance: Instance) -> int:
    count, rest = divmod(sum(lengths), instance.operation_count)
    if rest or count < 2:
        return 1
    first = lengths[: len(lengths) // count]
    is_whole = len(first) in (1, instance.job_count, instance.machine_count)
    return count if is_whole and first * count == lengths else 1
