"""Fixtures for all tests. What is costly is made once in a run, and shared among its processes."""

import gc
import json
import os
import shutil
from pathlib import Path

import pytest
from click.testing import CliRunner
from filelock import FileLock
from hypothesis import is_hypothesis_test, settings
from support.needs import skip_or_fail

from beltbook.catalog import load
from beltbook.cli.main import beltbook
from beltbook.schema import stored

ROOT = Path(__file__).parent.parent

# A test that uses one of these, directly or through another fixture, is left out of the quick subset,
# as is one that draws its inputs from Hypothesis.
SLOW_FIXTURES = {
    *("browser", "built", "earlier"),  # build or open a site
    *("problems", "small_original"),  # write or validate a feed
    *("documents", "own"),  # ingest catalogs
    "wheel",
}

# One process takes the browser's tests while the others get on with the rest. A first visit to each tool comes before
# the tests that use its running Python.
FIRST = ("tests/site/tools/test_jobs.py", "tests/site/tools/test_tools.py", "tests/site/calculator", "tests/site")

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")
os.environ.pop("BELTBOOK_CATALOGS", None)
# Parallel workers inherit a width, which would wrap what the commands print.
os.environ.pop("COLUMNS", None)
# As in the command: the records are many small dictionaries without cycles, which the collector would walk in vain.
gc.set_threshold(100_000)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if SLOW_FIXTURES.intersection(item.fixturenames) or is_hypothesis_test(item.function):
            item.add_marker(pytest.mark.slow)
    gc.freeze()  # What is imported by now stays, so the collector need not walk it again.
    items.sort(key=lambda item: [not item.nodeid.startswith(start) for start in FIRST])


def pytest_make_parametrize_id(val):
    """Shorten long ids: pytest puts them in an environment variable, whose length Windows limits."""
    if isinstance(val, str | bytes) and len(val) > 200:
        return f"{val[:40]!a}...{len(val)}"
    return None


@pytest.fixture(scope="session")
def made_once(tmp_path_factory):
    """`made_once(name, make)` gives a folder that `make(folder)` has filled, in whichever process asked first."""
    run_folder = tmp_path_factory.getbasetemp()
    if "PYTEST_XDIST_WORKER" in os.environ:
        run_folder = run_folder.parent

    def folder_of(name, make):
        folder, finished = run_folder / name, run_folder / f"{name}.finished"
        with FileLock(run_folder / f"{name}.lock"):
            if not finished.exists():
                shutil.rmtree(folder, ignore_errors=True)
                folder.mkdir()
                make(folder)
                finished.touch()
        return folder

    return folder_of


@pytest.fixture(scope="session")
def catalog():
    """The built-in catalog. Shared by all tests: copy before changing it."""
    loaded = load()
    gc.freeze()
    return loaded


@pytest.fixture(scope="session")
def built(catalog, made_once):
    """The folder of the built site, two levels below a host's root. Shared by all tests: do not change it."""
    from beltbook.site import build

    path = "some path/public"
    return made_once("built-site", lambda host: build(catalog, host / path)) / path


@pytest.fixture(scope="session")
def feed(built):
    """The whole feed, as the built site has it."""
    return built / "feed" / "v1"


@pytest.fixture
def few_sources(monkeypatch):
    """Three built-in sources in place of all, for a test of commands that check, compare or publish the whole data."""
    from beltbook.catalog.feed.check import feeds
    from beltbook.ingest import library
    from beltbook.site import contents

    few = ("gates-mectrol-2005", "mectrol", "megadyne-megalinear")
    folders, recipes = stored.parted_sources, library.Library.read_recipes

    def few_recipes(self):
        return [recipe for recipe in recipes(self) if self is not library.BUILT_IN or recipe["source"]["id"] in few]

    for module in (stored, library, feeds):
        monkeypatch.setattr(module, "parted_sources", lambda path: [one for one in folders(path) if one.name in few])
    monkeypatch.setattr(library.Library, "read_recipes", few_recipes)
    # The worked examples, and the calculator's, need the other sources.
    builders = [one for one in contents.BUILDERS if not one.__module__.endswith(("methods", "calculator"))]
    monkeypatch.setattr(contents, "BUILDERS", builders)


@pytest.fixture(scope="session")
def documents():
    """The folder of vendor documents. They are not distributed, so their tests skip unless this is CI."""
    folder = Path(os.environ.get("BELTBOOK_DOCUMENTS", ROOT.parent / "shared" / "catalogs"))
    if not (folder / "mectrol.txt").exists():
        skip_or_fail("the vendor documents are absent; set BELTBOOK_DOCUMENTS to their folder")
    return folder


@pytest.fixture(scope="session")
def parsed_files():
    held = {}
    yield held
    assert [path for path in held if held[path] != json.loads(path.read_bytes())] == [], "a test changed shared data"


@pytest.fixture
def shared_data(parsed_files, monkeypatch):
    """Each catalog that the test loads has the built-in records that earlier tests parsed. None may change them."""
    read = stored._read_json

    def read_once(path):
        if path not in parsed_files and path.is_relative_to(ROOT / "data"):
            parsed_files[path] = read(path)
        return parsed_files[path] if path in parsed_files else read(path)

    monkeypatch.setattr(stored, "_read_json", read_once)


@pytest.fixture
def run(shared_data):
    """Run `beltbook` in process; an unexpected exception fails the test."""
    return lambda *args: CliRunner().invoke(beltbook, [str(arg) for arg in args], catch_exceptions=False)
