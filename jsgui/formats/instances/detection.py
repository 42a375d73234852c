"""Finds a file's format from its content, and lists the instances in it."""

import re
from collections.abc import Callable
from functools import partial
from typing import Any

from jsgui.formats import decoding
from jsgui.formats.cells import delimited, leftovers, literals, workbook
from jsgui.formats.cells.choice import TableChoice
from jsgui.formats.cells.sheet import Sheet
from jsgui.formats.context import FORMATS, Context, Entry, Undecided, with_inventory
from jsgui.formats.decoding import BLOCK_COMMENT, TOP, lines_of
from jsgui.formats.instances import routes, sheets, spaced_routes
from jsgui.formats.instances.nested import structured
from jsgui.formats.instances.programs import ampl, lekin, lisa, minizinc, opl
from jsgui.formats.instances.rows import number_rows, sections, standard
from jsgui.formats.instances.tables import bare_table, matrix_sheets
from jsgui.problem.errors import InputError
from jsgui.problem.instance import Instance

NESTED = {
    "json": literals.parse_json,
    "python": literals.parse_python,
    "minizinc": minizinc.parse,
    "opl": opl.parse,
    "ampl": ampl.parse,
}
CODE = (*NESTED, "lekin", "lisa")
_COMMENT_LINE = re.compile(rf"^[ \t]*+(#|//|%).*|{BLOCK_COMMENT}", re.MULTILINE)
_LEKIN = re.compile(r"^[ \t]*+(oper:.*;|workcenter:)", re.MULTILINE | re.IGNORECASE)
_BRACKET = re.compile(r"\s*+[\[{(]\s*+([\[{(\"'\]}#]|[-\d.]++\s*+[,:\]]|$)")
_MINIZINC = re.compile(r"=\s*+(\[\||array[123]d\s*+\()|=\s*+\[[^\[\](]*+(\]\s*+;|$)")
_PYTHON = re.compile(r"^[ \t]*+\w++[ \t]*+(:[^=\n]*+)?=\s*+([\w.]*array\()?[\[{(]", re.MULTILINE)
_NESTED = re.compile(r"\[\s*+[\[({]")
_INDEXED = re.compile(r"=\s*+\[\s*+\([\w\s,]++\)\s*+:")
_PYTHONS_OWN = re.compile(r"^[ \t]*+((import|from|def|for)\b|#)|[(']", re.MULTILINE)
_OPL_COMMENT = re.compile(rf"//.*|{BLOCK_COMMENT}")
_OPL = re.compile(r"=\s*+(#\[|[\[{][\[{\s#]*+<)")
_AMPL = re.compile(r"(^|;)[ \t]*+(param\b[^;=]{0,4000}:=|data[ \t]*+;)", re.MULTILINE)
_XML = re.compile(r"\s*+<[?!\w]")


def file_entries(data: bytes, name: str, wanted: str | None, choice: TableChoice) -> list[Entry]:
    if workbook.is_workbook(data):
        return sheets.entries(workbook.read_sheets(data), name, wanted, choice)
    text, guess = decoding.decode(data)
    found = text_entries(text, name, wanted, choice)
    if guess:
        return [each._replace(load=partial(_in_code_page, guess, each)) for each in found]
    return found


def text_entries(text: str, name: str, wanted: str | None, choice: TableChoice) -> list[Entry]:
    choice.refuse_sheet()
    return with_inventory(partial(leftovers.of_text, text), _entries(text, name, wanted, choice))


def _entries(text: str, name: str, wanted: str | None, choice: TableChoice) -> list[Entry]:
    def as_table() -> list[Entry]:
        return sheets.entries([delimited.read_sheet(text)], name, wanted, choice)

    def in_cells(find: Callable[[Sheet, str], list[Entry]]) -> list[Entry]:
        sheet = delimited.read_sheet(text)
        return with_inventory(partial(leftovers.of_sheet, sheet), find(sheet, name))

    kind = text_format(text) if wanted in (None, "flow-shop") else wanted or ""
    is_code = kind in CODE and not (kind == "json" and text[0] == "(")
    may_be_table = wanted in (None, "table") and not is_code and not standard.is_own(text)
    if choice.is_of_columns and kind not in NESTED:
        if not may_be_table:
            choice.refuse_columns(f"read as {FORMATS[wanted or kind]}")
        return as_table()
    if may_be_table and (found := routes.entries(lines_of(text), name)):
        # Only cells keep a quoted name apart from its route.
        is_quoted = '"' in text and routes.in_a_column(_sample(text), name)
        return (is_quoted and in_cells(routes.in_a_column)) or found
    if kind == "lekin":
        return [Entry(name, kind, partial(lekin.read, text))]
    if kind == "lisa":
        return lisa.entries(text, name)
    if kind in NESTED:
        value, kind = parse_nested(text, kind, either=wanted != kind)
        return structured.entries(value, name, kind, choice, as_flow_shop=wanted == "flow-shop")
    if kind == "table":
        return as_table()
    sample = _sample(text)
    is_bare = may_be_table and bare_table.entries(sample, name)
    if is_bare and (found := in_cells(bare_table.entries)):
        return found
    is_titled = kind == "matrices" and wanted != "flow-shop" and not sections.has_size(text)
    if is_titled and (found := in_cells(lambda sheet, name: matrix_sheets.entries([sheet], name))):
        return found
    if may_be_table and (found := routes.entries(spaced_routes.bracketed(lines_of(text)), name)):
        return as_table() if routes.in_a_column(spaced_routes.in_cells(sample), name) else found
    found = number_rows.entries(lines_of(text), name)
    is_sized = any(each.size for each in found) and not sample.has_headed_rows()
    is_table = not is_sized and sample.rows and sheets.unheaded(sample, name, wanted)
    if is_table and not (wanted is None and found and _is_pairs(found[0])):
        return as_table()
    if found:
        return found
    raise sections.first_words(text)


def text_format(text: str) -> str:
    """Names a text's format. Rows of numbers are told apart later, by their shape."""
    if standard.is_own(text):
        return "standard"
    if _XML.match(text) and ("</" in text or text.lstrip().startswith("<?xml")):
        return "lisa"
    top = _COMMENT_LINE.sub("", text[:TOP])
    if _BRACKET.match(top):
        return "json"
    if _AMPL.search(top) and not _PYTHON.search(top):
        return "ampl"
    if delimited.has_header(top.lstrip().partition("\n")[0]):
        return "table"
    if _LEKIN.search(top):
        return "lekin"
    if _OPL.search(top):
        return "opl"
    is_flat = _MINIZINC.search(top) and not _NESTED.search(top)
    if ";" in text and (is_flat or _INDEXED.search(top)):
        return "minizinc"
    if _PYTHON.search(top):
        return "python"
    if delimited.has_header(text) and not sections.names_an_instance(text[:TOP]):
        return "table"
    return "standard" if sections.has_size(top) else "matrices"


def parse_nested(text: str, kind: str, *, either: bool) -> tuple[Any, str]:
    """With `either`, a look-alike is tried too: a bracket opens both JSON and a Python list."""
    try:
        return NESTED[kind](text), kind
    except InputError as error:
        is_closed = _OPL_COMMENT.sub("", text[-TOP:]).rstrip().endswith(";")
        other = {"json": "python", "python": "opl" if is_closed else ""}.get(kind)
        if not either or not other or not getattr(error, "place", ""):
            raise
        try:
            return NESTED[other](text), other
        except InputError:
            if other == "python" and '"' not in text[:TOP] and re.search("[(']", text[:TOP]):
                raise
            if other == "opl" and not _PYTHONS_OWN.search(_OPL_COMMENT.sub("", text[:TOP])):
                raise
            raise error from None


def _sample(text: str) -> Sheet:
    """Cuts only the top of a text into cells, since most files need no more."""
    try:
        return delimited.read_sheet(text if len(text) < TOP else text[:TOP].rpartition("\n")[0])
    except InputError:
        return Sheet([])


def _is_pairs(entry: Entry) -> bool:
    """Tells whether an entry reads as rows of pairs, which may have words above them too."""
    context = Context(entry.format)
    try:
        return entry.load(context).job_count > 1 and context.format == "standard"
    except (InputError, Undecided):
        return False


def _in_code_page(encoding: str, entry: Entry, context: Context) -> Instance:
    instance = entry.load(context)
    own = map("".join, instance.operation_names or ())
    if not "".join((*instance.job_names, *instance.machine_names, *own)).isascii():
        context.warn(
            f"it is not valid UTF-8, so its encoding is guessed ({encoding}); "
            "if names look wrong, save it as UTF-8"
        )
    return instance
