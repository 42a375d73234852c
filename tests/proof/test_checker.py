"""Each check of the checker, on shops small enough to work out in the head."""

import ast
import gzip
import re
import shutil
import subprocess
import sys
from decimal import Decimal
from pathlib import Path

import pytest

from jsgui.problem.instance import Instance
from jsgui.proof import checker
from jsgui.proof.checker import Invalid, Unreadable, check, read_lines
from jsgui.state.proof.walk import ProofWalk
from jsgui.state.proof.wording import sum_words

# Both jobs take 2 on the first machine and 2 on the second: the optimum is 6.
TWINS = [[(0, 2), (1, 2)], [(0, 2), (1, 2)]], "starts J1 0 2; starts J2 2 4"
# J1 first gives 5, and J2 first gives 7.
UNEVEN = [[(0, 1), (1, 3)], [(0, 3), (1, 1)]], "starts J1 0 1; starts J2 1 4"
TRUE = "prune J1.1 J2.1"  # of TWINS and 6: 0 + 4 + 2
ROUND = "head J2.1 2 J1.1; head J1.1 4 J2.1; prune J1.1"  # it takes both orders for granted
WORSE = "suppose J2.1 J1.1; head J1.1 3 J2.1; prune J1.1"  # of UNEVEN and 6: 3 + 1 + 3


def text(shop, rest, starts=None):
    return shop[0], f"jsgui proof 1; {starts or shop[1]}; {rest}".split("; ")


# Each has one fault, and would be accepted but for the check that names it.
FORGERIES = {
    "line 2: '-2' is not a time": text(TWINS, f"bound 6; {TRUE}", "starts J1 -2 0; starts J2 0 2"),
    "line 4: '-1' is not a time": text(TWINS, f"bound -1; {TRUE}"),
    "line 3: expected 'starts J2' with the 2": text(
        TWINS, f"bound 6; {TRUE}", "starts J1 0 2; starts J2 2"
    ),
    "line 3: J2.2 starts at 0, which is not >= 4 in its job": text(
        TWINS, f"bound 6; {TRUE}", "starts J1 0 2; starts J2 2 0"
    ),
    "J2.1 starts at 1, which is not >= 2, when J1.1 leaves": text(
        TWINS, f"bound 6; {TRUE}", "starts J1 0 2; starts J2 1 4"
    ),
    "line 4: expected 'bound'": text(TWINS, f"limit 6; {TRUE}"),
    "line 4: the proof ends here": text(TWINS, "bound 7"),
    "line 7: the proof ends here": text(UNEVEN, f"bound 6; {WORSE}"),
    "line 6: the proof was already complete": text(TWINS, f"bound 6; {TRUE}; {TRUE}"),
    "line 5: no rule reads 'bound 6'": text(TWINS, f"bound 6; bound 6; {TRUE}"),
    "line 5: the instance has no operation 'J3.1'": text(TWINS, "bound 6; prune J3.1"),
    "line 5: head 0 + durations 2 + tail 2 = 4 is not >= the bound 7": text(
        TWINS, "bound 7; prune J1.1"
    ),
    "line 5: an operation is named twice": text(TWINS, "bound 7; prune J1.1 J2.1 J1.1"),
    "line 5: these operations do not share": text(TWINS, "bound 7; prune J1.1 J2.1 J1.2 J2.2"),
    "line 5: J1.1 -> J2.1 is not known": text(TWINS, f"bound 7; {ROUND}"),
    "line 5: J1.1 -> J2.1 is not known here": text(
        TWINS, "bound 7; tail J1.1 4 J2.1; tail J2.1 6 J1.1; prune J2.1"
    ),
    "line 6: head 0 + durations 2 = 2 is not >= 9": text(
        TWINS,
        "bound 7; suppose J1.1 J2.1; head J2.1 9 J1.1; prune J2.1; head J1.1 9 J2.1; prune J1.1",
    ),
    "line 6: an operation is named twice": text(
        TWINS,
        "bound 7; suppose J1.1 J2.1; head J2.1 4 J1.1 J1.1; prune J2.1; "
        "head J1.1 4 J2.1 J2.1; prune J1.1",
    ),
    # What followed from a supposition goes with it.
    "line 8: head 0 + durations 1 + tail 3 = 4 is not": text(
        UNEVEN, f"bound 6; {WORSE}; prune J1.1"
    ),
    "line 8: J2.1 -> J1.1 is not known": text(
        UNEVEN, f"bound 6; {WORSE}; head J1.1 3 J2.1; prune J1.1"
    ),
}
FORGED = [*FORGERIES.items()]
for rule in "pair", "first", "last":
    both_ways = f"bound 7; {rule} J1.1 J2.1; {rule} J2.1 J1.1; {ROUND}"
    FORGED.append(("line 5: head 0 + durations 4 + tail 2 = 6 is not", text(TWINS, both_ways)))
    across = f"bound 4; {rule} J1.1 J2.2; {TRUE}"
    FORGED.append(("line 5: these operations do not share", text(TWINS, across)))
across = f"bound 6; suppose J1.1 J2.2; {TRUE}; {TRUE}"
FORGED.append(("line 5: these operations do not share", text(TWINS, across)))


@pytest.mark.parametrize(("complaint", "forgery"), FORGED)
def test_a_forgery_is_refused_with_its_line_and_its_sum(complaint, forgery):
    with pytest.raises(Invalid, match=re.escape(complaint)):
        check(*forgery)


def is_check(statement):
    guards = ("need(", "self.share_a_machine(", "self.too_long(")
    forgetting = ("while len(self.arcs)", "while len(self.risen)")
    return ast.unparse(statement).startswith(guards + forgetting)


SOURCE = Path(checker.__file__).read_text(encoding="utf-8")
CHECKS = [
    node.lineno
    for node in ast.walk(ast.parse(SOURCE))
    if isinstance(node, ast.stmt) and is_check(node)
]


def checker_without(line):
    class Remove(ast.NodeTransformer):
        def visit(self, node):
            if isinstance(node, ast.stmt) and node.lineno == line and is_check(node):
                return ast.copy_location(ast.Pass(), node)
            return self.generic_visit(node)

    names = {"__name__": "mutant"}
    exec(compile(Remove().visit(ast.parse(SOURCE)), "mutant", "exec"), names)
    return names


def refuses(mutant, forgery):
    try:
        mutant["check"](*forgery)
    except mutant["Invalid"]:
        return True
    except KeyError:
        pass
    return False


def test_with_any_one_check_taken_out_a_forgery_gets_past():
    def is_missed(line):
        mutant = checker_without(line)
        return not all(refuses(mutant, forgery) for _, forgery in FORGED)

    assert len(CHECKS) > 20 and not is_missed(None)
    assert [line for line in CHECKS if not is_missed(line)] == []


@pytest.mark.parametrize(
    ("shop", "lines"),
    [
        (TWINS, f"bound 6; {TRUE}"),
        # J2.1 first would take 0 + 4 + 3 = 7. Then 1 + 3 + 1 = 5.
        (UNEVEN, "bound 5; pair J1.1 J2.1; head J2.1 1 J1.1; prune J2.1"),
        # The rise goes on along the job: J2.2 has the head 1 + 3, and 4 + 1 + 0 = 5.
        (UNEVEN, "bound 5; pair J1.1 J2.1; head J2.1 1 J1.1; prune J2.2"),
        (UNEVEN, "bound 5; pair J1.1 J2.1; tail J1.1 4 J2.1; prune J1.1"),
        (UNEVEN, "bound 5; first J1.1 J2.1; head J2.1 1 J1.1; prune J2.1"),
        (UNEVEN, "bound 5; last J2.1 J1.1; head J2.1 1 J1.1; prune J2.1"),
        (UNEVEN, f"bound 5; {WORSE}; ; # so J1 is first; \thead J2.1 1 J1.1 # a note; prune J2.1"),
    ],
)
def test_each_rule_proves_an_optimum(shop, lines):
    optimum = int(lines[6])
    assert check(*text(shop, lines)) == (optimum, optimum)


def test_decimal_times_are_never_rounded():
    tenth, tiny = Decimal("0.1"), "0." + "0" * 23 + "1"
    shop = [[(0, tenth)], [(0, tenth)], [(0, tenth)]], "starts J1 0; starts J2 0.1; starts J3 0.2"
    assert check(*text(shop, "bound 0.3; prune J1.1 J2.1 J3.1")) == (3 * tenth, 3 * tenth)
    with pytest.raises(Invalid):  # floats would give 0.30000000000000004
        check(*text(shop, "bound 0.30000000000000001; prune J1.1 J2.1 J3.1"))
    huge = [[(0, Decimal(10**20))], [(0, Decimal(tiny))]], f"starts J1 {tiny}; starts J2 0"
    assert str(check(*text(huge, "bound 1; prune J1.1"))[1]) == f"{10**20}{tiny[1:]}"


def test_an_operation_of_no_length_still_waits_for_its_machine():
    jobs = [[(0, 4)], [(0, 0)]]
    for start in 0, 4:
        assert (
            check(*text((jobs, f"starts J1 0; starts J2 {start}"), "bound 4; prune J1.1"))[0] == 4
        )
    with pytest.raises(Invalid, match=r"J2\.1 starts at 2"):
        check(*text((jobs, "starts J1 0; starts J2 2"), "bound 4; prune J1.1"))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "begins with the line 'jsgui proof 1'"),
        (b"2 2\n0 2 1 2\n", "begins with the line"),
        (b"jsgui proof 2\n", "version 1, not '2'"),
        (b"jsgui proof 1\n\xff\n", "not text in UTF-8"),
        (gzip.compress(b"jsgui proof 1\nstarts J1 0 2\n")[:-9], "cannot be read"),
        (gzip.compress(b" " * 2**23), "a line has over"),
    ],
    ids=range(6),
)
def test_a_file_that_is_no_proof_is_unreadable(tmp_path, content, cause):
    (tmp_path / "proof").write_bytes(content)
    with pytest.raises(Unreadable, match=cause):
        check(TWINS[0], read_lines(tmp_path / "proof"))


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_any_line_ending_ends_a_comment(tmp_path, ending):
    jobs, lines = text(TWINS, f"bound 6; {TRUE}")
    (tmp_path / "proof").write_bytes(f" # so{ending}".join(lines).encode())
    assert check(jobs, read_lines(tmp_path / "proof")) == (6, 6)


def test_it_reads_no_further_than_the_fault():
    jobs, lines = text(TWINS, "bound 7; prune J1.1; prune J2.1")
    rest = iter(lines)
    with pytest.raises(Invalid):
        check(jobs, rest)
    assert list(rest) == ["prune J2.1"]


def test_the_file_runs_by_itself_with_no_packages(tmp_path):
    shutil.copy(checker.__file__, tmp_path)
    (tmp_path / "shop").write_text("# twins\n2 2\n0 2 1 2\n0 2 1 2\n")
    (tmp_path / "short").write_text("3 2\n0 2 1 2\n0 2 1 2\n")
    good = "\ufeff" + "\r\n".join(text(TWINS, f"bound 6; {TRUE}")[1])
    (tmp_path / "good.gz").write_bytes(gzip.compress(good.encode()))
    (tmp_path / "bad").write_text("\n".join(text(TWINS, f"bound 7; {TRUE}")[1]))

    def run(*names):
        command = [sys.executable, "-I", "-S", "checker.py", *names]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
        return done.returncode, (done.stdout + done.stderr).strip()

    assert run("shop", "good.gz") == (0, "valid: a schedule takes 6, and none takes less than 6")
    assert run("shop", "bad") == (
        1,
        "line 5: head 0 + durations 4 + tail 2 = 6 is not >= the bound 7",
    )
    assert [run(*names)[0] for names in (["short", "good.gz"], ["shop", "none"], [])] == [2, 2, 2]


def test_the_references_example_holds_and_its_sums_are_right(tmp_path):
    page = Path(__file__).parents[2] / "docs/reference/proofs.md"
    shop, proof = re.findall(r"```text\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)
    (tmp_path / "shop").write_text(shop)
    jobs, lines = checker.read_instance(tmp_path / "shop"), proof.splitlines()
    assert check(jobs, lines) == (18, 18)
    walk = ProofWalk(Instance(jobs), lines)
    for row, number in enumerate(walk.numbers[1:], 1):
        assert f"# {sum_words(walk.step(row).sum)}" in lines[number - 1]


@pytest.mark.parametrize(
    ("limit", "lines", "cause"),
    [
        ("MOST_SUPPOSITIONS", ["suppose J1.1 J2.1"] * 4, "over 3 suppositions are open"),
        ("MOST_FACTS", ["suppose J1.1 J2.1", "suppose J2.1 J1.1", ROUND], "over 3 facts"),
    ],
)
def test_a_proof_cannot_fill_the_memory(monkeypatch, limit, lines, cause):
    monkeypatch.setattr(checker, limit, 3)
    with pytest.raises(Unreadable, match=cause):
        check(*text(TWINS, "; ".join(["bound 6", *lines])))


@pytest.mark.parametrize("filler", ["\n", " ", "pair J1.1 J2.1\n"])
def test_a_packed_proof_unpacks_only_so_far(tmp_path, monkeypatch, filler):
    monkeypatch.setattr(checker, "SPARE", 0)
    jobs, lines = text(TWINS, f"bound 6; {TRUE}")
    (path := tmp_path / "proof").write_bytes(gzip.compress("\n".join(lines).encode()))
    assert check(jobs, read_lines(path)) == (6, 6)
    lines[-1] = filler * 200_000 + lines[-1]
    path.write_bytes(gzip.compress("\n".join(lines).encode()))
    with pytest.raises(Unreadable, match="unpacks to more than the limit"):
        check(jobs, read_lines(path))
