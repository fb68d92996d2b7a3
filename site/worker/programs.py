"""What the worker runs: Brython from its wheel, and for each job as much of our source as it reaches."""

import ast
import json
from collections.abc import Iterable
from functools import cache
from importlib.metadata import version
from importlib.resources import files
from importlib.util import find_spec
from itertools import chain
from pathlib import Path
from typing import Any

from ..rendering.context import FOLDER
from . import standins
from .erasure import erased
from .trimming import Source, references, trimmed_modules

# Brython has these in JavaScript. Its `re` is `python_re` and an enum of flags, which is slow to import.
_NATIVE = {"math": "math", "unicodedata": "unicodedata", "re": "python_re"}
_RE = "class error(Exception): pass\nfrom python_re import *"
# Plain Python, trimmed as our own source is.
_BORROWED = ("difflib",)

_text = cache(ast.unparse)


def interpreter() -> str:
    """Brython, as its wheel has it."""
    notice = f"// Brython {version('brython')}, by Pierre Quentel and contributors, under the BSD 3-Clause licence.\n"
    return notice + _from_wheel("brython.js")


def _from_wheel(name: str) -> str:
    return (files("brython") / "data" / name).read_text(encoding="utf-8")


@cache
def _library() -> dict[str, list[Any]]:
    text = _from_wheel("brython_stdlib.js")
    library = json.loads(text[text.index("{") : text.rindex("}") + 1])
    return {name: library[name] for name in _NATIVE.values()}


def modules_for(names: Iterable[tuple[str, str]]) -> dict[str, Source]:
    """Some names, each given after its module, with all that they reach."""
    return trimmed_modules(names, read_module)


@cache
def read_module(module: str) -> Source | None:
    """One of our modules or a borrowed one, without its types, and importing stand-ins in place of the slow modules."""
    path = _path(module)
    if path is None:
        return None
    statements = erased(path.read_text(encoding="utf-8"))
    for node in chain(*map(references, statements)):
        if isinstance(node, ast.ImportFrom) and not node.level and node.module in standins.REPLACED:
            node.module = standins.__name__
    return Source(statements, path.stem == "__init__")


def _path(module: str) -> Path | None:
    top, *parts = module.split(".")
    if module in _BORROWED and (spec := find_spec(module)) and spec.origin:
        return Path(spec.origin)
    if top != "beltbook" or not parts:
        return None
    place = FOLDER.parent.joinpath(*parts)
    found = [path for path in (place / "__init__.py", place.with_suffix(".py")) if path.is_file()]
    # A class such as `Catalog` is no module, even where the file system ignores letter case.
    return found[0] if found and parts[-1] == parts[-1].lower() else None


def package(modules: dict[str, Source]) -> dict[str, list[Any]]:
    """As `brython-cli make_package` writes one: each module's ending, its text, its imports, and 1 for a package."""
    parents = {name.rsplit(".", depth)[0] for name in modules for depth in range(1, name.count(".") + 1)}
    entries: dict[str, list[Any]] = {name: [".py", "", [], 1] for name in sorted(parents)}
    imported: set[str | None] = set()
    for name, (statements, is_package) in modules.items():
        entries[name] = [".py", "\n".join(map(_text, statements)), [], *[1] * is_package]
        for node in chain(*map(references, statements)):
            if isinstance(node, ast.Import | ast.ImportFrom):
                imported.add(node.module if isinstance(node, ast.ImportFrom) else node.names[0].name)
    entries |= {native: _library()[native] for name, native in _NATIVE.items() if name in imported}
    return entries | ({"re": [".py", _RE, []]} if "re" in imported else {})
