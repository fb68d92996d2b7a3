"""`stored/` holds duties and a catalog of one's own as the first release kept them. Never write them again."""

import json
import shutil

import pytest
from release.surface import STORED, duty_values, recorded

from beltbook import calc
from beltbook.catalog import compare, load, origin

pytestmark = pytest.mark.usefixtures("shared_data")


@pytest.fixture
def own(tmp_path):
    return shutil.copytree(STORED / "catalogs", tmp_path / "catalogs")


def leaves(value, path=()):
    """Every value in some JSON, with its path."""
    if not isinstance(value, dict | list):
        return {(path, value)}
    items = value.items() if isinstance(value, dict) else enumerate(value)
    return {leaf for key, item in items for leaf in leaves(item, (*path, key))}


def assert_has_the_corrected_rating(catalog):
    """The sheet prints 3100 N for this belt, and the erratum makes it 3000 N."""
    belts = {belt["id"]: belt for belt in compare(catalog, "T10", 25)["belts"]}
    tension = belts["acme/linear/T10/steel/open-end"]["figures"]["allowable_tension_n"]
    assert (tension["value"], tension["status"]) == (3000, "corrected")
    assert origin(catalog, "acme", tension)["printed"] == "3100"


def test_duties_are_read_as_they_were():
    assert sorted(recorded("duty-values") - set(duty_values())) == []


def test_a_sheet_of_duties_is_sized(run):
    result = run("select", STORED / "duties" / "duties.csv", "--section", "AT10", "--json")
    rows = json.loads(result.stdout)["results"]
    assert [row["name"] for row in rows] == ["Infeed", "Pallet line", "Gantry X", "Lift", "Roller drive"]
    assert {row["status"] for row in rows} == {"sized"}


def test_an_ingested_catalog_opens_whole(own):
    catalog = load(own)
    stored = json.loads((own / "sources" / "acme.json").read_bytes())
    assert leaves(stored["belts"]) <= leaves(catalog.sources["acme"]["belts"])
    assert_has_the_corrected_rating(catalog)


def test_its_belts_are_sized(own):
    selection = calc.select(calc.read_duty(STORED / "duties" / "conveyor.toml"), load(own), source="acme")
    assert selection["candidates"][0]["belt_id"] == "acme/linear/T10/steel/joined"


def test_it_is_valid(own, run):
    assert json.loads(run("validate", own, "--json").stdout)["problems"] == []


def test_its_recipe_and_errata_are_ingested_again(own, run):
    shutil.rmtree(own / "sources")
    shutil.rmtree(own / "extracted")
    assert run("ingest", own).exit_code == 0
    assert_has_the_corrected_rating(load(own))
