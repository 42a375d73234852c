import pytest

from jsgui.formats import open_text
from jsgui.problem.errors import InputError


def parse(text):
    return open_text(text).read().instance


def test_jobs_may_be_ragged_revisit_machines_and_take_zero_or_decimal_time():
    instance = parse("2 3\n0 4 1 0 0 2.5\n2 1e1\n")
    assert instance.jobs == (((0, 4), (1, 0), (0, 2.5)), ((2, 10),))


def test_comments_blank_lines_and_any_spacing_are_skipped():
    assert parse("# 9 9\n\n 1\t2 # size\n\n1\xa07   0 3").jobs == (((1, 7), (0, 3)),)


def test_machines_count_from_one_only_when_nothing_else_fits():
    assert parse("1 2\n2 5 1 6").jobs == (((1, 5), (0, 6)),)
    assert parse("1 3\n2 5 1 6").jobs == (((2, 5), (1, 6)),)


def test_a_declared_machine_exists_even_if_idle():
    assert parse("1 3\n0 5").machine_count == 3


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("\n", "it is empty"),
        ("# 2 2", "only comments"),
        ("My shop", "line 1: expected the number of jobs .* 'My shop'"),
        ("1 1 1 1\n0 1", "line 1: expected the number of jobs"),
        ("999999999 1\n0 1", "line 1: .* operations, the limit"),
        ("0 1", "line 1: there must be at least one job"),
        ("1 999999999\n0 1", "line 1: .* machines, the limit"),
        ("3 1\n0 1\n0 1", "line 3: the instance ends after 2 rows, but line 1 declares 3"),
        ("2 2\n1 2\n2 1\n0 1", "line 4: line 1 declares 2 jobs, but more rows follow"),
        ("#\n1 2\n0 1 1", "line 3: .* this row has 3 numbers"),
        ("1 1\n0 1O", "line 2: '1O' is not a number"),
        ("1 1\n0 nan", "line 2: 'nan' is not a number"),
        ("1 1\n0 1_0", "line 2: '1_0' is not a number"),
        ("1 1\n0 -4", "line 2: the duration '-4' is negative"),
        ("1 1\n0 1e999", "line 2: .* the limit"),
        ("1 1\n0 1e-999", "line 2: .* decimals"),
        ("1 1\n0.5 4", "line 2: '0.5' is not a machine number"),
        ("1 1\n-1 4", "line 2: '-1' is not a machine number"),
        ("2 2\n0 1\n3 1", "line 3: there is no machine 3: line 1 declares 2 machines"),
        ("2 2\n0 1\n2 1", "line 3: there is no machine 2: .* line 2 counts them from 0"),
    ],
)
def test_a_bad_file_gets_the_line_and_the_cause(text, message):
    with pytest.raises(InputError, match=message):
        parse(text)
