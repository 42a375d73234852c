"""Fills the placeholders of a page, and decides its claims."""

import re
from dataclasses import replace
from decimal import Decimal

from jsgui.formats.errors import quoted
from jsgui.formats.lesson import Lesson, on_line, unknown
from jsgui.problem.errors import InputError
from jsgui.solver.settings import ALGORITHMS, INFERENCE_LEVELS, Settings
from jsgui.state.lesson import names, places
from jsgui.state.lesson.facts import fact
from jsgui.state.lesson.places import Spot
from jsgui.state.lesson.proofs import checked_proof, proof_fact
from jsgui.state.lesson.searches import LessonSearches
from jsgui.state.tree.finding import COMPARISONS

_PLACEHOLDER = re.compile(r"(?P<fact>.*?)(?: at (?P<place>.+?))?(?: with (?P<settings>.+))?")
_NUMBER = re.compile(r"-?\d[\d,]*(\.\d+)?")
_RELATIONS = (*COMPARISONS, "not in", "in")
_NEIGHBOURS = {"next page": 1, "previous page": -1}


class Sentences:
    def __init__(self, lesson: Lesson, searches: LessonSearches) -> None:
        self._pages, self._searches = lesson.pages, searches
        self._spots: dict[tuple[Settings, str], Spot] = {}
        self.proof = checked_proof(lesson)
        self.looks_at_hybrid = 0  # how often a place in its search was asked for

    def spot(self, page: int) -> Spot:
        place = self._pages[page].place
        with on_line(place):
            return self._find(self._pages[page].settings, place.text)

    def start(self, page: int) -> Spot:
        return self._find(self._pages[page].settings, "start")

    def fill(self, page: int, text: str) -> str:
        """Placeholders may nest. An answer is never searched for more of them."""
        open_parts = [""]
        for piece in re.split(r"([{}])", text):
            if piece == "{":
                open_parts.append("")
            elif piece != "}":
                open_parts[-1] += piece
            elif len(open_parts) == 1:
                raise InputError("a '}' closes no placeholder")
            else:
                answer = self._answer(page, open_parts.pop())
                open_parts[-1] += answer
        if len(open_parts) > 1:
            raise InputError("a placeholder is not closed with '}' on the line where it begins")
        return open_parts[0]

    def holds(self, page: int, claim: str) -> bool:
        # Every part is decided, so that a mistake cannot hide behind a false one.
        verdicts = [self._compare(page, part) for part in split_outside(claim, "and")]
        return all(verdicts)

    def _compare(self, page: int, claim: str) -> bool:
        for relation in _RELATIONS:
            if len(sides := split_outside(claim, relation)) == 2:
                break
        else:
            raise InputError(f"a claim has two sides around one of {', '.join(_RELATIONS)}")
        left, right = (self.fill(page, side).strip() for side in sides)
        if relation not in COMPARISONS:
            inside = {each in names.items(right) for each in names.items(left)}
            return inside == {relation == "in"}
        first, second = _sum(left), _sum(right)
        if first is not None and second is not None:
            return bool(COMPARISONS[relation](first, second))
        if relation in ("=", "!="):
            return (left.replace("->", "→") == right.replace("->", "→")) == (relation == "=")
        raise InputError(f"{quoted(left if first is None else right)} is not a number")

    def _answer(self, page: int, placeholder: str) -> str:
        match = _PLACEHOLDER.fullmatch(" ".join(placeholder.split()))
        assert match is not None
        if (answer := proof_fact(self.proof, match["fact"])) is not None:
            return answer
        place = match["place"]
        if place in _NEIGHBOURS:
            page += _NEIGHBOURS[place]
            if not 0 <= page < len(self._pages):
                raise InputError(f"there is no {place}")
            self.spot(page)  # a fault in its place is that page's
            place = None
        settings = self._pages[page].settings
        for word in (match["settings"] or "").split():
            if word in ALGORITHMS:
                settings = replace(settings, algorithm=word)
            elif word in INFERENCE_LEVELS:
                settings = replace(settings, inference=word)
            else:
                raise unknown("algorithm or inference level", word, ALGORITHMS + INFERENCE_LEVELS)
        return fact(self._find(settings, place or self._pages[page].place.text), match["fact"])

    def _find(self, settings: Settings, place: str) -> Spot:
        if settings.strategy.beside_tree:
            self.looks_at_hybrid += 1
        if (settings, place) not in self._spots:
            self._spots[settings, place] = places.find(self._searches, settings, place)
        return self._spots[settings, place]


def split_outside(text: str, word: str) -> list[str]:
    """Split the text at each `word` that stands alone and outside any placeholder."""
    parts: list[list[str]] = [[]]
    depth = 0
    for index, piece in enumerate(text.split(f" {word} ")):
        if index and depth == 0:
            parts.append([])
        parts[-1].append(piece)
        depth += piece.count("{") - piece.count("}")
    return [f" {word} ".join(part) for part in parts]


def _sum(text: str) -> Decimal | None:
    terms = [term.strip() for term in text.split("+")]
    if not all(map(_NUMBER.fullmatch, terms)):
        return None
    return sum((Decimal(term.replace(",", "")) for term in terms), Decimal())
