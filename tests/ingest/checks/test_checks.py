"""Each check catches an error planted in a real cell."""

import copy
import functools

import pytest

from beltbook.ingest import checks
from beltbook.ingest.library import BUILT_IN, require_sound
from beltbook.ingest.normalisation.normalise import normalise
from beltbook.ingest.validation import read_checked
from beltbook.schema.errors import BadInput

GATES, MEGADYNE, MISUMI = "gates-mectrol-2005", "megadyne-megalinear", "misumi-2025"

PLANTED = [
    ("twins", "mectrol", "specifications-1", 9, 7, "0.793 3.90", "0.793 39.0"),
    ("pitch", MISUMI, "pulleys", 2, 3, "9.525", "9.25"),
    ("length", GATES, "stock-t10", 3, 2, "260", "2600"),
    ("diameter", MEGADYNE, "qst5-pulleys-1", 2, 1, "16", "17"),
    ("outside_diameter", MEGADYNE, "qst5-pulleys-1", 2, 3, "24,32", "26,32"),
    ("width_code", "mectrol", "inch-widths", 7, 1, "050", "056"),
    ("installation", MISUMI, "installation-inch", 2, 2, "35", "85"),
    ("positive", MEGADYNE, "qst5-flexion", 2, 4, "60", "0"),
    ("breaking", MEGADYNE, "qst5-traction", 3, 3, "4200", "420"),
    ("safety_factor", "mectrol", "specifications-1", 5, 10, "755 3360", "955 4250"),
    ("joined", MISUMI, "joined-inch", 4, 8, "800", "1100"),
    ("rises_with_width", MISUMI, "open-end-metric", 6, 9, "1097", "897"),
    ("falls_with_speed", MEGADYNE, "qst5-tooth-resistance", 2, 8, "34", "84"),
    ("rises_with_size", "mectrol", "profiles-over-tooth", 3, 6, "25", "2"),
    ("tolerances", "mectrol", "t-widths", 14, 9, "+1.52mm", "+1.2mm"),
    ("magnitude", MISUMI, "open-end-inch", 4, 8, "1078", "10"),
    ("in_step_with_width", MISUMI, "open-end-inch", 4, 8, "1078", "10778"),
    ("in_step_with_speed", MEGADYNE, "qst5-tooth-resistance", 4, 12, "11", "1"),
    ("in_step_with_teeth", "sdp-si", "power-t10", 19, 15, "2.67", "3.67"),
    ("reserve", MEGADYNE, "qst5-traction", 3, 4, "9240", "92240"),
    ("weld_loss", MISUMI, "open-end-inch", 2, 4, "159", "1559"),
    ("editions", "mectrol", "specifications-1", 7, 7, "440 1930", "400 1755"),
]


@functools.cache
def stored(source):
    recipe = read_checked(BUILT_IN.recipes / f"{source}.toml", "recipe")
    return recipe, BUILT_IN.extracted(source), BUILT_IN.errata(source)


def plant(source, *cells):
    recipe, extracted, errata = copy.deepcopy(stored(source))
    for table, row, column, printed, planted in cells:
        rows = next(each["rows"] for each in extracted["tables"] if each["id"] == table)
        assert rows[row - 1][column - 1] == printed
        rows[row - 1][column - 1] = planted
    return normalise(recipe, extracted, errata)


@pytest.mark.parametrize("planted", PLANTED, ids=[each[0] for each in PLANTED])
def test_planted_error_is_caught(catalog, planted):
    name, source, *cell = planted
    later = [catalog.sources[GATES]] if source == "mectrol" else []
    problems = checks.check([plant(source, cell), *later])
    assert any(f": {name}: " in problem and problem.startswith(f"{source}#/") for problem in problems)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda data: data["source"].update(factors_from="nobody"), "there is no source 'nobody'"),
        (lambda data: data["frictions"][0]["low"].update(table="lost"), "there is no table 'lost'"),
        (lambda data: data["frictions"][0]["low"].update(status="suspect"), "no erratum says why"),
        (lambda data: data["frictions"][0]["low"].update(value=None), "cannot be None"),
        (lambda data: data["belts"].append(data["belts"][0]), "stands twice"),
    ],
)
def test_a_broken_reference_is_caught(catalog, change, message):
    data = copy.deepcopy(catalog.sources[MISUMI])
    change(data)
    assert any(": references: " in problem and message in problem for problem in checks.check([data]))


def test_the_gap_left_by_a_shifted_row_is_refused():
    with pytest.raises(BadInput, match=r"open-end-inch row 4 column 8 .*expects a cell like"):
        plant(MISUMI, ("open-end-inch", 4, 7, "809", "1078"), ("open-end-inch", 4, 8, "1078", ""))


def test_every_check_has_a_planted_error():
    """Those of drive tables have theirs in test_drives.py."""
    names = {rule.__name__ for rule in [*checks.WITHIN_SOURCE, *checks.ACROSS_SOURCES]}
    assert names == {each[0] for each in PLANTED} | {"references"} | {
        rule.__name__ for rule in checks.AGAINST_NEIGHBOURS
    }


def test_findings_are_reported_together_with_their_cells():
    data = plant(MISUMI, ("pulleys", 2, 3, "9.525", "9.25"), ("installation-inch", 2, 2, "35", "85"))
    with pytest.raises(BadInput) as error:
        require_sound([data])
    assert "pulleys row 2 column 3" in str(error.value)
    assert "installation-inch row 2 column 2" in str(error.value)


def test_a_suspect_value_answers_only_the_checks_that_it_names(catalog):
    data = copy.deepcopy(catalog.sources[GATES])
    next(erratum for erratum in data["errata"] if erratum["id"] == "t2-5-145")["checks"] = ["twins"]
    problems = checks.check([data, catalog.sources["mectrol"]])
    assert any(": length: 59 teeth of T2.5 are 147.5 mm" in problem for problem in problems)
    assert any("t2-5-145 is stale" in problem for problem in problems)
