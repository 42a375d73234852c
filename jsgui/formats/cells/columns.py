"""Finds, in a sheet under its header, which column is what and which rows are data."""

from functools import partial
from itertools import groupby, pairwise

from jsgui.formats import limits, names, numbers
from jsgui.formats.advice import advised
from jsgui.formats.cells import clock, headings, leftovers
from jsgui.formats.cells.choice import Given
from jsgui.formats.cells.delimited import SPACES
from jsgui.formats.cells.headings import Heading, Role, role_of
from jsgui.formats.cells.sheet import Row, Sheet, header_score, letters
from jsgui.formats.context import Cell, Context
from jsgui.formats.errors import PlaceError, counted, listed_quotes, quoted
from jsgui.formats.log import Span, TableUse

_TASK = ("task", "tarea", "tache", "tarefa")


class Columns:
    """Gives a table's columns their `roles`. Those in `given` are the user's choice."""

    option = "--columns"  # as errors name it

    def __init__(self, sheet: Sheet, header_index: int, given: Given | None = None) -> None:
        self.sheet = sheet
        self.header = sheet.rows[header_index]
        self.titles = [cell.strip() for cell in self.header.cells]
        self.place = sheet.place(self.header)
        below = sheet.rows[header_index + 1 :]
        self.rows = [row for row in below if row.cells != self.header.cells]
        limits.CELLS.check(len(self.rows) * len(self.titles))
        self.given = dict(given or {})
        self.roles = {column: role for role, column in self.given.items() if column is not None}
        self._skipped = [row for row in below if row.cells == self.header.cells]
        self._beside: list[Row] = []
        if self.rows and is_units_row(self.rows[0]):
            self._skipped.append(self.rows.pop(0))
        self._apart = self._columns_apart()
        self._machine_counts: list[int] = []
        self.headings = [
            Heading() if index in self._apart else headings.heading(title)
            for index, title in enumerate(self.titles)
        ]

    def all(self, role: Role) -> list[int]:
        found = [index for index, each in enumerate(self.headings) if each.role == role]
        return [index for index in found if index not in self.roles]

    def take(self, role: Role) -> int | None:
        """Takes the likeliest unused column for a role. Numbers come before names."""
        if role in self.given:
            return self.given[role]

        def rank(index: int) -> tuple[bool, int, bool]:
            own = self.headings[index]
            return role == Role.STEP and not self.is_numeric(index), own.rank, own.is_name

        if role == Role.MACHINE:
            self._set_counts_apart()
        ranked = sorted(self.all(role), key=rank)
        if not ranked:
            return None
        best, *rivals = [each for each in ranked if rank(each) == rank(ranked[0])]
        if rivals and role in (Role.JOB, Role.MACHINE, Role.STEP):
            # Beside "Machine ID", the column "Machine" says the same in other words.
            numeric = [each for each in (best, *rivals) if self.is_numeric(each)]
            if len(numeric) == 1:
                return self.use(numeric[0], role)
        for rival in rivals:
            if self.texts(rival) != self.texts(best):
                raise self._rivalry(role, best, rival)
        return self.use(best, role)

    def take_job(self) -> int | None:
        """Takes the job's column. For want of a better one, "order" or "task" means the job."""
        if Role.JOB in self.given:
            return self.given[Role.JOB]
        steps = self.all(Role.STEP)
        orders = [each for each in steps if headings.is_order(self.titles[each])]
        tasks = [each for each in steps if headings.squeezed(self.titles[each]).startswith(_TASK)]
        column = self.take(Role.JOB)
        if column is None:
            return self.use((orders + tasks)[0], Role.JOB) if orders or tasks else None
        if orders and self.headings[column].rank == headings.PRODUCT_RANK:
            # Two orders may be for one product. An order that repeats within it is no step.
            pairs = list(zip(self.texts(column), self.texts(orders[0]), strict=True))
            if len(set(pairs)) < len(pairs):
                del self.roles[column]
                return self.use(orders[0], Role.JOB)
        return column

    def take_twin(self, column: int, role: Role) -> int | None:
        """Takes the column of names beside one of codes: "Machine name" beside "Machine ID"."""
        if (name := f"{role}_name") in self.given:
            return self.given[name]
        own = self.headings[column] if column < len(self.headings) else Heading()
        for index in self.all(own.role) if own.role else ():
            if (other := self.headings[index]).rank == own.rank:
                # Of two columns that could both be it, the user has turned this one down.
                is_name = other.is_name or (self.is_numeric(column) and not self.is_numeric(index))
                if is_name or role not in self.given:
                    return self.use(index, name)
        return None

    def use(self, column: int, role: str) -> int:
        self.roles[column] = str(role)
        return column

    def free(self) -> list[int]:
        closed = {*self.roles, *self._apart}
        return [index for index, title in enumerate(self.titles) if title and index not in closed]

    def unknown(self) -> list[int]:
        roleless = [index for index in self.free() if not self.headings[index].role]
        return [index for index in roleless if not headings.constraint(self.titles[index])]

    def name(self, column: int) -> str:
        title = self.header.text(column)
        return quoted(title) if title else letters(column)

    def texts(self, column: int) -> list[str]:
        return [row.text(column) for row in self.rows]

    def cells(self, column: int) -> list[Cell]:
        return [self.sheet.cell(row, column) for row in self.rows]

    def is_numeric(self, column: int) -> bool:
        texts = set(self.texts(column)) - {""}
        return bool(texts) and all(map(numbers.is_number, texts))

    def is_timed(self, column: int) -> bool:
        texts = set(self.texts(column)) - {""}
        return bool(texts) and all(map(clock.is_time, texts))

    def missing(self, role: Role) -> PlaceError:
        self.sheet.check_values([self.header, *self.rows[:1]])
        found = listed_quotes(self.header.filled, 30)
        if role in self.given or not found:
            return PlaceError(self.place, f"no column is chosen as the {role}")
        cause = f"no column is headed {role.value!r} or the like, in {found}"
        return PlaceError(self.place, advised(cause, f"; {self._advice(role)}", "columns"))

    def drop_rows_beside(self, *needed: int | None) -> None:
        """Drops rows that are blank in these columns, as beside a legend, and the footer."""
        self.rows = self.rows[: self._next_table()]
        own = [column for column in needed if column is not None]
        is_own = [any(row.text(column) for column in own) for row in self.rows]
        last = max((index for index, each in enumerate(is_own) if each), default=-1)
        self._beside += [
            row for row, mine in zip(self.rows[:last], is_own, strict=False) if not mine
        ]
        self.rows = [row for row, mine in zip(self.rows, is_own, strict=True) if mine]
        end = len(self.rows)
        while end > 1 and self._is_sentence(self.rows[end - 1]):
            end -= 1
        if end < len(self.rows):
            # A job with a long name, whose other cells are missing, is no note.
            known = {cell.strip() for row in self.rows[:end] for cell in row.cells}
            if not any(row.filled[0] in known for row in self.rows[end:]):
                del self.rows[end:]
        check_body(self.rows, self.place)

    def drop_total(self, context: Context, job: int | None) -> None:
        if len(self.rows) > 1:
            last = self.rows[-1]
            label = (last.text(job) if job is not None else "") or last.filled[0]
            if headings.is_total(label) and label not in self.rows[-2].cells:
                context.warn(f"{self.sheet.place(last)} is taken as a row of totals, and skipped")
                self._skipped.append(self.rows.pop())

    def check_widths(self, number_column: int, *, ragged: bool = False) -> None:
        """Refuses a row that does not line up with the header, as its values would be misread."""
        if self.sheet.kind != "text":
            return
        width = len(self.titles)
        for row in self.rows:
            spills = bool(row.text(width))
            split = self.sheet.separator == "," and row.text(number_column + 1).isdecimal()
            short = self.sheet.separator == SPACES and not ragged and len(row.cells) < width
            if short or spills or (len(row.cells) > width and split):
                advice = "; quote a value that holds a comma" if self.sheet.separator == "," else ""
                cause = f"it has {counted(len(row.cells), 'cell')}, but the header has {width}"
                raise PlaceError(self.sheet.place(row), cause + advice)

    def settle(self, context: Context, rows: list[Row] | None = None) -> None:
        """Marks the columns that have a role as taken. `rows` are all that were read."""
        sheet = self.sheet
        read = (self.header, *(self.rows if rows is None else rows), *self._beside)
        span = Span({*self.roles, *self._machine_counts}, self.header.cells)
        context.take_cells(sheet.name, (row.at for row in read), span)
        context.take_places(map(sheet.place, self._skipped))
        noun = "key" if sheet.kind == "records" else "column"
        for column, role in sorted(self.roles.items()):
            context.took(f"{noun} {self.name(column)}", f"the {role.replace('_', ' ')}")
            if role == Role.DURATION:
                for row in (self.header, *self._skipped):
                    context.note_unit(headings.time_unit(row.text(column)))
        for column in self._machine_counts:
            context.warn(f"the {noun} {self.name(column)} is taken as a count of machines")
            if headings.constrains("machine capacities", self.texts(column)):
                context.ignore("machine capacities")
        if sheet.kind == "records":
            context.hand_over(sheet.source, partial(leftovers.of_sheet, sheet))
        else:
            roles = tuple(sorted(self.roles.items()))
            context.table = TableUse(sheet.name, int(self.header.at), roles)

    def _set_counts_apart(self) -> None:
        """Beside a column that tells more machines apart, numbers under "Machines" count them."""
        kinds = {column: len(set(self.texts(column))) for column in self.all(Role.MACHINE)}
        for column, count in kinds.items():
            may_count = headings.may_count_machines(self.titles[column]) and self.is_numeric(column)
            if may_count and count < max(kinds.values()):
                self._machine_counts.append(column)
                self._apart.add(column)
                self.headings[column] = Heading()

    def _advice(self, role: Role) -> str:
        return f"{self.option} {role}=HEADING says which it is"

    def _rivalry(self, role: Role, one: int, other: int) -> PlaceError:
        both, advice = f"{self.name(one)} and {self.name(other)}", self._advice(role)
        if self.titles[one] == self.titles[other]:  # a heading cannot tell them apart
            both = f"columns {letters(one)} and {letters(other)}, headed {self.name(one)},"
            advice = f"{self.option} {role}={letters(one)} takes the first"
        cause = f"both {both} could be the {role}"
        return PlaceError(self.place, advised(cause, f"; {advice}", "columns"))

    def _next_table(self) -> int:
        """Finds where another kind of table begins, under a blank row and headings of its own."""
        for index, (above, row) in enumerate(pairwise(self.rows), 1):
            if isinstance(row.at, int) and row.at > int(above.at) + 1 and len(row.filled) > 1:
                first = row.filled[0]
                is_titled = headings.constraint(first) or (len(first) > 2 and role_of(first))
                is_worded = not any(map(str.isdigit, "".join(row.filled)))
                is_aligned = row.text(min(self.roles, default=0))
                if is_titled and is_worded and is_aligned and header_score(row.cells) < 3:
                    return index
        return len(self.rows)

    def _is_sentence(self, row: Row) -> bool:
        text = " ".join(row.filled)
        is_lone = len(row.filled) == 1 or (self.sheet.separator == SPACES and ":" in row.cells[0])
        return is_lone and (":" in text or len(text.split()) > 2)

    def _columns_apart(self) -> set[int]:
        """Finds the columns past an empty one that have rows of their own, as a legend has."""
        gaps = {i for i, title in enumerate(self.titles) if not title and not any(self.texts(i))}
        runs = groupby(range(len(self.titles)), gaps.__contains__)
        groups = [list(run) for is_gap, run in runs if not is_gap]
        if len(groups) < 2:
            return set()
        scores = [header_score([self.titles[i] for i in group]) for group in groups]
        if max(scores) < 3:
            return set()
        filled = [[any(row.text(i) for i in group) for row in self.rows] for group in groups]
        main = filled[scores.index(max(scores))]
        return {i for group, own in zip(groups, filled, strict=True) if own != main for i in group}


def is_units_row(row: Row) -> bool:
    filled = [text for text in row.filled if text != "-"]
    has_digits = any(names.split_number(text) or numbers.is_number(text) for text in filled)
    return not has_digits and 2 * sum(map(headings.is_unit, filled)) >= len(filled)


def check_body(rows: list[Row], place: str) -> None:
    if not rows:
        raise PlaceError(place, "there are no rows under the header")


def tables_in(sheets: list[Sheet]) -> list[Columns]:
    return [Columns(sheet, sheet.header_index) for sheet in sheets if sheet.titles]
