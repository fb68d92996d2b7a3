"""The package works once installed, away from the checkout. The dependencies are borrowed from this environment."""

import json
import os
import shutil
import subprocess
import sys
import sysconfig
import tomllib
import venv
import zipfile
from pathlib import Path

import pytest
from support.folders import snapshot

from beltbook.catalog.feed import read_feed
from beltbook.ingest.library import BUILT_IN, changed

ROOT = Path(__file__).parents[2]
FOLDERS = list(
    tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["tool"]["setuptools"]["package-dir"].values()
)
PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
OFFLINE = ["--no-deps", "--no-build-isolation", "--no-index"]
AWKWARD = "a folder with spaces é"
ASCII_ONLY = {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}


def call(*command, **options):
    done = subprocess.run([str(part) for part in command], capture_output=True, encoding="utf-8", **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    """A copy of what is packaged, so that building leaves nothing in the checkout."""
    folder = tmp_path_factory.mktemp("source")
    for name in FOLDERS:
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", "LICENSE", ".gitignore", ".gitattributes"):
        shutil.copy(ROOT / name, folder)
    return folder


@pytest.fixture(scope="module")
def wheel(source, made_once):
    """Built as `pip install git+URL` builds it, from what git keeps. Without git, it is built from the copy."""

    def make(folder):
        origin = committed(source) if shutil.which("git") else source
        call(*PIP, "wheel", *OFFLINE, "--wheel-dir", folder, origin)

    return next(made_once("wheel", make).glob("beltbook-*.whl"))


def committed(folder):
    settings = ("user.name=Test", "user.email=test@example.invalid", "commit.gpgsign=false", "core.compression=0")
    for step in (["init"], ["add", "."], ["commit", "-m", "Test"]):
        call("git", "-C", folder, *(part for one in settings for part in ("-c", one)), *step)
    return f"git+{folder.as_uri()}"


def test_the_wheel_holds_every_file_as_it_is(source, wheel):
    files = {f"beltbook/{folder}/{name}": its for folder in FOLDERS for name, its in snapshot(source / folder).items()}
    with zipfile.ZipFile(wheel) as archive:
        packed = {name: archive.read(name) for name in archive.namelist() if name.startswith("beltbook/")}
    assert differing(files, packed) == []


def install(origin, home):
    """Install into a new environment; gives its Python."""
    venv.create(home / "env")
    paths = sysconfig.get_paths("venv", {"base": str(home / "env"), "platbase": str(home / "env")})
    python = Path(paths["scripts"], Path(sys.executable).name)
    call(*PIP, "install", *OFFLINE, "--no-compile", "--target", paths["purelib"], origin)
    # A folder named in a .pth file is only searched: the editable install that lives there is not switched on.
    borrowed = [folder for folder in sys.path if folder.endswith("-packages")]
    Path(paths["purelib"], "borrowed.pth").write_text("\n".join(borrowed), "utf-8")

    assert str(home) in call(python, "-X", "utf8", "-c", "import beltbook.data as d; print(d.__file__)", cwd=home)
    shown = call(python, "-m", "beltbook.cli", "show", "25 T10/1080", "--json", cwd=home, env=os.environ | ASCII_ONLY)
    assert json.loads(shown)["designation"]["teeth"] == 108
    return python


def differing(ours, theirs):
    return sorted(name for name in ours.keys() | theirs.keys() if ours.get(name) != theirs.get(name))


@pytest.fixture(scope="module")
def installed_build(wheel, made_once):
    """What the installed `beltbook build` writes, from the stored cells, in another locale, folder and year."""

    def make(folder):
        python = install(wheel, home := folder / AWKWARD)
        elsewhere = ASCII_ONLY | {"PYTHONHASHSEED": "7", "TZ": "Asia/Tokyo", "SOURCE_DATE_EPOCH": "86400"}
        command = [python, "-m", "beltbook.cli", "build"]
        done = subprocess.run(command, cwd=home, env=os.environ | elsewhere, capture_output=True)
        assert (done.returncode, done.stderr) == (0, b"")

    return made_once("installed-build", make) / AWKWARD / "public"


def test_the_committed_json_follows_from_the_stored_cells(installed_build):
    made = read_feed(installed_build).sources
    assert made.keys() == BUILT_IN.stored_sources().keys()
    assert [path for name in made for path in changed(BUILT_IN.files(BUILT_IN.extracted(name), made[name]))] == []


def test_installed_it_builds_the_same_bytes(installed_build, built):
    assert differing(snapshot(installed_build), snapshot(built)) == []
    assert sorted(path.name for path in installed_build.parent.iterdir()) == ["env", "public"]
