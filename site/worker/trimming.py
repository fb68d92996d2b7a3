"""Python source cut down to what a few names can reach, since the browser compiles every line that it is given."""

import ast
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from importlib.util import resolve_name
from typing import NamedTuple


class Source(NamedTuple):
    """A module's top-level statements."""

    statements: list[ast.stmt]
    is_package: bool = False


Reader = Callable[[str], Source | None]
"""Gives a module by its full name, or None for one that is not to be trimmed."""

_FOR_EFFECT = ""
_EVERYTHING = "*"


def trimmed_modules(roots: Iterable[tuple[str, str]], read: Reader) -> dict[str, Source]:
    """Some names, each given after its module, and all that they need of every module that can be read."""
    wanted = [*roots]
    modules: dict[str, _Module] = {}
    while wanted:
        module, name = wanted.pop()
        if module not in modules and (source := read(module)) is not None:
            modules[module] = _Module(module, source)
        if module in modules:
            wanted += modules[module].keep(name)
    return {name: modules[name].kept() for name in sorted(modules)}


class _Module:
    """A module's top-level statements, and which of them are needed so far."""

    def __init__(self, name: str, source: Source) -> None:
        self._is_package = source.is_package
        self._package = name if source.is_package else name.rpartition(".")[0]
        self._statements = [part for statement in source.statements for part in _split(statement)]
        self._binders: dict[str, list[ast.stmt]] = defaultdict(list)
        for statement in self._statements:
            # A statement that binds no name, such as a loop that fills a table, is there for its effect.
            for bound in (*(_bound_names(statement) or [_FOR_EFFECT]), _EVERYTHING):
                self._binders[bound].append(statement)
        self._kept: set[ast.stmt] = set()

    def keep(self, name: str) -> Iterator[tuple[str, str]]:
        """Keep a name and all that it refers to, and yield each module and name that this takes from elsewhere."""
        pending = [*self._binders[name], *self._binders[_FOR_EFFECT]]
        while pending:
            statement = pending.pop()
            if statement not in self._kept:
                self._kept.add(statement)
                nodes = references(statement)
                pending += [line for node in nodes if isinstance(node, ast.Name) for line in self._binders[node.id]]
                yield from self._taken(nodes)

    def _taken(self, nodes: list[ast.AST]) -> Iterator[tuple[str, str]]:
        """An imported name may be a module: then its attributes are needed, or all of it if it is passed around."""
        own = [part for node in nodes if isinstance(node, ast.ImportFrom) for part in _split(node)]
        yield from (self._origin(line) for line in own if isinstance(line, ast.ImportFrom))
        attributes = {node.value: node.attr for node in nodes if isinstance(node, ast.Attribute)}
        for node in nodes:
            if isinstance(node, ast.Name):
                for line in (*self._binders[node.id], *own):
                    if isinstance(line, ast.ImportFrom) and _bound_names(line) == [node.id]:
                        yield ".".join(self._origin(line)), attributes.get(node, _EVERYTHING)

    def _origin(self, line: ast.ImportFrom) -> tuple[str, str]:
        return resolve_name("." * line.level + (line.module or ""), self._package), line.names[0].name

    def kept(self) -> Source:
        """The needed statements, in their order."""
        return Source([statement for statement in self._statements if statement in self._kept], self._is_package)


@cache
def references(statement: ast.stmt) -> list[ast.AST]:
    """The names, attributes and imports in a statement. The jobs share most of their statements."""
    kinds = (ast.Name, ast.Attribute, ast.Import, ast.ImportFrom)
    return [node for node in ast.walk(statement) if isinstance(node, kinds)]


def _split(statement: ast.stmt) -> list[ast.stmt]:
    """An import of several names as one import for each."""
    if isinstance(statement, ast.ImportFrom):
        return [ast.ImportFrom(statement.module, [alias], statement.level) for alias in statement.names]
    return [statement]


def _bound_names(statement: ast.stmt) -> list[str]:
    if isinstance(statement, ast.FunctionDef | ast.ClassDef):
        return [statement.name]
    if isinstance(statement, ast.Import | ast.ImportFrom):
        return [alias.asname or alias.name for alias in statement.names]
    if isinstance(statement, ast.Assign):
        targets = [node for target in statement.targets for node in ast.walk(target) if isinstance(node, ast.Name)]
        return [node.id for node in targets if isinstance(node.ctx, ast.Store)]
    return []
