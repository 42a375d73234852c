import json

import pytest

from jsgui import cli
from tests.released.contents import FOLDER


@pytest.mark.parametrize(
    ("instance", "file", "bound", "makespan"),
    [("demo", "demo.proof", 49, 49), ("la16", "la16.proof.gz", 921, 1052)],
)
def test_a_proof_proves_what_it_proved(instance, file, bound, makespan, capsys):
    assert cli.main(["verify", instance, str(FOLDER / "proofs" / file), "--json"]) == 0
    found = json.loads(capsys.readouterr().out)
    assert (found["valid"], found["lower_bound"], found["makespan"]) == (True, bound, makespan)
