"""Saved runs with a number changed and every checksum valid. `scripts/fuzz_runs.py` runs many."""

import json
import random
import zipfile
from functools import cache

import numpy as np

from jsgui import InputError, Instance
from jsgui.formats.run import read_run, write_run
from jsgui.solver.recording.moment import Cursor, Moment
from jsgui.solver.recording.replay import Replayer
from jsgui.solver.search import MEMORY_CAP, Search
from jsgui.solver.settings import ALGORITHMS, INFERENCE_LEVELS, Settings
from jsgui.solver.start import Start
from jsgui.state.search import stepping
from jsgui.state.search.narration import narrate
from jsgui.state.search.node_subject import NodeSubject
from jsgui.state.subject.subject import Selection
from jsgui.state.why.page import page
from tests.oracles import check_schedule, random_instance

HEADER = "jsrun.json"
MUTATIONS_OF_A_RUN = 20
ODD_VALUES = [None, "", "7", [], {}, True, 0.5, float("nan"), float("inf"), 10**30, "hybrid", "off"]


def genuine_record(seed):
    """Any algorithm, perhaps from a given schedule, with a person's choices, resumed or capped."""
    rng = random.Random(seed)
    size = rng.randint(4, 7)
    if rng.random() < 0.3:
        instance = random_instance(rng, size + 1, size, max_duration=rng.choice([3, 99]))
    else:
        routes = [rng.sample(range(size), size) for _ in range(size + 1)]
        instance = Instance([[(on, rng.randint(1, 99)) for on in route] for route in routes])
    settings = Settings(rng.choice(ALGORITHMS), rng.choice(INFERENCE_LEVELS), seed)
    first = Search(instance, Settings()).run(1).incumbents[0].schedule
    cap = rng.choice([MEMORY_CAP] * 6 + [0, 5000])
    search = Search(Start(instance, incumbent=first if rng.random() < 0.2 else None), settings, cap)
    for _ in range(rng.choice([0, 0, 3, 10])):
        search.run(search.step + rng.randint(1, 3))
        if choices := search.choices():
            search.choose(rng.choice(choices))
    if rng.random() < 0.3:
        search = Search.resume(search.snapshot(), cap)
    search.run(search.step + rng.choice([0, 1, 5, 20, 60, 400, 400]))
    if rng.random() < 0.3:
        search.advance(work=rng.randint(1, 3000))  # into the middle of a step
    return search.snapshot()


def write_mutant(seed, path):
    """Gives what was changed."""
    rng = random.Random(seed)
    record = _kept_record(seed // MUTATIONS_OF_A_RUN)
    write_run(record, Cursor(rng.randint(0, record.last_step)), path)
    with zipfile.ZipFile(path) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    header = json.loads(members[HEADER])
    changes = []
    for _ in range(rng.choice([1, 1, 1, 2])):
        change = _change_header if rng.random() < 0.25 else _change_column
        changes.append(change(rng, header, members))
    members[HEADER] = json.dumps(header)
    with zipfile.ZipFile(path, "w") as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return changes


def is_refused(path):
    """If it is not, this fails unless the run is sound."""
    try:
        saved = read_run(path)
    except InputError:
        return True
    assert_sound(saved.record, saved.cursor)
    return False


def assert_sound(record, cursor):
    """It says nothing false of the optimum, it can be shown, and it goes on to the optimum."""
    instance = record.instance
    optimum = Search(instance, Settings("pidfs")).run().lower
    for each in record.incumbents:
        assert check_schedule(instance, each.schedule.start) == each.makespan
    lowers = [record.lower, record.root_lower, *(each.lower for each in record.refutations)]
    assert max(*lowers, record.steps["lower"].max()) <= optimum
    proved = record.incumbents[-1].makespan if record.finished else record.lower
    assert proved <= optimum
    replayer, rng = Replayer(record.start, record.settings), random.Random(0)
    steps = {cursor.step, record.last_step, rng.randint(0, record.last_recorded_step)}
    stops = [stop for step in steps for stop in stepping.details(record, step, 0)[-4:]]
    assert stops
    for stop in stops:
        moment = Moment(record, stop)
        for node in (rng.randrange(moment.node_count), moment.current):
            subject = NodeSubject(replayer, moment, Selection(node))
            assert str(page(subject))
        assert narrate(moment, subject)
    end = Search.resume(record).run()
    assert check_schedule(instance, end.incumbents[-1].schedule.start) == end.lower == optimum


_kept_record = cache(genuine_record)


def _change_column(rng, header, members):
    family = rng.choice(["instance", "incumbents", "nodes", "nodes", "expansions", "s", "paths"])
    names = [name for name, data in members.items() if data and name != HEADER]
    name = rng.choice([each for each in names if each.startswith(family)] or names)
    kind, _ = header["columns"][name]
    column = np.frombuffer(members[name], f"<{kind}").copy()
    at, other, limits = rng.randrange(len(column)), rng.randrange(len(column)), np.iinfo(kind)
    how = rng.choice(["number"] * 7 + ["swap", "fill", "drop"])
    if how == "number":
        new = _other_number(rng, int(column[at]), [int(column[other]), limits.min, limits.max])
        column[at] = min(max(new, limits.min), limits.max)
    elif how == "swap":
        column[[at, other]] = column[[other, at]]
    elif how == "fill":
        column[:] = 0
    else:
        column = np.delete(column, at)
    members[name], header["columns"][name][1] = column.tobytes(), len(column)
    return how, name, at


def _change_header(rng, header, members):
    holder, key = header, rng.choice([name for name in header if name != "columns"])
    place = [key]
    while isinstance(inner := holder[key], list | dict) and inner and rng.random() < 0.9:
        holder, key = (
            inner,
            rng.choice(list(inner) if isinstance(inner, dict) else range(len(inner))),
        )
        place.append(key)
    old = holder[key]
    if rng.random() < 0.1:
        del holder[key]
    elif isinstance(old, bool):
        holder[key] = not old
    elif isinstance(old, int) and rng.random() < 0.8:
        holder[key] = _other_number(rng, old, [2**31 - 1, 2**63])
    else:
        holder[key] = rng.choice([*ODD_VALUES, *ALGORITHMS, *INFERENCE_LEVELS, "tabu", "given"])
    return "header", *place


def _other_number(rng, old, more):
    near = [old + 1, old - 1, old + rng.randint(2, 50), old - rng.randint(2, 50), 2 * old]
    return rng.choice([new for new in (*near, 0, -1, *more) if new != old])
