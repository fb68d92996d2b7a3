"""Expected cells are model-labelled, from pictures of the pages."""

import math
import re

import pytest

from beltbook.ingest.library import BUILT_IN
from beltbook.ingest.readers.pdf import read_tables

# The rows under the headings, and the four figures of the flexibility table.
KORTIBELT = {
    ("rpp", 1): (
        "10 625 310 2500 0.05; 15 950 475 3800 0.07; 25 1700 880 6800 0.12; 30 2100 1050 8400 0.15;"
        "50 3550 1775 14200 0.23",
        "16 30mm 25 60mm",
    ),
    ("rpp", 2): (
        "10 1350 675 5400 0.07; 15 2025 1010 8100 0.10; 20 2925 1460 11700 0.14; 30 4500 2250 18000 0.20;"
        "50 7650 3825 30600 0.35; 85 13300 6650 53200 0.60; 100 15775 7885 63100 0.70",
        "20 50mm 24 100mm",
    ),
    ("rpp", 3): (
        "40 7800 3900 31200 0.48; 55 10925 5460 43700 0.68; 85 17550 8775 70200 1.00; 115 23800 11900 95200 1.40",
        "26 120mm 28 180mm",
    ),
    ("std", 1): (
        "10 375 185 1500 0.02; 15 575 285 2300 0.03; 20 775 385 3100 0.04; 25 1000 500 4000 0.06;"
        "50 2050 1025 8200 0.12",
        "20 30mm 24 30mm",
    ),
    ("std", 2): (
        "10 625 310 2500 0.035; 15 950 475 3800 0.05; 25 1770 885 6800 0.08; 50 3550 1775 14200 0.16",
        "16 30mm 25 60mm",
    ),
    ("std", 3): (
        "10 1350 675 5400 0.07; 15 2025 1010 8100 0.09; 20 2925 1460 11700 0.13; 30 4500 2250 18000 0.18;"
        "50 7650 3825 30600 0.33; 85 13300 6650 53200 0.56; 100 15775 7885 63100 0.66",
        "20 50mm 24 100mm",
    ),
    ("std", 4): (
        "40 7800 3900 31200 0.50; 55 10925 5460 43700 0.70; 85 17550 8775 70200 1.08; 115 23800 11900 95200 1.48",
        "26 120mm 28 180mm",
    ),
}


def cells(text):
    return [row.split() for row in text.split(";")]


@pytest.mark.parametrize(("name", "page"), KORTIBELT)
def test_kortibelt_with_its_overprints_outlines_and_missing_rules(name, page):
    """These slow pages are read once, by test_reproduce.py, which holds the stored cells to what the reader gives."""
    ratings, bending = [
        table
        for table in BUILT_IN.extracted("kortibelt")["tables"]
        if re.fullmatch(rf"{name}\d+-(ratings|flexibility)", table["id"]) and table["page"] == page
    ]
    assert ratings["rows"][0] == ["width", "rated load", "maximum load", "Broken pull force", "weight"]
    assert ratings["rows"][1] == ["", "Open belt", "Connecting belt", "Open belt", ""]
    assert (ratings["rows"][3:], ratings.get("doubts", [])) == (cells(KORTIBELT[name, page][0]), [])
    assert bending["rows"][0] == ["Minimum number of belt"] * 5
    assert bending["rows"][2][2:] == ["standard", "Kevlar", "stainless steel"]
    assert [row[2:] for row in bending["rows"][3:]] == [[one, "", ""] for one in KORTIBELT[name, page][1].split()]


def test_gates_tables_side_by_side(documents):
    grids = read_tables(documents / "gates-synchro-power.pdf", [131, 132])
    assert [grid.title for grid in grids[:6]] == [
        f"{form} Pitch" for form in ("T5", "AT5", "T10", "AT10", "T20", "AT20")
    ]
    assert [len(grid.rows) - 1 for grid in grids] == [9, 7, 9, 8, 5, 7, 7, 4, 6, 7, 7, 5, 5]
    assert all(grid.rows[0] == ["Part No.", "Width (mm)", "Wt. per ft. (lbs)"] and not grid.doubts for grid in grids)
    t20 = "U25T10LL 25* .13; U32T20LL 32* .17; U50T20LL 50* .27; U75T20LL 75* .40; U100T20LL 100* .54"
    assert grids[4].rows[1:] == cells(t20)
    assert grids[6].rows[3] == ["U.375INXL LL", ".375*", ".01"]


def test_gates_built_fractions(documents):
    first = read_tables(documents / "gates-synchro-power.pdf", [129])[0]
    assert [(row[0], row[2]) for row in first.rows[1:]] == [
        ("LL025MXL", "1/4"),
        ("LL037MXL", "3/8"),
        ("LL050MXL", "1/2"),
    ]


def test_sdp_headings_on_three_levels_and_no_table_from_the_drawings(documents):
    [grid] = read_tables(documents / "sdp-si.pdf", [16])
    assert len(grid.rows) == 19
    assert [row[6] for row in grid.rows[:4]] == [
        "Allowable Working Tension Per 1 Inch of Belt Width",
        "Urethane/Polyester",
        "lbf",
        "20 to 32",
    ]
    assert grid.rows[-3:] == cells(
        "19j T 0.098 2.5* 70 312 — — — —; 19k T 0.197 5* 209 930 — — — —; 19l T 0.394 10* 405 1800 — — — —"
    )


@pytest.mark.parametrize(("page", "pitch"), [(19, 2.5), (20, 5), (21, 10)])
def test_sdp_pulleys_agree_with_their_geometry(documents, page, pitch):
    left, right = read_tables(documents / "sdp-si.pdf", [page])
    rows = [[float(cell) for cell in row] for row in left.rows[2:] + right.rows[2:]]
    assert [row[0] for row in rows] == list(range(10, 112))
    for teeth, pitch_in, pitch_mm, outside_in, outside_mm in rows:
        assert pitch_mm == pytest.approx(teeth * pitch / math.pi, abs=1)
        assert (pitch_in * 25.4, outside_in * 25.4) == pytest.approx((pitch_mm, outside_mm), abs=0.1)


def test_sdp_packed_rows(documents):
    [grid] = read_tables(documents / "sdp-si.pdf", [22])
    assert len(grid.rows) == 46
    assert grid.rows[3:5] == cells("MXL .080 2.03 10000 14 .357 9.07; MXL .080 2.03 7500 12 .306 7.77")
    assert grid.rows[-4:] == [
        *(["T", ".394", "10", rpm, "16", "1.931", "49.05"] for rpm in ("3600", "1800", "1200")),
        ["T", ".394", "10", "< 1200", "18", "2.183", "55.45"],
    ]


def test_sdp_turned_ratings(documents):
    widths, t5, _, t10 = read_tables(documents / "sdp-si.pdf", [82, 83])
    assert widths.rows[2] == ["Width Multiplier", "0.4", "0.6", "1.0", "1.6", "2.5"]
    assert (len(t5.rows), len(t10.rows)) == (33, 33)
    assert " ".join(t5.rows[-1][1:]) == "10000 — — — — 0.84 0.89 0.94 1.03 1.13 1.22 1.31 1.41 1.50 — —"
    first = "100 0.05 0.07 0.07 0.08 0.08 0.09 0.09 0.11 0.12 0.12 0.12 0.13 0.19 0.23 0.23 0.34"
    assert t10.rows[3][1:] == first.split()
    assert t10.rows[2][:3] == ["Pitch Diameter", "inches", "1.51"]
    assert [t10.rows[0][column - 1] for row, column in t10.shaded if t10.rows[row - 1][1] == "1000"] == [
        "12",
        "14",
        "15",
    ]


def test_gates_rows_that_drift_across_their_rules(documents):
    first, second = read_tables(documents / "gates-synchro-power.pdf", [76])
    assert first.doubts == second.doubts == []
    row = "14MX-90S-20 90 15.790 15.680 — C-2 14.26 8.75 — 2.50 — 1.36 1.14 0.68 3525 1.188 3.938 53.8 9.215 G"
    assert first.rows[28] == row.split()


def test_gates_signs_before_two_figures_and_labels_of_two_lines(documents):
    tolerances, tension = read_tables(documents / "gates-powergrip-2014.pdf", [182])
    assert tolerances.rows[2][1:] == ["Belt Lengths (mm)"] * 6
    assert tolerances.rows[4][1::2] == tolerances.rows[4][2::2] == ["0 to 838", "over 838 to 1676", "over 1676"]
    assert tolerances.doubts == []
    assert tolerances.rows[-14] == ["over 11.1 to 38.1", "+ .8", "– .8", "+ .8", "– 1.2", "+ .8", "– 1.2"]
    assert tolerances.rows[-3][:3] == ["over 4.000 to 7.000", "+ 0.094", "– 0.094"]
    assert [row[:2] for row in tension.rows[14:16]] == [["5M PowerGrip HTD", "15mm"], ["5M PowerGrip HTD", "25mm"]]
