"""The files of the feed, read with other people's tools."""

import csv
import errno
import hashlib
import json
import os
import sqlite3
import subprocess
import sys
import zipfile
from contextlib import closing
from pathlib import Path

import frictionless
import jsonschema_rs
import openpyxl
import pytest
from support.folders import snapshot

from beltbook.catalog import Catalog
from beltbook.catalog.feed import VIEWS, read_feed, write_feed
from beltbook.schema.errors import BadInput


def read(path):
    return json.loads(path.read_bytes())


def test_the_index_has_the_checksum_of_every_other_file(feed):
    files, index = snapshot(feed), read(feed / "index.json")
    del files["index.json"]
    assert {name: (item["bytes"], item["sha256"]) for name, item in index["files"].items()} == {
        name: (len(content), hashlib.sha256(content).hexdigest()) for name, content in files.items()
    }


def test_the_data_version_is_as_the_manual_defines_it(feed):
    sums = [f"{hashlib.sha256(content).hexdigest()}  {name}\n" for name, content in sorted(snapshot(feed).items())]
    listing = "".join(line for line in sums if "  sources/" in line)
    assert read(feed / "index.json")["data_version"] == hashlib.sha256(listing.encode()).hexdigest()[:12]


def test_each_json_file_meets_the_schema_that_comes_with_it(feed):
    schemas = {read(path)["$id"]: read(path) for path in (feed / "schemas").iterdir()}
    files = {name: item["schema"] for name, item in read(feed / "index.json")["files"].items() if "schema" in item}
    files["index.json"] = "urn:beltbook:v1:index"
    assert set(files.values()) == {f"urn:beltbook:v1:{name}" for name in ("index", "source", "form", "all")}
    for name, schema_id in files.items():
        jsonschema_rs.validate(schemas[schema_id], read(feed / name))


def test_the_json_files_hold_the_catalog(feed, catalog):
    assert read_feed(feed.parent.parent).sources == read_feed(feed / "all.json").sources == catalog.sources
    in_forms = [belt["id"] for path in (feed / "forms").iterdir() for belt in read(path)["belts"]]
    assert sorted(in_forms) == sorted(belt["id"] for belt in catalog.belts if belt["tooth_form"])


def test_a_form_file_gathers_the_sections_that_fit_its_pulleys(feed):
    form = read(feed / "forms" / "HTD8.json")
    assert {"HTD8", "H8M"} <= {belt["section"] for belt in form["belts"]}
    assert "S8M" not in {belt["section"] for belt in form["belts"]}
    assert "H8M is probably HTD8" in form["notes"][0]
    assert {belt["source"] for belt in form["belts"]} <= {source["id"] for source in form["sources"]}
    assert {row["section"] for row in read(feed / "forms" / "QST5.json")["pulleys"]} == {"QST5"}


def test_frictionless_accepts_the_package(feed):
    report = frictionless.validate(feed / "datapackage.json")
    assert report.valid, report.flatten(["type", "message"])[:5]
    assert [task.name for task in report.tasks] == list(VIEWS)


def test_every_container_says_what_the_licence_does_not_cover(small):
    texts = [read(small / "index.json")["notice"], read(small / "all.json")["notice"]]
    texts.append(read(small / "datapackage.json")["description"])
    texts.append(openpyxl.load_workbook(small / "beltbook.xlsx")["feed"]["C2"].value)
    with closing(sqlite3.connect(small / "beltbook.sqlite")) as database:
        texts += database.execute("SELECT text FROM notice").fetchone()
    assert [
        text for text in texts if "MIT licence" not in text or "does not cover the makers' figures" not in text
    ] == []
    assert "licenses" not in read(small / "datapackage.json")


def test_the_database_has_keys(small):
    with closing(sqlite3.connect(small / "beltbook.sqlite")) as database:
        assert database.execute("PRAGMA foreign_key_check").fetchall() == []
        database.execute("PRAGMA foreign_keys = ON")
        with pytest.raises(sqlite3.IntegrityError, match="UNIQUE"):
            database.execute("INSERT INTO belts SELECT * FROM belts")
        with pytest.raises(sqlite3.IntegrityError, match="FOREIGN KEY"):
            database.execute("DELETE FROM sources")


def test_another_process_writes_the_same_bytes(small_original, tmp_path):
    program = "import sys; from beltbook.catalog.feed import *; write_feed(read_feed(sys.argv[1]), sys.argv[2])"
    settings = {"PYTHONHASHSEED": "7", "TZ": "Asia/Tokyo", "LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    subprocess.run([sys.executable, "-c", program, small_original, tmp_path], env=os.environ | settings, check=True)
    assert snapshot(tmp_path) == snapshot(small_original)


def test_the_workbook_holds_no_reading_of_the_clock(feed):
    with zipfile.ZipFile(feed / "beltbook.xlsx") as archive:
        assert {member.date_time for member in archive.infolist()} == {(1980, 1, 1, 0, 0, 0)}
        assert archive.read("docProps/core.xml").count(b"1980-01-01") == 2


@pytest.mark.parametrize(
    "text", ["=1+1", "+SUM(A1)", "-2+3", "@cmd", "#N/A", "<script>", "<r>&<t>a</t></r>", "'); DROP TABLE belts;--"]
)
def test_a_vendors_name_stays_text(megadyne, tmp_path, text, problems):
    megadyne["source"]["vendor"] = text
    write_feed(Catalog([megadyne]), tmp_path)
    (row,) = csv.DictReader((tmp_path / "sources.csv").read_text("utf-8").splitlines())
    assert row["vendor"] == (f"'{text}" if text[0] in "=+-@" else text)
    cell = openpyxl.load_workbook(tmp_path / "beltbook.xlsx")["sources"]["C2"]
    assert (cell.value, cell.data_type) == (text, "s")
    with closing(sqlite3.connect(tmp_path / "beltbook.sqlite")) as database:
        assert database.execute("SELECT vendor FROM sources").fetchall() == [(text,)]
    assert problems(tmp_path) == {}


def test_control_characters_leave_a_row_on_one_line(megadyne, tmp_path, problems):
    megadyne["source"]["vendor"] = 'Müller\x00\r\n"ベルト"'
    write_feed(Catalog([megadyne]), tmp_path)
    (row,) = csv.DictReader((tmp_path / "sources.csv").read_text("utf-8").splitlines())
    assert row["vendor"] == 'Müller   "ベルト"'
    assert problems(tmp_path) == {}


def test_negative_numbers_and_codes_keep_their_type(feed):
    """Gates Mectrol's 1/4 in XL belt has the width code 025 and a tolerance of 0.020 in."""
    row_id, names = "gates-mectrol-2005/linear/XL/steel/open-end/6.35", ["width_tolerance_minus_mm", "width_code"]
    rows = csv.DictReader((feed / "belts.csv").read_text("utf-8").splitlines())
    assert next([row[name] for name in names] for row in rows if row["id"] == row_id) == ["-0.508", "025"]
    with closing(sqlite3.connect(feed / "beltbook.sqlite")) as database:
        query = f"SELECT {', '.join(names)} FROM belts WHERE id = ?"
        assert database.execute(query, [row_id]).fetchall() == [(-0.508, "025")]
    with closing(openpyxl.load_workbook(feed / "beltbook.xlsx", read_only=True)) as book:
        cells = book["belts"].values
        found = dict(zip(next(cells), next(row for row in cells if row_id in row), strict=False))
    assert [found[name] for name in names] == [-0.508, "025"]


@pytest.mark.parametrize("source_id", ["../x", "/x", "a/b", "a\\b", "C:x", "", "x\n", "nul", "x" * 65])
def test_an_id_that_is_no_plain_file_name_writes_nothing(megadyne, tmp_path, source_id):
    megadyne["source"]["id"] = source_id
    with pytest.raises(BadInput, match="cannot name a file"):
        write_feed(Catalog([megadyne]), tmp_path / "deep" / "feed")
    assert list(tmp_path.iterdir()) == []


def test_writing_again_removes_only_the_feeds_own_stale_files(small, megadyne):
    (small / "sources" / "notes.json").write_text("{}")
    index = write_feed(Catalog([megadyne]), small)
    assert set(snapshot(small)) == {*index["files"], "index.json", "sources/notes.json"}
    assert "sources/misumi-2025.json" not in index["files"]


def test_a_full_disk_leaves_the_earlier_feed_whole(small, megadyne, monkeypatch):
    before, write_bytes = snapshot(small), Path.write_bytes

    def fill_up(path, content):
        if "xlsx" in path.name:
            raise OSError(errno.ENOSPC, "No space left on device")
        return write_bytes(path, content)

    monkeypatch.setattr(Path, "write_bytes", fill_up)
    with pytest.raises(OSError, match="No space"):
        write_feed(Catalog([megadyne]), small)
    assert snapshot(small) == before
