"""The methods and the worked examples. Expected figures are those printed in the catalogs, or worked here."""

import math
import re
from html import unescape

import pytest
from playwright.sync_api import expect

from beltbook.calc import select, worked_examples
from beltbook.calc.procedures.registry import procedures_for

COMMON = {"center_distance": "2 m", "pulley_diameter": "100 mm", "speed": "1 m/s"}
MOVING = {**COMMON, "load": "20 kg", "friction": 0.3, "incline": "10 deg", "acceleration": "1 m/s2"}
HELD_BACK = {"accumulated_load": "5 kg", "accumulation_friction": 0.4, "vacuum": "5 kPa", "vacuum_area": "9 cm2"}
DRIVE = {"power": "1 kW", "rpm": 1450, "ratio": 2, "center_distance": "300 mm"}
DUTIES = [
    {"kind": "conveyor", **MOVING, **HELD_BACK},
    {"kind": "linear", **MOVING},
    {"kind": "linear", **MOVING, "layout": "omega"},
    {"kind": "linear", **MOVING, "slide_length": "200 mm", "emergency_deceleration": "5 m/s2"},
    {"kind": "conveyor", **MOVING, "incline": "20 deg", "acceleration": "8 m/s2"},
    {"kind": "drive", **COMMON, "power": "0.2 kW", "driven_diameter": "200 mm"},
    {"kind": "drive", **DRIVE},
    {"kind": "drive", **DRIVE, "start_torque": "15 Nm"},
    {"kind": "drive", **DRIVE, "ratio": 0.5, "hours_per_day": 24},
    {"kind": "drive", **DRIVE, "ratio": 0.5, "hours_per_day": 24, "start_torque": "20 Nm"},
]


@pytest.fixture(scope="module")
def bodies(built):
    return {path.relative_to(built).as_posix(): path.read_text("utf-8") for path in built.glob("methods/**/*.html")}


def row(page, label):
    return page.get_by_role("row").filter(has=page.get_by_role("rowheader", name=label, exact=True))


def test_every_typeset_formula_is_one_that_its_procedure_computes(catalog, bodies):
    computed = {}
    flat = select(DUTIES[0], catalog, section="F8")["candidates"]
    for belt in (*flat, *(belt for duty in DUTIES for belt in select(duty, catalog)["candidates"])):
        for name in (belt["procedure"], "index"):
            computed.setdefault(name, set()).update(step["formula"] for step in belt["steps"])
    assert computed.keys() == {"index", *procedures_for("drive"), *procedures_for("linear")}
    uncomputed = {}
    for name, formulas in computed.items():
        shown = re.findall(r'class="formula" role="img" aria-label="([^"]*)"', bodies[f"methods/{name}.html"])
        assert len(shown) > 5
        uncomputed |= dict.fromkeys(set(map(unescape, shown)) - formulas, name)
    assert uncomputed == {}


def test_every_glyph_of_a_formula_is_on_its_page(bodies):
    for name, body in bodies.items():
        assert set(re.findall(r'<use href="#([^"]+)"', body)) == set(re.findall(r'<symbol id="([^"]+)"', body)), name


def test_every_printed_figure_of_every_example_is_beside_its_step(catalog, bodies):
    examples = worked_examples(catalog)
    assert len(examples) >= 7
    for example in examples:
        body = bodies[f"methods/examples/{example['id']}.html"]
        departures = [figure for figure in example["figures"] if not figure["matches"]]
        assert body.count('class="differs"') == len(departures)
        assert body.count('class="agrees"') == len(example["figures"]) - len(departures)
        assert all(figure["reason"] in unescape(body) for figure in departures)


def test_a_procedures_tables_lead_to_their_cells(page):
    page.goto("methods/megadyne.html")
    factors = page.get_by_role("group", name="Safety factor")
    expect(factors.locator("td")).to_have_text(["1", "1.4", "1.7", "2", "1.8"])
    factors.locator(".f").nth(1).click()
    expect(page.get_by_role("dialog", name="Origin of the figure")).to_contain_text("Megadyne Megalinear")


def test_an_example_follows_the_unit_switch(page):
    page.goto("methods/examples/gates-mectrol-2005-conveyor.html")
    ours, printed = (row(page, "Tight-side tension").locator("td").nth(column) for column in (1, 2))
    assert ours.inner_text().startswith("2562")  # 576 lbf
    assert printed.inner_text().split() == ["576", "lbf", "✓", "agrees"]
    page.click("[data-set-units=inch]")
    assert float(ours.inner_text().removesuffix(" lbf")) == pytest.approx(576, abs=0.05)


def test_the_comparison_takes_the_three_answers_apart(new_page):
    page = new_page(java_script_enabled=False)
    page.goto("methods/compared.html")

    def figures(label):
        return [float(re.match(r"[\d.]+", text)[0]) for text in row(page, label).locator("td").all_inner_texts()]

    assert figures("Coefficient of friction") == [0.7, 0.25, 0.65]
    # Mectrol: 0.5 + 0.75. Megadyne: 1 + 1.4 for low shock. MISUMI: 1.3 for 16 hours, on a long, slow belt.
    assert figures("Times the effective tension") == [1.25, 2.4, 1.3]
    misumi = 9.8 * 60 * (0.65 + math.sin(math.radians(5))) + 60 * 0.5
    assert figures("Effective tension")[2] == pytest.approx(misumi, abs=0.05)
    assert figures("Width that this rating needs")[2] == pytest.approx(1.3 * misumi / 2 / (320 / 15), abs=0.005)


def test_one_drive_is_answered_by_several_makers_with_their_own_factors(new_page):
    page = new_page(java_script_enabled=False)
    page.goto("methods/one-drive.html")
    factors = page.get_by_role("group", name="Factors and ratings")
    # An ordinary machine for 12 hours a day, as each maker's table prints it. Mulco has no factor.
    printed = {
        "Gates Poly Chain": "1.5",
        "Gates PowerGrip": "1.5",
        "Optibelt OMEGA": "1.6",
        "SDP/SI": "2",
        "Mulco": "1",
    }
    for name, factor in printed.items():
        expect(factors.locator("tr", has=page.locator(f"th a:text-is('{name}')")).locator("td").first).to_have_text(
            factor
        )
    expect(page.get_by_role("group", name="Ratings of the same tooth form")).to_contain_text("GT5")


def test_a_service_table_has_a_column_for_each_prime_mover_and_band_of_hours(page):
    page.goto("methods/poly-chain.html")
    table = page.get_by_role("group", name="Service factor", exact=True)
    expect(table.get_by_role("row", name="Group 1").locator("td")).to_have_text(
        ["1", "1.2", "1.4", "1.2", "1.4", "1.6"]
    )
