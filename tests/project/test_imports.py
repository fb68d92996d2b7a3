"""The folders import one another in one direction only, and lookups need nothing but the standard library."""

import ast
import subprocess
import sys
from graphlib import TopologicalSorter
from itertools import permutations
from pathlib import Path
from typing import NamedTuple

import pytest

ROOT = Path(__file__).parents[2]

MAY_IMPORT = {
    "schema": set(),
    "data": set(),
    "examples": set(),
    "ingest": {"schema", "data"},
    "catalog": {"schema", "data"},
    "calc": {"schema", "catalog", "examples"},
    "site": {"schema", "catalog", "calc", "examples"},
    "cli": {"schema", "data", "examples", "ingest", "catalog", "calc", "site"},
}
# These read users' spreadsheets. They import the readers inside a function, so that they start without them.
MAY_IMPORT_LATE = {"calc": ["ingest.readers"], "catalog": ["ingest.readers"]}

# The way that data takes through a folder. No stage imports a later one; those named together are on a level.
STAGES = {
    "ingest": ["readers", "extraction", "normalisation", "checks", "drafting"],
    "calc": ["duties geometry working", "machine", "checks", "procedures", "selection", "presentation"],
    "cli": ["output", "commands"],
}
MAX_LOOSE_MODULES = 8


class Import(NamedTuple):
    """Both names are dotted, without `beltbook.`. An import is late if it stands inside a function."""

    importer: str
    name: str
    is_late: bool


def statements(node, is_late=False):
    """Every statement beneath a node, and whether it stands inside a function."""
    for child in ast.iter_child_nodes(node):
        if not isinstance(child, ast.expr):
            yield child, is_late
            yield from statements(child, is_late or isinstance(child, ast.FunctionDef))


def imports_of(module, code):
    """What a module imports of ours, wherever in its code."""
    package = ["beltbook", *module.split(".")[:-1]]
    for node, is_late in statements(ast.parse(code)):
        if isinstance(node, ast.Import):
            base = []
        elif isinstance(node, ast.ImportFrom):
            base = [*(package[: len(package) - node.level + 1] if node.level else []), *filter(None, [node.module])]
        else:
            continue
        for name in (".".join([*base, alias.name]) for alias in node.names):
            if name.startswith("beltbook."):
                yield Import(module, name.removeprefix("beltbook."), is_late)


@pytest.fixture(scope="module")
def imports():
    paths = [path for folder in MAY_IMPORT for path in (ROOT / folder).rglob("*.py")]
    modules = {".".join(path.relative_to(ROOT).with_suffix("").parts): path for path in paths}
    return [one for module, path in modules.items() for one in imports_of(module, path.read_text("utf-8"))]


def is_within(name, *folders):
    return any(f"{name}.".startswith(f"{folder}.") for folder in folders)


def between(imports, importers, imported):
    """The imports that lead from some folders into others."""
    return [one for one in imports if is_within(one.importer, *importers) and is_within(one.name, *imported)]


def test_the_scan_resolves_relative_and_late_imports():
    code = "import json, beltbook.site\nfrom ..machine import loads\ndef read():\n    from ...ingest.readers import x"
    assert [one[1:] for one in imports_of("calc.duties.files", code)] == [
        ("site", False),
        ("calc.machine.loads", False),
        ("ingest.readers.x", True),
    ]


@pytest.mark.parametrize("folder", MAY_IMPORT)
def test_a_top_level_folder_imports_only_what_it_may(imports, folder):
    barred = between(imports, [folder], MAY_IMPORT.keys() - MAY_IMPORT[folder] - {folder})
    assert (ROOT / folder).is_dir()
    excused = [one for one in between(barred, [folder], MAY_IMPORT_LATE.get(folder, [])) if one.is_late]
    assert [one for one in barred if one not in excused] == []


@pytest.mark.parametrize("folder", STAGES)
def test_no_stage_imports_a_later_one(imports, folder):
    later = []
    for level in reversed(STAGES[folder]):
        assert [stage for stage in level.split() if not (ROOT / folder / stage).is_dir()] == []
        stages = [f"{folder}.{stage}" for stage in level.split()]
        assert between(imports, stages, later) == []
        later += stages


def test_sibling_folders_form_no_cycle(imports):
    folders = {one.importer.rpartition(".")[0] for one in imports}
    order = TopologicalSorter()
    for importer, imported in permutations(folders, 2):
        if importer.rpartition(".")[0] == imported.rpartition(".")[0] and between(imports, [importer], [imported]):
            order.add(importer, imported)
    assert {"calc.machine", "ingest.readers"} <= set(order.static_order())  # It raises an error that names a cycle.


@pytest.mark.parametrize("folder", ["calc", "catalog", "cli", "ingest", "schema", "site"])
def test_a_listing_shows_stages_and_few_loose_modules(folder):
    loose = sorted(path.name for path in (ROOT / folder).glob("[!_]*.py"))
    assert len(loose) <= MAX_LOOSE_MODULES, loose


def test_lookup_and_sizing_load_only_the_standard_library():
    program = """
import sys
before = set(sys.modules)
from beltbook import calc, catalog
for module, names in [(catalog, ["show", "find", "compare", "ratings_for", "backings"]), (calc, ["select"])]:
    for name in names:
        getattr(module, name)
catalog.show(catalog.load(), "25 T10/1080")
print(*{name.partition(".")[0] for name in set(sys.modules) - before})
"""
    loaded = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True).stdout.split()
    assert set(loaded) - sys.stdlib_module_names == {"beltbook"}
