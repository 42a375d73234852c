"""Finds where a Python script changes a table after it has written it out."""

import ast
from collections.abc import Iterator

_MUTATORS = {
    *("append", "extend", "insert", "remove", "pop", "popitem", "clear", "update", "setdefault"),
    *("sort", "reverse", "fill", "resize"),
}
_COPIERS = {"array", "asarray", "list", "tuple", "dict", "copy", "deepcopy", "tolist", "DataFrame"}
_SCOPES = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef, ast.Lambda)
_COMPREHENSIONS = (ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp)


class ChangedName(str):
    """This is the name of a table that the script goes on to change, first at `line`."""

    line: int


def marked(tree: ast.Module, literals: dict[str, list[ast.stmt]]) -> dict[str, ChangedName]:
    """Takes the statements that assign a literal to each name, and marks the changed names."""
    found: dict[str, ChangedName] = {}
    literal_ids = {id(node) for nodes in literals.values() for node in nodes}
    for name, line in _changes(tree, {}, literal_ids):
        if name in literals and name not in found:
            found[name] = ChangedName(name)
            found[name].line = line
    return found


def _changes(
    scope: ast.AST, outer: dict[str, str], literals: set[int]
) -> Iterator[tuple[str, int]]:
    """`outer` maps each name that stands for a table, or for a part of one, to that table."""
    tables = dict(outer)
    own: set[str] = set()  # Assigning to any other name only makes a local variable.
    inner = []
    pending = list(ast.iter_child_nodes(scope))[::-1]
    while pending:
        node = pending.pop()
        if isinstance(node, _SCOPES):
            inner.append(node)
            continue
        if isinstance(node, ast.Assign | ast.AnnAssign):
            target = node.targets[0] if isinstance(node, ast.Assign) else node.target
            if isinstance(target, ast.Name) and id(node) in literals:
                tables[target.id] = target.id
                own.add(target.id)
                continue
            if isinstance(target, ast.Name) and _is_copy(node.value, target.id):
                continue
        if isinstance(node, ast.For) and isinstance(node.target, ast.Name):
            source = tables.get(_root(node.iter))
            if source and node.target.id not in own:
                tables[node.target.id] = source
                pending += node.body[::-1]
                continue
        if isinstance(node, ast.Global | ast.Nonlocal):
            own.update(name for name in node.names if name in tables)
        elif isinstance(node, ast.arg):
            tables.pop(node.arg, None)
        elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            if node.id in own:
                yield node.id, node.lineno
            else:
                tables.pop(node.id, None)
        elif isinstance(node, ast.expr) and (table := tables.get(_root(_mutated(node)))):
            yield table, node.lineno
        if not isinstance(node, _COMPREHENSIONS):
            pending += list(ast.iter_child_nodes(node))[::-1]
    for node in inner:
        yield from _changes(node, tables, literals)


def _mutated(node: ast.expr) -> ast.expr | None:
    match node:
        case ast.Subscript(ctx=ast.Store() | ast.Del()):
            return node
        case ast.Call(
            func=ast.Attribute(attr="shuffle") | ast.Name(id="shuffle"), args=[first, *_]
        ):
            return first
        case ast.Call(func=ast.Attribute(attr=method, value=owner)) if method in _MUTATORS:
            return owner if _root(owner) not in ("np", "numpy") else None
    return None


def _root(node: ast.expr | None) -> str:
    while isinstance(node, ast.Subscript | ast.Attribute):
        node = node.value
    return node.id if isinstance(node, ast.Name) else ""


def _is_copy(node: ast.expr | None, name: str) -> bool:
    """Recognises `jobs = np.array(jobs)` and the like, which keep the values."""
    match node:
        case ast.Call(
            func=ast.Attribute(attr=called) | ast.Name(id=called), args=[ast.Name(id=of)]
        ):
            return called in _COPIERS and of == name
        case ast.Call(func=ast.Attribute(attr=called, value=ast.Name(id=of)), args=[]):
            return called in _COPIERS and of == name
    return node is None
