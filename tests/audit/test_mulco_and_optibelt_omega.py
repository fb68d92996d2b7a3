"""Holds two sources to a seeded sample of their values, read again from the documents' text (model-labelled).

The sample was drawn as names without values, 60 from each source. `after_erratum` is the reading of the cell that an
erratum puts in the place of the printed one.
"""

import csv
from pathlib import Path

import pytest

from beltbook.schema.records.grids import Ratings

SAMPLE = Path(__file__).with_name("sample-mulco-and-optibelt-omega.csv")
TO_STORED_UNIT = {"": 1, "kW": 1000, "kg/m per 10 mm": 100}


def has(record, keys):
    for name, wanted in keys.items():
        found = record.get(name)
        found = found["value"] if isinstance(found, dict) else found
        if (f"{found:g}" if isinstance(found, int | float) else found) != wanted:
            return False
    return True


def stored(catalog, row):
    keys = dict(pair.split("=") for pair in row["keys"].split(";") if pair)
    belt = {name: row[name] for name in ("series", "section") if row[name]}
    records = [record for record in catalog.records(row["list"], source=row["source"]) if has(record, belt)]
    if row["list"] == "rating_grids":
        return Ratings(records).cell(int(keys["rpm"]), int(keys["teeth"]))
    if row["list"] == "belts" and keys:
        records = records[0]["tooth_force" if "rpm" in keys else "widths"]
    (record,) = [record for record in records if has(record, keys)]
    return record[row["field"]]


def test_the_data_agrees_with_each_reading(catalog):
    with SAMPLE.open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    assert len(rows) == 120
    for row in rows:
        value = stored(catalog, row)
        reading = float(row["after_erratum"] or row["reading"]) * TO_STORED_UNIT[row["unit"]]
        assert (value["value"], value["page"]) == (pytest.approx(reading), int(row["page"])), row
