"""`beltbook ingest`: on the vendors' documents, and when it is refused or cut short."""

import hashlib
import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from beltbook.ingest.library import BUILT_IN, Library

SMALL = ("misumi-2025.txt", "megadyne-2026-belts.csv", "megadyne-2026-tooth-load.csv")


@pytest.fixture
def some_documents(documents, tmp_path):
    folder = tmp_path / "documents"
    folder.mkdir()
    for name in SMALL:
        shutil.copyfile(documents / name, folder / name)
    return folder


@pytest.fixture
def stale_package(tmp_path, monkeypatch):
    """The built-in data as a copy outside any checkout, with one stored file changed."""
    library = Library(BUILT_IN.recipes, shutil.copytree(BUILT_IN.folder, tmp_path / "package" / "data"), parted=True)
    for module in ("ingest.pipeline", "cli.commands.ingest"):
        monkeypatch.setattr(f"beltbook.{module}.BUILT_IN", library)
    path = library.folder / "extracted" / "misumi-2025.json"
    path.write_text("{}")
    return path


def test_documents_reproduce_the_stored_files_and_absent_ones_are_named(run, catalog, some_documents, tmp_path):
    result = run("ingest", some_documents, "--out", tmp_path / "out")
    assert result.exit_code == 0
    assert result.stdout.count("the same, byte for byte") == 2
    assert "kortibelt-rpp.pdf, kortibelt-std.pdf" in result.stdout
    written = sorted((tmp_path / "out").glob("*/*.json"))
    assert len(written) == 4
    assert all(path.read_bytes() == (BUILT_IN.folder / "extracted" / path.name).read_bytes() for path in written[:2])
    assert all(json.loads(path.read_bytes()) == catalog.sources[path.stem] for path in written[2:])


def test_an_installed_package_is_only_compared(run, some_documents, stale_package):
    result = run("ingest", some_documents)
    assert (result.exit_code, stale_package.read_text()) == (1, "{}")
    assert "misumi-2025.json" in result.stderr


def test_a_checkout_is_rewritten_unless_only_checked(run, some_documents, stale_package):
    (stale_package.parents[2] / "pyproject.toml").touch()
    assert (run("ingest", some_documents, "--check").exit_code, stale_package.read_text()) == (1, "{}")
    assert json.loads(run("ingest", some_documents, "--json").stdout)["written"] == [str(stale_package)]
    assert stale_package.read_bytes() == (BUILT_IN.folder / "extracted" / stale_package.name).read_bytes()


def test_another_document_is_refused_with_both_hashes(run, catalog, tmp_path):
    (tmp_path / "misumi-2025.txt").write_bytes(b"another edition")
    result = run("ingest", tmp_path)
    assert result.exit_code == 2
    assert hashlib.sha256(b"another edition").hexdigest() in result.stderr
    assert catalog.source("misumi-2025")["documents"][0]["sha256"] in result.stderr


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ((), "beltbook draft"),
        (("--source", "sdp-si"), "sdp-si.pdf"),
        (("--source", "nobody"), "misumi-2025"),
        (("--accept-changes",), "no recipe"),
        (("--check", "--out", "x"), "--out"),
    ],
)
def test_an_empty_folder_is_refused(own, options, message):
    assert message in own.refusal(*options)


def test_an_edited_sheet_is_refused_until_the_change_is_accepted(own, column):
    own.draft()
    own.ingest()
    own.edit("acme.csv", "3100", "3000")
    assert f"beltbook ingest '{own.folder}' --accept-changes" in own.refusal()
    assert column(own.ingest("--accept-changes"), "T10", "allowable_tension_n")[25] == 3000
    assert own.run("ingest", own.folder, "--check").exit_code == 0
    assert "# vendor, reseller or second-hand" in own.recipe.read_text("utf-8")


def test_a_change_that_fails_a_check_is_not_accepted(own):
    own.draft()
    own.ingest()
    own.edit("acme.csv", "3100", "31000")
    assert "row 3 column 5 (line 3) '31000'" in own.refusal("--accept-changes")


@pytest.mark.parametrize("source_id", ["../x", "/tmp/x", "A b", "x\\n", "", "mectrol"])
def test_an_unsound_id_is_refused(own, source_id):
    own.draft()
    own.edit("acme.toml", 'id = "acme"', f'id = "{source_id}"')
    assert "/source/id" in own.refusal()
    assert own.run("template", own.folder / "new", "--id", source_id).exit_code == 2
    assert list(own.folder.parent.iterdir()) == [own.folder]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('file = "acme.csv"', 'file = "../acme.csv"', "plain file name"),
        ("format = 1", "format = 1\nx = " + "[" * 20 + "]" * 20, "limit of 16 levels"),
        ("format = 1", "format = 1\nx = " + "[" * 5000 + "]" * 5000, "limit of 16 levels"),
        ("format = 1", "format = 1\n#" + "x" * 500_000, "limit of 500,000 characters"),
        ("format = 1", "format = = 1", "line 1"),
        ('unit = "N"', 'unit = "kg"', "force is needed"),
        ('field = "min_pulley_teeth"', 'field = "teeth"', "min_pulley_teeth"),
        ('id = "table-1"', 'id = "table-1"\nlike = "table-1"', "no earlier table"),
        ('id = "table-1"', 'id = "table-1"\nsheet = "Belts"', "no sheet 'Belts'"),
    ],
    ids=lambda text: text[:30],
)
def test_a_faulty_recipe_is_refused(own, old, new, message):
    own.draft()
    own.edit("acme.toml", old, new)
    refusal = own.refusal()
    assert message in refusal
    assert "acme.toml" in refusal


def test_a_table_beyond_the_limit_is_refused(own):
    own.draft()
    (own.folder / "acme.csv").write_text(own.example + own.example.splitlines(True)[1] * 10_000)
    assert "limit of 100,000 cells" in own.refusal("--accept-changes")


@pytest.mark.parametrize(("name", "message"), [("corrections/acne.toml", "no recipe has"), ("fixes.toml", "belong in")])
def test_misplaced_corrections_are_refused(own, name, message):
    own.draft()
    (own.folder / "corrections").mkdir()
    (own.folder / name).write_text("format = 1\nerrata = []")
    assert message in own.refusal()


def test_duties_beside_the_recipe_are_passed_over_and_left_records_are_named(own):
    own.draft()
    (own.folder / "duty.toml").write_text('kind = "conveyor"')
    own.ingest()
    own.edit("acme.toml", 'id = "acme"', 'id = "acme-2"')
    assert "acme.json has no recipe any more" in own.run("ingest", own.folder).stdout


def interrupted(own, prelude):
    """Ingest a changed sheet in a process that the prelude dooms."""
    own.draft()
    own.ingest()
    own.edit("acme.csv", "3100", "3000")
    before = own.files()
    code = f"{prelude}\nfrom beltbook.cli.main import main\nmain()"
    command = [sys.executable, "-B", "-c", code, "ingest", own.folder, "--accept-changes"]
    return before, subprocess.run(command, capture_output=True, text=True)


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX limits")
def test_running_out_of_room_leaves_the_earlier_files(own):
    # The cells fit within this size, but the records do not.
    before, done = interrupted(own, "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (3000, 3000))")
    assert (done.returncode, own.files()) == (2, before)
    assert "acme.json" in done.stderr
    assert "Traceback" not in done.stderr


def test_a_kill_while_writing_leaves_the_earlier_files(own, column):
    prelude = """
import os, pathlib
write = pathlib.Path.write_bytes
def die(path, data):
    if path.parent.name == "sources":
        write(path, data[:100])
        os._exit(9)
    write(path, data)
pathlib.Path.write_bytes = die
"""
    before, done = interrupted(own, prelude)
    assert done.returncode == 9
    assert before.items() <= own.files().items()
    assert own.run("show", "T10", "--catalogs", own.folder).exit_code == 0
    assert column(own.ingest("--accept-changes"), "T10", "allowable_tension_n")[25] == 3000


def test_a_whole_number_may_be_written_with_a_point(own):
    own.draft()
    plain = own.ingest()
    own.edit("acme.toml", "[[tables]]\n", "[[tables]]\nnth = 1.0\n")
    own.edit("acme.toml", "format = 1", "format = 1.0")
    assert own.ingest() == plain
    own.edit("acme.toml", "nth = 1.0", "nth = 1.5")
    assert "/nth: 1.5 is not of type 'integer'" in own.refusal()


def test_a_catalog_checked_out_with_other_line_ends_still_matches(own):
    own.draft()
    own.ingest()
    for name, content in own.files().items():
        (own.folder / name).write_bytes(content.replace(b"\r\n", b"\n").replace(b"\n", b"\r\n"))
    assert own.run("ingest", own.folder, "--check").exit_code == 0
    own.edit("acme.csv", "3100", "3000")
    assert "--accept-changes" in own.refusal()


def test_a_catalog_of_the_first_release_is_reproduced_unless_a_figure_differs(run, tmp_path):
    folder = shutil.copytree(Path(__file__).parents[1] / "release" / "stored" / "catalogs", tmp_path / "mine")
    assert run("ingest", folder, "--check").exit_code == 0
    stored = folder / "sources" / "acme.json"
    stored.write_bytes(stored.read_bytes().replace(b'"value": 3000', b'"value": 3001'))
    assert run("ingest", folder, "--check").exit_code == 1
