"""Data sheets: tables with few rules, among banners, headings and one another."""

import pytest
from support.pdfs import BELTS, HIGH, LEFT, TOP, WIDE, cell_place

from beltbook.ingest.readers.pdf import read_tables

RIGHT = LEFT + 4 * WIDE
BARE = {"levels": [], "walls": []}
TICKS = [
    ["Section", "10", "16", "25", "32", "50", "75"],
    ["T2.5", "x", "", "", "", "", ""],
    ["T5", "x", "x", "", "", "", ""],
    ["T10", "", "", "x", "x", "", ""],
    ["AT10", "", "", "", "x", "x", ""],
    ["AT20", "", "", "", "", "x", "x"],
]
GROUPED = [
    ["", "", "", "", "", ""],
    ["Belt", "", "", "", "", "Teeth"],
    ["", "N", "lbf", "N", "lbf", ""],
    ["T5", "800", "180", "400", "90", "10"],
    ["T10", "2000", "450", "1000", "225", "12"],
    ["T20", "4000", "899", "2000", "450", "15"],
]


def rows_of(sketch):
    return [grid.rows for grid in read_tables(sketch.saved())]


@pytest.mark.parametrize("place", [0, 4])
def test_a_row_below_the_frame_is_kept_though_its_label_spans_columns(sketch, place):
    label = "Length factor"
    rows = [["Driver", "Driven", "Ratio", "600", "800", "960"], *(["22", "44", "2.0", "7.1", "11.1", "14.2"],) * 4]
    factors = {column: f"0.{column + 4}" for column in range(6) if column not in (place, place + 1)}
    sketch.table(rows)
    sketch.text(LEFT + (place + 1) * WIDE, cell_place(5, 0)[1], label, centred=True)
    for column, factor in factors.items():
        sketch.text(*cell_place(5, column), factor)
    sketch.text(*cell_place(6, 0), "Note: sprockets of 25 and 27 grooves are stocked in 20 and 30 mm only.")
    assert rows_of(sketch) == [[*rows, [factors.get(column, label) for column in range(6)]]]


@pytest.mark.parametrize("heading", ["", "Technical data"])
def test_a_banner_as_wide_as_the_table_is_no_part_of_it(sketch, heading):
    top = TOP - (48 if heading else 34)
    sketch.patch(LEFT, top, RIGHT, top + 26, grey=0.8)
    sketch.text(LEFT + 6, top + 18, "Norbelt timing belts", size=16)
    sketch.text(LEFT, TOP - 6, heading, size=11)
    sketch.table(BELTS, levels=range(1, 7), walls=[])
    assert rows_of(sketch) == [BELTS]


@pytest.mark.parametrize("ruling", ["level rules", "shaded heading", "none"])
def test_a_plain_heading_parts_two_tables(sketch, ruling):
    second = TOP + 6 * HIGH + 22
    sketch.text(LEFT, second - 7, "Aramid")
    for top in (TOP, second):
        if ruling == "shaded heading":
            sketch.patch(LEFT, top, RIGHT, top + HIGH, grey=0.8)
        sketch.table(BELTS, top=top, levels=range(1, 7) if ruling == "level rules" else [], walls=[])
    assert rows_of(sketch) == [BELTS, BELTS]


def test_a_label_among_the_rows_does_not_part_them(sketch):
    rows = [*BELTS[:3], ["Wide", "", "", ""], *BELTS[3:]]
    sketch.table(rows, levels=[0, 1, 7], walls=[])
    assert rows_of(sketch) == [rows]


@pytest.mark.parametrize("underlined", [True, False])
def test_headings_over_groups_of_columns(sketch, underlined):
    sketch.table(GROUPED, levels=[3, 4, 5, 6] if underlined else [0, 3, 6], walls=[])
    sketch.text(LEFT + 3 * WIDE, TOP + 11, "Allowable tension", centred=True)
    for middle, text in ((2, "Open"), (4, "Joined")):
        sketch.text(LEFT + (middle - 0.3) * WIDE, TOP + HIGH + 11, text, centred=True)
    for level in (1, 2) if underlined else ():
        sketch.line(LEFT + WIDE, TOP + level * HIGH, LEFT + 5 * WIDE, TOP + level * HIGH)
    [rows] = rows_of(sketch)
    assert rows[-3:] == GROUPED[3:]
    headings = [" ".join(dict.fromkeys(filter(None, column))) for column in zip(*rows[:-3], strict=True)]
    groups = [f"Allowable tension {made} {unit}" for made in ("Open", "Joined") for unit in ("N", "lbf")]
    assert headings == ["Belt", *groups, "Teeth"]


def test_rules_that_stop_at_a_merged_label(sketch):
    sketch.table([["Belt", "Width", "Load", "Mass"]], levels=[1], walls=[])
    expected = [["Belt", "Width", "Load", "Mass"]]
    for group, section in enumerate(["T5", "T10"]):
        top = TOP + (1 + 3 * group) * HIGH
        sketch.table([row[:3] for row in BELTS[1:4]], left=LEFT + WIDE, top=top, levels=[1, 2], walls=[])
        sketch.text(*cell_place(1, 0, top=top), section)
        sketch.line(LEFT, top + 3 * HIGH, RIGHT, top + 3 * HIGH)
        expected += [[section, *row[:3]] for row in BELTS[1:4]]
    assert rows_of(sketch) == [expected]


def test_a_cell_of_many_lines_between_level_rules(sketch):
    use = ["Gentle handling", "of glass and", "other fragile", "goods"]
    sketch.table([["Backing", "Shore", "Thick", "Use"]], levels=[1], walls=[])
    for top, name in ((TOP + HIGH, "Foam"), (TOP + HIGH + 50, "Felt")):
        sketch.table([[name, "40", "6", ""]], top=top, **BARE)
        for number, line in enumerate(use):
            sketch.text(LEFT + 3 * WIDE - 10, top + 11 + 11 * number, line)
        sketch.line(LEFT, top + 50, RIGHT, top + 50)
    [rows] = rows_of(sketch)
    assert rows == [
        ["Backing", "Shore", "Thick", "Use"],
        *([name, "40", "6", " ".join(use)] for name in ("Foam", "Felt")),
    ]


@pytest.mark.parametrize("levels", [[], range(6)], ids=["no rules", "last row unruled"])
def test_a_sparse_table_of_ticks(sketch, levels):
    sketch.table(TICKS, levels=levels, walls=[])
    assert rows_of(sketch) == [TICKS]


@pytest.mark.parametrize("rules", [BARE, {"levels": [0, 6]}], ids=["no rules", "upright rules"])
def test_labels_stay_in_their_rows_under_a_heading_between_two_lines(sketch, rules):
    body = [[name, *row[1:]] for name, row in zip(["XL", "T5", "T10", "AT5", "AT10"], BELTS[1:], strict=True)]
    sketch.table([["", "", "", ""], *body], **rules)
    sketch.text(LEFT + 6, TOP + 11, "Section", size=8)
    for column, unit in enumerate(["Newton", "Newton", "Kg/m"], 1):
        sketch.text(cell_place(0, column)[0], TOP + 6.5, BELTS[0][column], size=8)
        sketch.text(cell_place(0, column)[0], TOP + 15.5, unit, size=8)
    [rows] = rows_of(sketch)
    assert rows[-5:] == body


def test_a_figure_wrapped_at_its_thousands_is_one_doubtful_cell(sketch):
    sketch.table([["Width", "25", "50", "100"]], levels=[0, 1], walls=[])
    sketch.table([["Load", "2 775", "5 550", ""]], top=TOP + HIGH + 5, **BARE)
    sketch.text(LEFT + 3 * WIDE + 6, TOP + HIGH + 11, "11")
    sketch.text(LEFT + 3 * WIDE + 6, TOP + HIGH + 21, "100")
    sketch.table([["Mass", "0.1", "0.2", "0.4"]], top=TOP + HIGH + 26, walls=[])
    [grid] = read_tables(sketch.saved())
    assert grid.rows[1] == ["Load", "2 775", "5 550", "11 100"]
    assert [(doubt.row, doubt.column) for doubt in grid.doubts] == [(2, 4)]


def test_a_single_ruled_row(sketch):
    sketch.table([["Width", "10", "16", "25"]])
    assert [grid.rows for grid in read_tables(sketch.saved())] == [[["Width", "10", "16", "25"]]]


@pytest.mark.parametrize(
    "frame", [(LEFT, 30, 560, 700), (LEFT + 4 * WIDE, TOP, 560, TOP + 6 * HIGH)], ids=["page", "box"]
)
def test_a_frame_that_touches_the_table_is_no_part_of_it(sketch, frame):
    sketch.table(BELTS)
    left, top, right, bottom = frame
    for edge in [(left, top, right, top), (right, top, right, bottom), (left, bottom, right, bottom)]:
        sketch.line(*edge)
    sketch.line(left, top, left, bottom)
    for line in range(4):
        sketch.text(320, TOP + 20 + 11 * line, "These belts are cut from rolls of 100 m to any length")
    assert [grid.rows for grid in read_tables(sketch.saved())] == [BELTS]


def ruled(sketch, columns, levels):
    """Rules for so many columns, and above the rows that `levels` numbers."""
    sketch.table([[""] * columns] * levels[-1], levels=levels)


def test_words_and_signs_centred_before_two_figures_stand_before_both(sketch):
    ruled(sketch, 2, [0, 1, 3, 5])
    sketch.table([["Length", "Tolerance"]], levels=[], walls=[])
    for row, figures in [(1, [("127", "0.20"), ("5", ".008")]), (3, [("254", "0.23"), ("10", ".009")])]:
        for column, word in enumerate(["over", "±"]):
            sketch.text(*cell_place(row + 0.5, column), word)
            for step, line in enumerate(figures):
                sketch.text(*cell_place(row + step, column + 0.4), line[column])
    [grid] = read_tables(sketch.saved())
    expected = [["over 127", "± 0.20"], ["over 5", "± .008"], ["over 254", "± 0.23"], ["over 10", "± .009"]]
    assert (grid.rows[1:], grid.doubts) == (expected, [])


def test_a_range_over_three_lines_is_one_heading(sketch):
    ruled(sketch, 3, [0, 3, 4, 5])
    rows = [["", "1.00", "1.05"], ["rpm", "to", "to"], ["", "1.04", "1.11"], ["100", "0", "0.01"], ["200", "0", "0.03"]]
    sketch.table(rows, levels=[], walls=[])
    assert read_tables(sketch.saved())[0].rows == [["rpm", "1.00 to 1.04", "1.05 to 1.11"], *rows[3:]]


def test_a_label_of_two_lines_beside_two_rows_is_not_split(sketch):
    ruled(sketch, 2, [0, 1, 4, 6, 9])
    sketch.table([["Belt", "Width"], *(["", str(width)] for width in range(10, 18))], levels=[], walls=[])
    for middle, name in [(2, "3M"), (4.5, "5M"), (7, "8M")]:
        sketch.text(*cell_place(middle - 0.35, 0), name)
        sketch.text(*cell_place(middle + 0.35, 0), "Steel")
    labels = [row[0] for row in read_tables(sketch.saved())[0].rows[1:]]
    assert labels == ["3M Steel"] * 3 + ["5M Steel"] * 2 + ["8M Steel"] * 3


def test_a_line_that_drifts_across_the_rules_keeps_its_order(sketch):
    sketch.table([*BELTS[:5], ["50", "", "", ""]])
    for column, drift in [(1, 0.2), (2, 0.3), (3, 0.45)]:
        sketch.text(*cell_place(5, column - drift), BELTS[5][column])
    [grid] = read_tables(sketch.saved())
    assert (grid.rows, grid.doubts) == (BELTS, [])


def test_the_scales_of_graphs_are_no_table(sketch):
    sketch.table([[scale, scale] for scale in ("2.0", "1.5", "1.0", "0.5", "0.0")], levels=[], walls=[])
    assert read_tables(sketch.saved()) == []


def test_a_figure_that_heads_each_pair_of_rows_stands_in_both(sketch):
    ruled(sketch, 2, [0, 1, 3, 5, 7])
    rows = [["22", "56.02"], ["", "2.206"], ["23", "58.57"], ["", "2.306"], ["24", "61.12"], ["", "2.406"]]
    sketch.table([["Teeth", "Diameter"], *rows], levels=[], walls=[])
    assert [row[0] for row in read_tables(sketch.saved())[0].rows[1:]] == ["22", "22", "23", "23", "24", "24"]


def test_a_row_of_dots_parts_two_columns(sketch):
    rows = [["Property", "Value"], ["Width", "25"], ["Pitch", "10"], ["Length", "1500"]]
    sketch.table(rows, levels=[], walls=[])
    for row in range(1, 4):
        sketch.text(*cell_place(row, 0.52), "." * 10)
    assert [grid.rows for grid in read_tables(sketch.saved())] == [rows]


def test_a_heading_that_names_a_range_is_whole_over_its_columns(sketch):
    body = [[width, "+0.5", "-0.6", "+0.7", "-0.8"] for width in ("10", "16", "25", "32", "50", "75")]
    sketch.table([["Width", *[""] * 4], *[[""] * 5] * 3, *body], levels=[0, *range(4, 11)], walls=[0, 1, 3, 5])
    for first, ranges in [(1, ["0 to 900", "0 to 35"]), (3, ["over 900", "over 35"])]:
        for row, (word, unit) in enumerate([("Belt", "(mm)"), ("length", "(in)")]):
            sketch.text(*cell_place(row, first), word)
            sketch.text(*cell_place(row, first + 1), unit)
            sketch.text(*cell_place(row + 2, first + 0.4), ranges[row])
    [grid] = read_tables(sketch.saved())
    assert [row[1:] for row in grid.rows[:4]] == [
        ["Belt length (mm)"] * 4,
        ["Belt length (in)"] * 4,
        ["0 to 900"] * 2 + ["over 900"] * 2,
        ["0 to 35"] * 2 + ["over 35"] * 2,
    ]
    assert (grid.rows[4:], grid.doubts) == (body, [])
