"""A lesson's own proof, and what a placeholder can ask of it.

It stands in the lesson and is only checked, so no change to the solver can make a page wrong.
"""

import re

from jsgui.formats.errors import LineError, quoted
from jsgui.formats.lesson import Lesson, unknown
from jsgui.problem.errors import InputError
from jsgui.proof.checker import Invalid, Unreadable
from jsgui.state.lesson.places import given
from jsgui.state.proof.walk import ProofWalk
from jsgui.state.proof.wording import sum_words, time_words

_OF_LINE = re.compile(r"(.+) of line (\d+)")
_NO_PROOF = "the lesson has no proof; add 'proof:' and its indented lines at the top"
_ABOUT_A_LINE = ("text", "sum", "total")


def checked_proof(lesson: Lesson) -> ProofWalk | None:
    if not lesson.proof:
        return None
    try:
        return ProofWalk(lesson.instance.numbered(), [line.text for line in lesson.proof])
    except Unreadable as error:
        raise LineError(lesson.proof[0].number, str(error)) from None
    except Invalid as error:
        place, _, cause = str(error).partition(": ")
        line = lesson.proof[int(place.removeprefix("line ")) - 1]
        raise LineError(line.number, f"the proof does not hold: {cause}") from None


def row_of(walk: ProofWalk | None, number: str) -> int:
    walk = given(walk, _NO_PROOF)
    is_number = number.isdecimal() and len(number) < 10
    if (row := walk.row_of(int(number)) if is_number else None) is None:
        first, last = walk.numbers[0], walk.numbers[-1]
        raise InputError(f"{quoted(number)} is no line with a rule; those are {first} to {last}")
    return row


def proof_fact(walk: ProofWalk | None, words: str) -> str | None:
    """Answer a placeholder about the proof. Any other placeholder gets None."""
    if words == "proof bound":
        return time_words(given(walk, _NO_PROOF).bound)
    if words == "proof lines":
        return f"{len(given(walk, _NO_PROOF)):,}"
    if not (match := _OF_LINE.fullmatch(words)) or walk is None:
        return None
    if match[1] not in _ABOUT_A_LINE:
        raise unknown("fact about a line", match[1], _ABOUT_A_LINE)
    row = row_of(walk, match[2])
    if match[1] == "text":
        return " ".join(walk.words(row))
    total = given(walk.step(row).sum, "a supposition has no sum")
    return sum_words(total) if match[1] == "sum" else time_words(total.total)
