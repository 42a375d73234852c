"""States how much a file may hold. The limits on its bytes are in `decoding` and `archives`."""

from typing import NamedTuple

from jsgui.formats.errors import PlaceError
from jsgui.problem.instance import MAX_MACHINES, MAX_OPERATIONS


class Limit(NamedTuple):
    most: int
    noun: str
    words: str = "it has more than"

    def error(self, place: str = "") -> PlaceError:
        return PlaceError(place, f"{self.words} {self.most:,} {self.noun}, the limit")

    def check(self, count: int, place: str = "") -> None:
        if count > self.most:
            raise self.error(place)


OPERATIONS = Limit(MAX_OPERATIONS, "operations", "there are more than")
MACHINES = Limit(MAX_MACHINES, "machines", "there are more than")
INSTANCES = Limit(10_000, "instances", "there are over")
LINES = Limit(1_000_000, "lines")
ROWS = Limit(200_000, "rows")
CELLS = Limit(2_000_000, "cells")
JSON_VALUES = Limit(CELLS.most, "values")
DEPTH = Limit(20, "levels deep", "it is nested more than")
XML_TAGS = Limit(100_000, "XML tags")
TOKENS = Limit(800_000, "words and signs")  # of AMPL or OPL: 16 for each operation
MINIZINC_ASSIGNMENTS = Limit(1_000, "assignments")
WORKBOOK_PARTS = Limit(2_000, "parts")
ZIP_MEMBERS = Limit(100_000, "files", "it holds more than")
BUNDLED_FILES = Limit(10_000, "files", "it holds more than")
# Past so many unpacked bytes, the files of an archive are listed by name, without being read.
SEARCHED_BYTES = 2 * 2**20
