"""What records and slides hold, as plain values. The expected files hold the release's answers.

Fields are named one by one, so that a later release may add others.
"""

import hashlib
import json
from dataclasses import astuple
from pathlib import Path

FOLDER = Path(__file__).parent
FIELDS = {
    "nodes": "parent operation move_set key bound final_bound rank ranked outcome step expansion",
    "expansions": (
        "node depth makespan first_child child_count first_set path_start path_length closed"
    ),
    "sets": "start length block side",
    "steps": "node generated expanded lower",
}
TOTALS = ("last_step", "finished", "lower", "root_lower", "generated", "expanded")
PANELS = (
    *("tree", "overview", "gantt", "successors", "why", "pseudocode"),
    *("graph", "machine", "editor", "narration", "timeline"),
)
LATER_PANELS = ("incumbents", "proof", "workers")  # from 4148ff3 on


def expected(name):
    return json.loads((FOLDER / name).read_text(encoding="utf-8"))


def digest(values):
    return hashlib.sha256(json.dumps(values).encode()).hexdigest()[:16]


def of_search(record):
    """All that a search decides. Its times are left out, as they differ from run to run."""
    tables = [
        getattr(record.tables, table)[field].tolist()
        for table, fields in FIELDS.items()
        for field in fields.split()
    ]
    incumbents = [
        [i.step, i.node, str(i.origin), i.schedule.start.tolist(), i.schedule.critical_path]
        for i in record.incumbents
    ]
    return {
        **{name: getattr(record, name) for name in TOTALS},
        "tables": digest([*tables, record.tables.paths.tolist()]),
        "incumbents": digest(incumbents),
    }


def of_run(record, cursor):
    instance, settings = record.instance, record.settings
    return {
        "instance": instance.name,
        "operations": digest([instance.jobs, instance.job_names, instance.machine_names]),
        "settings": [settings.algorithm, settings.inference, settings.seed],
        "cursor": [cursor.step, cursor.stage.name, cursor.count],
        **of_search(record),
        "refutations": [[each.step, each.lower, each.nodes] for each in record.refutations],
        **(
            {"shifts": digest(list(map(astuple, record.work_periods)))}
            if record.work_periods
            else {}
        ),
        "times": digest([record.seconds, record.clock, [i.seconds for i in record.incumbents]]),
    }


def of_slide(slide):
    """What a page shows besides its text."""
    cursor, pinned, lit, draft = slide.cursor, slide.pinned, slide.spotlight, slide.draft
    return {
        "search": [slide.record.settings.algorithm, slide.record.settings.inference],
        "cursor": [cursor.step, cursor.stage.name, cursor.count],
        "selection": pinned and [pinned.node, pinned.probe, pinned.deduction],
        "views": list(slide.views),
        "gantt": [slide.shows_best, slide.by_job, slide.with_slack],
        "lit": lit and [list(lit.operations), [list(arc) for arc in lit.arcs]],
        "machine": slide.machine,
        "tried": draft and draft.schedule.start.tolist(),
    }
