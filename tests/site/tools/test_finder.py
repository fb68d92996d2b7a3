"""The finder, held to `beltbook find`, and the filters of the other pages."""

import random
from urllib.parse import parse_qs, urlsplit

import pytest
from playwright.sync_api import expect
from support.browsing import PHONE

from beltbook.catalog import backings, find

FIND = """states => states.map((state) => Object.fromEntries(BeltbookData.finder.belts
  .filter((belt) => !Beltbook.find.judge(belt, state).failed.length)
  .map((belt) => [belt.id, Beltbook.find.widthFor(belt, state)])))"""

# The argument of `find`, some values for it, and the finder's state for a value.
CONDITIONS = {
    "form": (["T10", "ATL10", "8M", "S5M", "h", "F8"], lambda value: {"text": value}),
    "pitch_mm": ([5, 10, 12.7], lambda value: {"pitch_from": value, "pitch_to": value}),
    "width_mm": ([9.5, 25, 25.4, 27, 200], lambda value: {"width": value}),
    "tension_n": ([300, 1670, 9000], lambda value: {"tension": value}),
    "cord": (["steel", "kevlar"], lambda value: {"cord": [value]}),
    "construction": (["joined", "endless"], lambda value: {"construction": [value]}),
    "pulley_teeth": ([12, 18], lambda value: {"teeth": value}),
    "pulley_diameter_mm": ([30, 50.93], lambda value: {"diameter": value}),
    "food_grade": ([True], lambda value: {"food": "yes"}),
    "body": (["polyurethane", "rubber"], lambda value: {"body": [value]}),
}


def query(page):
    return parse_qs(urlsplit(page.evaluate("location.href")).query)


def column(page, index):
    expect(page.locator("form[data-busy]")).to_have_count(0, timeout=20_000)
    return page.locator(f"#belts tbody tr > :nth-child({index})").all_inner_texts()


def test_the_finder_agrees_with_find(page, catalog):
    chance = random.Random(3)
    asked = [
        {name: chance.choice(CONDITIONS[name][0]) for name in chance.sample(list(CONDITIONS), chance.randint(1, 3))}
        for _ in range(200)
    ]
    states = [{key: its for name in one for key, its in CONDITIONS[name][1](one[name]).items()} for one in asked]
    page.goto("finder.html")
    found = page.evaluate(FIND, states)
    for conditions, ours in zip(asked, found, strict=True):
        assert ours == {item["id"]: item["width_mm"] for item in find(catalog, **conditions)["belts"]}, conditions
    assert sum(map(bool, found)) > 100


def test_rows_beyond_the_first_hundred_are_shown_on_request(page, catalog):
    page.goto("finder.html")
    rows = page.locator("#belts tbody tr:visible")
    expect(rows).to_have_count(100)
    page.get_by_role("button", name=f"Show all {len(catalog.belts)} belts").click()
    expect(rows).to_have_count(len(catalog.belts))
    expect(page.locator("#all-rows")).to_be_hidden()


def test_filters_order_and_picks_survive_in_the_address(page, new_page):
    page.goto("finder.html")
    page.check("[name=form][value=T10]")
    page.check("[name=construction][value=joined]")
    page.fill("[name=width]", "25")
    page.click("[data-sort=tension]")
    tensions = [float(text.rstrip("~*!")) for text in column(page, 6) if text[0].isdigit()]
    assert len(tensions) > 3
    assert tensions == sorted(tensions)
    page.get_by_label("Pick MISUMI 2025 T10, joined").check()
    page.get_by_label("Pick Gates Mectrol 2005 T10 steel, joined").check()
    page.click("#compare")

    other = new_page()
    other.goto(page.evaluate("location.href"))
    assert column(other, 1) == column(page, 1)
    expect(other.locator(".picked thead th")).to_have_count(3)
    expect(other.locator("#side-by-side")).to_contain_text("25 T10/<length>", timeout=60_000)
    expect(other.locator("#side-by-side")).to_contain_text("no pre-tension counted")


def test_polyurethane_is_one_click_away_and_a_figure_at_a_width_has_its_origin(page, catalog):
    page.set_viewport_size(PHONE)
    page.goto("finder.html?form=T10&construction=open-end&width=27")
    page.get_by_role("checkbox", name="polyurethane").check()
    found = find(catalog, form="T10", construction="open-end", width_mm=27, body="polyurethane")["belts"]
    assert len(column(page, 1)) == len(found)
    # Gates Mectrol prints 1670 N for 25 mm.
    page.locator("#belts .f", has_text="1804").first.click()
    expect(page.get_by_role("dialog", name="Origin of the figure")).to_contain_text("times the width")


def test_a_typed_quantity_keeps_its_meaning_across_the_unit_switch(page):
    page.goto("finder.html")
    page.fill("[name=tension]", "1,67 kN")
    page.fill("[name=width]", "25")
    before = column(page, 1)
    page.click("[data-set-units=inch]")
    expect(page.locator("[name=width]")).to_have_value("0.98425")
    page.click("[data-sort=belt]")
    assert sorted(column(page, 1)) == sorted(before)
    page.fill("[name=width]", "1 1/2")
    assert (query(page)["width"], query(page)["tension"]) == (["38.1"], ["1670"])


@pytest.mark.parametrize("typed", ["wide", "-5", "0", "1,500", "1/0", "25 kg"])
def test_a_number_that_is_not_understood_is_flagged_and_ignored(page, catalog, typed):
    page.goto(f"finder.html?width={typed}&sort=nonsense&pick=nobody&compare=yes")
    expect(page.locator("#facets .error")).to_be_visible()
    expect(page.locator("#belts tbody tr")).to_have_count(len(catalog.belts), timeout=30_000)


def test_an_empty_result_says_which_condition_to_drop(page, catalog):
    page.goto("finder.html?form=QST5&food=yes")
    expect(page.locator("#nothing")).to_contain_text("Without “food grade” there would be 2.")
    page.get_by_role("button", name="Clear filters").click()
    expect(page.locator("#belts tbody tr")).to_have_count(len(catalog.belts), timeout=30_000)
    assert query(page) == {}


@pytest.mark.parametrize(
    ("address", "conditions"),
    [
        ("friction=0.8", {"friction": 0.8}),
        ("temperature=80&oil=2", {"temperature_c": 80, "oil_resistant": True}),
        ("temperature=-20", {"temperature_c": -20}),
    ],
)
def test_the_backings_filter_agrees_with_the_command(page, catalog, address, conditions):
    page.goto(f"backings.html?{address}")
    expected = backings(catalog, **conditions)
    assert page.locator(".backings tbody tr:visible th b").all_inner_texts() == [
        row["name"] for row in expected["backings"]
    ]
    assert expected["backings"]
    expect(page.locator(".filters output")).to_contain_text(f"{expected['not_stated']} left out")


def test_chemicals_are_found_by_synonym_and_never_by_a_similar_name(page):
    page.goto("chemicals.html?text=mek")
    names = page.locator(".matrix tbody tr:visible th")
    assert [name for name in names.all_inner_texts() if name.startswith("Methyl Ethyl Ketone")]
    page.fill("[name=text]", "ethanol")
    assert names.count()
    assert not [name for name in names.all_inner_texts() if "Methanol" in name]


def test_disagreements_are_marked_in_words(page):
    page.goto("chemicals.html?differ=yes")
    marked = page.locator(".matrix tbody tr:visible th").all_inner_texts()
    assert all("disagree" in name or "differ" in name for name in marked)
    for chemical in ("Bleach", "Isopropanol", "Salt"):  # The two Mectrol editions differ on these.
        assert [name for name in marked if name.startswith(chemical)]
