from collections import Counter

import numpy as np

from jsgui.formats import read
from jsgui.problem import catalogue
from tests.oracles import cpsat_optimum


def test_the_catalogue_holds_the_162_classics():
    families = Counter(entry.family for entry in catalogue.entries())
    assert families == {"ft": 3, "la": 40, "abz": 5, "orb": 10, "swv": 20, "yn": 4, "ta": 80}


def test_every_file_fits_its_entry():
    for entry in catalogue.entries():
        instance = read(entry.name)
        assert instance.name == entry.name
        routes = np.sort(instance.machine.reshape(entry.jobs, entry.machines))
        assert (routes == np.arange(entry.machines)).all()
        busiest = np.bincount(instance.machine, instance.duration).max()
        assert busiest <= entry.lower <= entry.upper
        assert entry.credit in entry.path.read_text()


def test_the_bounds_are_those_of_august_2026():
    bounds = {entry.name: (entry.lower, entry.upper) for entry in catalogue.entries()}
    assert [bounds[name] for name in ("abz8", "yn4", "ta49")] == [
        (667, 667),
        (967, 967),
        (1938, 1960),
    ]


def test_the_demo_is_found_by_name_with_its_true_size_and_optimum():
    entry, demo = catalogue.find("demo"), read("demo")
    assert entry not in catalogue.entries()
    assert (entry.jobs, entry.machines) == (demo.job_count, demo.machine_count)
    assert entry.lower == entry.upper == cpsat_optimum(demo)


def test_names_are_found_in_any_case():
    assert catalogue.find("FT10").name == "ft10"
    assert catalogue.find("ft11") is None
