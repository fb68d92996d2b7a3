"""`beltbook validate` passes what is sound, and names the place of each planted fault."""

import json
import sqlite3
from contextlib import closing

import openpyxl
import pytest

from beltbook.catalog.feed import strictjson

SOURCE = "sources/megadyne-megalinear.json"
ROW = "misumi-2025/linear/T10/any/open-end/25"


def overrate(belt, width=0):
    belt["widths"][width]["allowable_tension_n"]["value"] = 999_999


@pytest.mark.slow
def test_the_built_in_data_is_valid(run, catalog):
    result = run("validate")
    assert result.exit_code == 0
    assert f"{len(catalog.sources)} sources" in result.stdout


def test_a_built_site_is_valid(run, feed):
    result = run("validate", feed.parent.parent, "--json")
    report = json.loads(result.stdout)
    assert (result.exit_code, report["problems"], report["notes"]) == (0, [], [])
    assert len(report["files"]) == sum(path.is_file() for path in feed.rglob("*"))


@pytest.mark.parametrize("name", ["sources/mectrol.json", "sources/gates-mectrol-2005.json", "forms/AT10.json"])
def test_one_file_is_valid_alone(problems, feed, name):
    assert problems(feed / name) == {}


def test_all_json_is_valid_alone(problems, small_original):
    assert problems(small_original / "all.json") == {}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-32", "cp1252"])
def test_a_file_may_be_saved_in_another_encoding(problems, run, megadyne, saved, tmp_path, encoding):
    megadyne["source"]["vendor"] = "Müller"
    path = tmp_path / "other.JSON"
    text = json.dumps(megadyne, indent=1).replace("\\u00fc", "ü").replace("\n", "\r\n")
    path.write_bytes(text.encode(encoding))
    assert problems(path) == {}
    assert "No differences" in run("diff", path, saved(megadyne)).stdout


def test_faults_of_form_and_of_physics_are_reported_together_at_their_places(problems, megadyne, saved):
    del megadyne["belts"][0]["section"]
    belt = megadyne["belts"][2]
    belt["color"] = "red"
    belt["widths"][0]["width_mm"]["value"] = "12"
    overrate(belt, 1)
    megadyne["pulleys"][3]["pitch_diameter_mm"]["value"] *= 10
    found = problems(saved(megadyne))
    assert "'section' is a required" in found["mine.json", "/belts/0", "schema"]
    assert "'color'" in found["mine.json", "/belts/2", "schema"]
    assert ("mine.json", "/belts/2/widths/0/width_mm/value", "schema") in found
    assert "999999" in found["mine.json", "/belts/2/widths/1", "breaking"]
    assert ("mine.json", "/pulleys/3/pitch_diameter_mm", "diameter") in found


def test_every_value_from_one_cell_is_reported(problems, feed, saved):
    gates = json.loads((feed / "sources" / "gates-mectrol-2005.json").read_bytes())
    overrate(gates["belts"][0], 0)
    overrate(gates["belts"][0], 1)
    found = problems(saved(gates))
    assert [path for _, path, check in found if check == "breaking"] == ["/belts/0/widths/0", "/belts/0/widths/1"]


def test_the_readable_form_has_a_line_for_each_problem(run, megadyne, saved):
    megadyne["belts"][0]["cord"] = "string"
    overrate(megadyne["belts"][1])
    result = run("validate", saved(megadyne))
    assert result.exit_code == 2
    assert "mine.json#/belts/0/cord: schema: " in result.stdout
    assert "mine.json#/belts/1/widths/0: breaking: " in result.stdout
    assert f"{len(result.stdout.splitlines())} problems in 1 file" in result.stderr


@pytest.mark.parametrize(
    ("change", "path", "check"),
    [
        (lambda data: data["pulleys"][1].update(source="other"), "/pulleys/1/source", "references"),
        (lambda data: data["belts"][1].update(cord="xhp"), "/belts/1/id", "references"),
        (
            lambda data: data["belts"][1]["widths"].append(data["belts"][1]["widths"][0]),
            "/belts/1/widths",
            "references",
        ),
        (lambda data: data["source"].update(superseded_by="gone"), "/source/superseded_by", "references"),
        (lambda data: data["source"].update(id="../x"), "/source/id", "schema"),
        (lambda data: data["source"].update(name="\ud800"), "/source/name", "schema"),
        (lambda data: data.update(schema_version="one"), "/schema_version", "schema"),
        (lambda data: data["pulleys"][0]["teeth"].update(value=float("nan")), "/pulleys/0/teeth/value", "schema"),
        (lambda data: data["pulleys"][0]["teeth"].update(value=10**400), "/pulleys/0/teeth/value", "schema"),
    ],
)
def test_a_planted_fault_is_found(problems, megadyne, saved, change, path, check):
    change(megadyne)
    assert ("mine.json", path, check) in problems(saved(megadyne))


def test_places_in_all_json_and_in_a_form_file(problems, small, feed, edit, saved):
    edit(small / "all.json", lambda data: overrate(data["sources"][0]["belts"][1]))
    assert ("all.json", "/sources/0/belts/1/widths/0", "breaking") in problems(small / "all.json")
    form = json.loads((feed / "forms" / "T10.json").read_bytes())
    number = next(number for number, belt in enumerate(form["belts"]) if belt["source"] == "mectrol")
    overrate(form["belts"][number])
    form["belts"][0]["tooth_form"] = "AT10"
    found = problems(saved(form))
    assert ("mine.json", f"/belts/{number}/widths/0", "breaking") in found
    assert ("mine.json", "/belts/0/tooth_form", "references") in found


def test_a_folder_of_ones_own_catalogs(problems, small, edit, few_sources):
    for name in ("index.json", "all.json", "sources/misumi-2025.json"):
        (small / name).unlink()
    assert list(problems(small)) == [("index.json", "", "file")]
    (small / "forms").rename(small / "drafts")
    assert problems(small) == {}
    assert (SOURCE, "/source/id", "references") in problems("--catalogs", small)


def test_a_changed_source_disagrees_with_every_other_file(problems, small, edit):
    edit(small / SOURCE, lambda data: overrate(data["belts"][0]))
    assert {(file, check) for file, _, check in problems(small)} >= {
        (SOURCE, "checksum"),
        (SOURCE, "breaking"),
        *(
            (name, "agreement")
            for name in ("all.json", "forms/QST5.json", "belts.csv", "beltbook.sqlite", "beltbook.xlsx")
        ),
    }


def change_csv(path):
    path.write_bytes(path.read_bytes().replace(b",926,", b",9260,"))


def change_database(path):
    with closing(sqlite3.connect(path)) as database, database:
        database.execute("UPDATE belts SET allowable_tension_n = 9260 WHERE id = ?", [ROW])


def change_workbook(path):
    book = openpyxl.load_workbook(path)
    next(cell for cell in book["belts"]["I"] if cell.value == 926).value = 9260
    book.save(path)


@pytest.mark.parametrize(
    ("name", "change", "table"),
    [
        ("belts.csv", change_csv, ""),
        ("beltbook.sqlite", change_database, "/belts"),
        ("beltbook.xlsx", change_workbook, "/belts"),
    ],
)
def test_a_changed_cell_is_found_though_its_checksum_is_right(problems, small, reseal, name, change, table):
    change(small / name)
    reseal(small, name)
    found = {place: message for place, message in problems(small).items() if place[0] == name}
    assert list(found) == [(name, f"{table}/{ROW}/allowable_tension_n", "agreement")]
    assert "the sources give 926" in next(iter(found.values()))


def test_lost_and_doubled_rows_and_lost_columns(problems, small, reseal):
    headings, lost, *rows = (small / "pulleys.csv").read_text("utf-8").splitlines()
    (small / "pulleys.csv").write_text("\n".join([headings.replace("teeth", "z"), *rows, rows[0]]), "utf-8")
    reseal(small, "pulleys.csv")
    found = problems(small)
    assert "missing" in found["pulleys.csv", f"/{lost.split(',')[-1]}", "agreement"]
    assert "twice" in found["pulleys.csv", f"/{rows[0].split(',')[-1]}", "agreement"]
    assert "missing: teeth" in found["pulleys.csv", "", "agreement"]
    assert any(file == "datapackage.json" and path.endswith("/hash") for file, path, _ in found)


def test_the_index_and_the_forms_agree_with_the_sources(problems, small, edit, reseal):
    edit(small / "forms" / "T10.json", lambda data: data["belts"].pop())
    reseal(small, "forms/T10.json")
    edit(small / "index.json", lambda index: index["sources"][0].update(authority="reseller"))
    edit(small / "index.json", lambda index: index.update(data_version="0" * 12))
    assert set(problems(small)) == {
        ("forms/T10.json", "/belts", "agreement"),
        ("index.json", "/sources/0/authority", "agreement"),
        ("index.json", "/data_version", "checksum"),
        ("all.json", "/data_version", "agreement"),
    }


def test_missing_cut_and_unlisted_files_are_all_reported(problems, small):
    (small / "backings.csv").unlink()
    (small / "forms" / "T9.json").write_text("{}")
    (small / "README.txt").write_text("Our copy")
    cut = ("all.json", "beltbook.sqlite", "beltbook.xlsx")
    for name in cut:
        (small / name).write_bytes((small / name).read_bytes()[:5000])
    assert {(file, check) for file, _, check in problems(small)} == {
        ("backings.csv", "file"),
        ("forms/T9.json", "checksum"),
        *((name, check) for name in cut for check in ("checksum", "file")),
    }


def test_a_broken_source_does_not_hide_the_faults_of_another(run, small, edit):
    (small / "sources" / "misumi-2025.json").write_text("{")
    edit(small / SOURCE, lambda data: overrate(data["belts"][0]))
    output = run("validate", small).stdout
    assert "sources/misumi-2025.json: file: not JSON: line 1" in output
    assert f"{SOURCE}#/belts/0/widths/0: breaking" in output
    assert "were not compared" in output


def test_changed_line_ends_are_named(problems, small):
    (small / SOURCE).write_bytes((small / SOURCE).read_bytes().replace(b"\n", b"\r\n"))
    found = problems(small)
    assert list(found) == [(SOURCE, "", "checksum")]
    assert "CRLF" in found[SOURCE, "", "checksum"]


def test_nothing_outside_the_folder_is_read(problems, run, small, edit):
    outside = small.parent / "outside.json"
    (small / SOURCE).rename(outside)
    (small / SOURCE).symlink_to(outside)
    edit(small / "index.json", lambda index: index["files"].update({"../outside.json": index["files"]["all.json"]}))
    found = problems(small)
    assert "leads out" in found[SOURCE, "", "file"]
    assert "../outside.json" in found["index.json", "/files", "schema"]
    assert "../outside.json" not in {file for file, _, _ in found}
    assert "leads out" in run("diff", small, "built-in").stderr


def test_a_later_feed_asks_for_an_upgrade(run, megadyne, saved):
    assert "upgrade" in run("validate", saved({**megadyne, "schema_version": "1.999.0", "clamps": []})).stdout


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "the file is empty"),
        (b'{"source": 1,\n}', "line 2, column 1"),
        (b"source,section\n", "not JSON"),
        (b"PK\x03\x04\xff\xfe", "a workbook"),
        (b"[1]", "not a file of a Beltbook feed"),
        (b'{"resources": []}', "Data Package"),
        (b'{"source": 1, "source": 2}', "'source' stands twice"),
        (b'{"source": 1, "schema_version": "2.0.0"}', "2.0.0 is not one"),
        (b'{"source": ' + b"9" * 5000 + b"}", "thousands of digits"),
        (b'{"source": ' + b"[" * 40 + b"]" * 40 + b"}", "limit of 32 levels"),
        (b"[" * 100_000, "limit of 32 levels"),
    ],
    ids=lambda item: item if isinstance(item, str) else "",
)
def test_what_is_no_feed_is_refused_in_one_line(run, tmp_path, content, cause):
    path = tmp_path / "odd.json"
    path.write_bytes(content)
    for result in (run("validate", path), run("diff", path, "mectrol")):
        assert (result.exit_code, result.stdout) == (2, "")
        (line,) = result.stderr.splitlines()
        assert "odd.json" in line
        assert cause in line


def test_a_missing_path_an_empty_folder_and_a_lone_view_are_refused(run, feed, tmp_path):
    assert "name the feed's folder" in run("validate", feed / "belts.csv").stderr
    assert "no such file" in run("validate", tmp_path / "gone").stderr
    assert "no feed in this folder" in run("validate", tmp_path).stderr


def test_a_file_past_the_size_limit_is_refused(run, small, monkeypatch):
    monkeypatch.setattr(strictjson, "MAX_FILE_BYTES", 1000)
    result = run("validate", small / SOURCE)
    assert result.exit_code == 2
    assert "larger than the limit" in result.stderr
