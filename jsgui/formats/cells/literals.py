"""Parses JSON and Python text as lists, dictionaries and strings. Nothing is ever run.

Numbers stay the text that they were, so that they are read exactly, and like any cell.
"""

import ast
import json
import re
import textwrap
import warnings
from collections.abc import Iterable
from typing import Any

from jsgui.formats import limits
from jsgui.formats.cells import script_changes
from jsgui.formats.cells.records import nested_in
from jsgui.formats.decoding import BLOCK_COMMENT
from jsgui.formats.errors import LineError, quoted
from jsgui.formats.numbers import float_text
from jsgui.problem.errors import InputError

# Python's parser needs some hundred bytes of memory for each character.
MAX_PYTHON_MEGABYTES = 2
_STRING = r'"(?:[^"\\\n]++|\\.)*+"?'
_JSON_COMMENT = re.compile(rf"({_STRING})|//[^\n]*|{BLOCK_COMMENT}")
_TRAILING_COMMA = re.compile(rf"({_STRING})|,(?=\s*+[\]}}])")
_PAIR = re.compile(r"[(\[] *+\d++ *+, *+[\d.]++ *+[)\]]")
_MAGIC = re.compile(r"^([ \t]*+)[%!]{1,2}[a-z].*", re.MULTILINE)  # a notebook's commands


class TupleKey(str):
    """A tuple key has several parts, such as a job and a machine."""

    parts: tuple[str, ...]

    @classmethod
    def of(cls, parts: Iterable[object]) -> "TupleKey":
        texts = tuple(map(str, parts))
        key = cls(", ".join(texts))
        key.parts = texts
        return key


def parse_json(text: str) -> Any:
    limits.JSON_VALUES.check(text.count(",") + text.count("["))
    try:
        try:
            value = _loads(text)
        except json.JSONDecodeError:
            text = _JSON_COMMENT.sub(lambda match: match[1] or "\n" * match[0].count("\n"), text)
            value = _loads_lines(_TRAILING_COMMA.sub(lambda match: match[1] or "", text))
    except json.JSONDecodeError as error:
        cause = f"it is not valid JSON at column {error.colno}: {error.msg.lower()}"
        raise LineError(error.lineno, cause) from None
    except RecursionError:
        raise limits.DEPTH.error() from None
    _check_depth(value)
    return value


def parse_python(text: str) -> Any:
    """Returns a bare literal, or a dictionary of the literals that a script assigns to names."""
    if len(text) > MAX_PYTHON_MEGABYTES * 2**20:
        raise InputError(f"it is larger than {MAX_PYTHON_MEGABYTES} MB, the limit for Python text")
    limits.OPERATIONS.check(len(_PAIR.findall(text)))
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            tree = ast.parse(_MAGIC.sub(r"\1pass", textwrap.dedent(text.replace("\xa0", " "))))
    except SyntaxError as error:
        if error.msg.startswith("too many nested"):
            raise limits.DEPTH.error() from None
        raise LineError(error.lineno or 1, f"it is not valid Python: {error.msg}") from None
    except (RecursionError, MemoryError):
        raise limits.DEPTH.error() from None
    except ValueError as error:
        raise InputError(f"it is not valid Python: {error}") from None
    if len(tree.body) == 1 and isinstance(tree.body[0], ast.Expr):
        return _literal(tree.body[0].value)
    return _assignments(tree)


def _loads(text: str) -> Any:
    return json.loads(
        text,
        parse_int=str,
        parse_float=float_text,
        parse_constant=str,
        object_pairs_hook=unique,
        strict=False,
    )


def _loads_lines(text: str) -> Any:
    """Parses one value, or a record on each line."""
    try:
        return _loads(text)
    except json.JSONDecodeError as error:
        if error.msg != "Extra data" or not text.lstrip().startswith("{"):
            raise
    return _loads("[" + re.sub(r"\}(?=[ \t]*+\n\s*+\{)", "},", text) + "]")


def unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in pairs:
        if found.setdefault(key, value) != value:
            raise InputError(f"the key {quoted(key)} comes twice, with different values")
    return found


def _check_depth(value: Any) -> None:
    level = nested_in([value])
    for _ in range(limits.DEPTH.most):
        level = [each for outer in level for each in nested_in(outer)]
    if level:
        raise limits.DEPTH.error()


def _assignments(tree: ast.Module) -> dict[str, Any]:
    pairs = []
    refusals = []
    assigned: dict[str, list[ast.stmt]] = {}
    statements: list[ast.AST] = list(tree.body)
    for node in statements:
        statements.extend(each for each in ast.iter_child_nodes(node) if isinstance(each, ast.stmt))
        if isinstance(node, ast.Assign | ast.AnnAssign) and node.value:
            target = node.targets[0] if isinstance(node, ast.Assign) else node.target
            try:
                value = _literal(node.value)
            except LineError as error:
                refusals.append(error)
                continue
            if isinstance(target, ast.Name) and value:
                pairs.append((target.id, value))
                if isinstance(value, list | dict):
                    assigned.setdefault(target.id, []).append(node)
    data = [(name, value) for name, value in pairs if isinstance(value, list | dict)]
    if refusals and not data:
        raise refusals[0]
    _check_unchanged(statements, {name for name, value in data if _is_nested(value)})
    changed = script_changes.marked(tree, assigned)
    return {changed.get(name, name): value for name, value in (dict(pairs) | unique(data)).items()}


def _is_nested(value: list[Any] | dict[str, Any]) -> bool:
    return isinstance(value, dict) or isinstance(value[0], list | dict)


def _check_unchanged(statements: list[ast.AST], names: set[str]) -> None:
    """Refuses a script that goes on to change one of its tables."""
    for node in statements:
        changed: ast.AST | None = None
        if isinstance(node, ast.AugAssign):
            changed = node.target
        elif isinstance(node, ast.Assign) and isinstance(node.targets[0], ast.Subscript):
            changed = node.targets[0]
        elif isinstance(node, ast.Expr) and isinstance(node.value, ast.Call):
            changed = node.value.func if isinstance(node.value.func, ast.Attribute) else None
        while isinstance(changed, ast.Subscript | ast.Attribute):
            changed = changed.value
        if isinstance(changed, ast.Name) and changed.id in names:
            raise LineError(changed.lineno, f"this changes {changed.id}, but code is never run")


def _literal(node: ast.expr, depth: int = 0) -> Any:
    limits.DEPTH.check(depth)
    match node:
        case ast.Constant(value=None):
            return None
        case ast.Constant(value=int(value)) if value.bit_length() > 200:
            raise LineError(node.lineno, "a number is far too large")
        case ast.Constant(value=float(value)):
            return float_text(str(value))
        case ast.Constant(value=value):
            return str(value)
        case ast.UnaryOp(op=ast.USub(), operand=ast.Constant() as operand):
            return f"-{_literal(operand)}"
        case ast.List(elts=items) | ast.Tuple(elts=items):
            return [_literal(item, depth + 1) for item in items]
        case ast.Dict(keys=keys, values=values) if all(
            isinstance(key, ast.Constant | ast.Tuple) for key in keys
        ):
            pairs = zip(keys, values, strict=True)
            return unique([(_key(k), _literal(v, depth + 1)) for k, v in pairs if k])
        case ast.Call(func=ast.Attribute(attr="array") | ast.Name(id="array"), args=[only]):
            return _literal(only, depth + 1)
    raise LineError(node.lineno, "only lists, numbers and text are read; code is never run")


def _key(node: ast.expr) -> str:
    value = _literal(node)
    return TupleKey.of(value) if isinstance(value, list) else str(value)
