"""What is sent to the browser, checked without one."""

import ast
import bisect
import difflib
import itertools
from importlib.util import resolve_name

import pytest

from beltbook.site import calculator
from beltbook.site.tools import finder, tool_pages
from beltbook.site.worker import Bridge, programs, standins
from beltbook.site.worker.erasure import erased
from beltbook.site.worker.trimming import Source, trimmed_modules

JOBS = (calculator.JOB, finder.JOB, *(tool.job for tool in tool_pages.TOOLS))
SOURCES = {
    "app.main": '''
"""Docstring."""
from __future__ import annotations
from typing import TYPE_CHECKING, cast
from . import plugin, tools
from .shapes import area, unused
if TYPE_CHECKING:
    from .kinds import Kind
TABLE: dict[str, Kind] = {}
TABLE.update(one=plugin)
def wanted(kind: Kind) -> int:
    """Docstring."""
    from .late import half
    return half(area(tools.double(cast("int", TABLE[kind]))))
def other():
    return unused()
''',
    "app.tools": "FACTOR = 2\ndef double(x): return FACTOR * x\ndef unused(): pass",
    "app.plugin": "A = 1\nB = 2",
    "app.late": "def half(x): return x / 2\ndef unused(): pass",
    "app.shapes": "from .square import area, unused",
    "app.shapes.square": "def area(x): return x * x\ndef unused(): pass",
    "app.kinds": "Kind = str",
}
POINT = '''
class Point(NamedTuple):
    """Docstring."""
    x: float
    y: float = 2.0
    @property
    def sum(self) -> float:
        return self.x + self.y
'''


def text(statements):
    return ast.unparse(ast.Module(statements, [])).replace("\n\n", "\n")


def test_trimming_keeps_what_runs_and_nothing_else():
    def read(name):
        return Source(erased(SOURCES[name]), name == "app.shapes") if name in SOURCES else None

    modules = trimmed_modules([("app.main", "wanted")], read)
    assert {name: text(module.statements) for name, module in modules.items()} == {
        "app.main": "from . import plugin\nfrom . import tools\nfrom .shapes import area\n"
        "TABLE = {}\nTABLE.update(one=plugin)\n"
        "def wanted(kind):\n    from .late import half\n    return half(area(tools.double(TABLE[kind])))",
        "app.tools": "FACTOR = 2\ndef double(x):\n    return FACTOR * x",
        "app.plugin": "A = 1\nB = 2",
        "app.late": "def half(x):\n    return x / 2",
        "app.shapes": "from .square import area",
        "app.shapes.square": "def area(x):\n    return x * x",
    }


def test_a_named_tuple_without_its_annotations_behaves_as_before():
    scope = {"NamedTuple": standins.NamedTuple}
    exec(text(erased(POINT)), scope)
    point = scope["Point"](1)
    assert (point, point.sum, point._replace(y=5).sum, point._asdict()) == ((1, 2), 3, 6, {"x": 1, "y": 2})
    with pytest.raises(TypeError):
        scope["Point"](y=1)


def test_the_stand_ins_give_what_the_standard_library_gives():
    sizes = [1, 2, 2, 5]
    assert list(standins.pairwise(sizes)) == list(itertools.pairwise(sizes))
    rest = iter(sizes)
    assert (standins.islice(rest, 3), list(rest)) == ([1, 2, 2], [5])
    for size in range(7):
        assert standins.bisect_left(sizes, size) == bisect.bisect_left(sizes, size)
    scope = {}
    exec(text(programs.modules_for([("difflib", "get_close_matches")])["difflib"].statements), scope)
    names = ["HTD5", "HTD8", "T5", "STD5"]
    assert scope["get_close_matches"]("HDT5", names) == difflib.get_close_matches("HDT5", names) != []


@pytest.mark.parametrize("job", JOBS, ids=lambda job: job.name)
@pytest.mark.slow
def test_all_that_a_program_imports_on_loading_is_sent(job):
    """If this fails, our code has a new import: give it a stand-in, or import it in the function that needs it."""
    names = [(function.__module__, function.__name__) for function in (Bridge, *job.functions)]
    modules = programs.modules_for(names)
    sent = programs.package(modules)
    loaded = [module for module, _ in names]
    for name in loaded:
        package = name if modules[name].is_package else name.rpartition(".")[0]
        for line in modules[name].statements:
            if isinstance(line, ast.Import):
                assert line.names[0].name in sent, name
            elif isinstance(line, ast.ImportFrom):
                origin = resolve_name("." * line.level + (line.module or ""), package)
                assert origin in sent, name
                loaded += {origin, f"{origin}.{line.names[0].name}"} & modules.keys() - {*loaded}
    for name, module in modules.items():
        nodes = [node for line in module.statements for node in ast.walk(line)]
        for node in nodes:
            if isinstance(node, ast.ImportFrom) and node.module == standins.__name__:
                assert all(hasattr(standins, alias.name) for alias in node.names), name
        # Brython cannot find a float among the keys of a dictionary that is written out.
        literals = [node for node in nodes if isinstance(node, ast.Dict)]
        keys = [key.value for literal in literals for key in literal.keys if isinstance(key, ast.Constant)]
        assert not [key for key in keys if isinstance(key, float) and key % 1], name
