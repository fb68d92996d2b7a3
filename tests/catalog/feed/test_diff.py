"""`beltbook diff` and its API."""

import copy
import json
import random

import pytest

from beltbook.catalog import Catalog, diff_catalogs, diff_sources
from beltbook.catalog.identity import KEYS, LISTS
from beltbook.schema.records.describe import fields
from beltbook.schema.records.source import SourceData
from beltbook.schema.records.values import walk


@pytest.fixture
def original(catalog):
    return catalog.sources["megadyne-megalinear"]


@pytest.fixture(scope="module")
def editions(catalog):
    return diff_sources(catalog.sources["mectrol"], catalog.sources["gates-mectrol-2005"])


def brief(changes, *names):
    return [tuple(change[name] for name in names) for change in changes]


def shuffled(node, generator):
    """Everything in another order, but for the inside of a grid, where the order is the meaning."""
    if isinstance(node, dict) and "figures" in node:
        return node
    if isinstance(node, dict):
        return {name: shuffled(item, generator) for name, item in reversed(node.items())}
    if isinstance(node, list):
        return generator.sample([shuffled(item, generator) for item in node], len(node))
    return node


def test_every_list_of_a_source_has_its_keys():
    assert set(LISTS) == set(fields(SourceData)) - {"schema_version", "source", "coverage", "errata"}


@pytest.mark.slow
def test_order_is_no_change(catalog):
    generator = random.Random(1)
    assert diff_catalogs(catalog, Catalog(shuffled(entry, generator) for entry in catalog.sources.values())) == []


def test_a_new_place_in_the_document_is_no_change(original, megadyne):
    for _, value in walk(megadyne):
        value["row"] += 1
    assert diff_sources(original, megadyne) == []


def test_every_planted_change_is_seen(original, megadyne):
    numbers = [(path, value) for path, value in walk(megadyne) if type(value["value"]) in (int, float)]
    keys = {name for names in KEYS.values() for name in names}
    for path, value in random.Random(2).sample(numbers, 60):
        before = value["value"]
        value["value"] = before + 0.125
        changes = diff_sources(original, megadyne)
        value["value"] = before
        assert any(before + 0.125 == change["new"] for change in changes), path
        assert len(changes) == 1 or path.rpartition("/")[2] in keys


def test_a_changed_value_has_its_place_and_both_figures(original, megadyne):
    megadyne["pulleys"][0]["outside_diameter_mm"].update(value=24.3, status="corrected", erratum="e", note="Measured.")
    assert diff_sources(original, megadyne) == [
        {
            "change": "changed",
            "scope": "value",
            "source": "megadyne-megalinear",
            "list": "pulleys",
            "record": "QST5/16",
            "part": None,
            "section": "QST5",
            "field": "outside_diameter_mm",
            "unit": "mm",
            "old": 24.32,
            "new": 24.3,
            "old_status": "printed",
            "new_status": "corrected",
            "note": "Measured.",
            "follows": False,
        }
    ]


def test_a_value_that_is_lost_is_not_one_that_is_no_longer_stated(original, megadyne):
    megadyne["pulleys"][0]["outside_diameter_mm"].update(value=None, status="unreadable")
    del megadyne["pulleys"][1]["outside_diameter_mm"]
    changes = diff_sources(original, megadyne)
    assert brief(changes, "change", "old", "new", "new_status") == [
        ("changed", 24.32, None, "unreadable"),
        ("removed", 27.5, None, None),
    ]


def test_removing_the_first_of_a_list_leaves_the_rest_alone(original, megadyne):
    del megadyne["pulleys"][0]
    del megadyne["belts"][0]["widths"][0]
    for changes, kind in ((diff_sources(original, megadyne), "removed"), (diff_sources(megadyne, original), "added")):
        assert set(brief(changes, "change", "scope", "record", "part")) == {
            (kind, "record", "QST5/16", None),
            (kind, "part", "linear/QST5/steel/open-end", "12 mm"),
        }


def test_of_two_records_with_one_key_the_equal_ones_are_paired(megadyne):
    old = copy.deepcopy(megadyne)
    megadyne["pulleys"].insert(0, copy.deepcopy(megadyne["pulleys"][0]))
    megadyne["pulleys"][0]["outside_diameter_mm"]["value"] = 1
    changes = diff_sources(old, megadyne)
    assert set(brief(changes, "change", "scope")) == {("added", "record")}
    assert ("outside_diameter_mm", 1) in brief(changes, "field", "new")


def test_the_two_mectrol_editions(editions):
    """The earlier edition prints 6675 N/25 mm for the T10 steel belt and the later 6660; both allow 1670."""
    t10 = [change for change in editions if change["record"] == "linear/T10/steel/open-end"]
    found = brief(t10, "field", "part", "old", "new", "follows")
    assert ("breaking_strength_n_per_mm", None, 6675 / 25, 6660 / 25, False) in found
    assert ("breaking_strength_n", "25 mm", 6675, 6660, True) in found
    assert not [change for change in t10 if change["field"].startswith("allowable")]
    assert ("added", "record", "S/T10/any/endless") in brief(editions, "change", "scope", "record")


def test_a_figure_out_of_step_with_its_figure_per_width_does_not_follow_it(catalog):
    old = catalog.sources["mectrol"]
    new = {**old, "belts": [belt := copy.deepcopy(old["belts"][0]), *old["belts"][1:]]}
    belt["allowable_tension_n_per_mm"]["value"] *= 2
    belt["widths"][0]["allowable_tension_n"]["value"] *= 2
    belt["widths"][1]["allowable_tension_n"]["value"] *= 3
    assert [change["follows"] for change in diff_sources(old, new)] == [False, True, False]


def test_the_readable_form(run):
    arguments = ["diff", "Mectrol", "gates-mectrol-2005", "--section", "t10", "--only", "belts"]
    lines = [" ".join(line.split()) for line in run(*arguments).stdout.splitlines()]
    assert "breaking_strength_n_per_mm 267 N/mm 266.4 N/mm" in lines
    assert not [line for line in lines if "breaking_strength_n " in line or "AT10" in line]
    assert "breaking_strength_n 25 mm 6675 N~ 6660 N~" in " ".join(run(*arguments, "--all").stdout.split())
    assert "1525 lbf/in 1521 lbf/in" in " ".join(run(*arguments, "--units", "inch").stdout.split())


def test_json_has_every_change(run, editions):
    result = json.loads(run("diff", "mectrol", "gates-mectrol-2005", "--json").stdout)
    assert result["changes"] == editions
    assert sum(result["counts"].values()) == len(editions)


def test_a_small_change_is_shown_with_enough_digits(run, megadyne, saved):
    megadyne["pulleys"][0]["outside_diameter_mm"]["value"] = 24.32001
    assert "24.32 mm 24.32001 mm" in " ".join(run("diff", "megadyne-megalinear", saved(megadyne)).stdout.split())


def test_feeds_files_and_ids_can_be_mixed(run, small, small_original, edit):
    source = small / "sources" / "megadyne-megalinear.json"
    edit(source, lambda data: data["pulleys"][0]["outside_diameter_mm"].update(value=24))
    for old, new in [
        (small_original, small),
        (small_original / "all.json", small / "index.json"),
        ("megadyne-megalinear", small),
        ("built-in", source),
    ]:
        changes = json.loads(run("diff", old, new, "--json").stdout)["changes"]
        assert brief(changes, "record", "old", "new") == [("QST5/16", 24.32, 24)]


def test_two_form_files(run, small, small_original, edit):
    edit(small / "forms" / "QST5.json", lambda data: data["pulleys"].pop(0))
    result = run("diff", small_original / "forms" / "QST5.json", small / "forms" / "QST5.json")
    assert "removed QST5/16: pitch_diameter_mm 25.46 mm, outside_diameter_mm 24.32 mm" in result.stdout


def test_a_whole_source_takes_one_line(run, small, few_sources):
    output = run("diff", small, "built-in").stdout
    assert "Source mectrol added" in output
    assert "linear/" not in output


def test_no_differences(run, feed):
    result = run("diff", feed.parent.parent, "built-in")
    assert (result.exit_code, result.stdout.split()[:2]) == (0, ["No", "differences"])


def test_refusals(run, small, megadyne, saved):
    megadyne["belts"][1]["widths"] = 5
    for arguments, code, cause in [
        (["mectrl", "mectrol"], 2, "did you mean mectrol"),
        (["mectrol", "misumi-2025", "--section", "T11"], 2, "neither side has 'T11'"),
        (["mectrol", saved(megadyne)], 2, "mine.json: /belts/1/widths"),
        (["mectrol", small / "forms" / "T10.json"], 2, "one tooth form"),
        (["mectrol", small], 1, "has no source mectrol"),
    ]:
        result = run("diff", *arguments)
        assert result.exit_code == code
        assert cause in result.stderr
