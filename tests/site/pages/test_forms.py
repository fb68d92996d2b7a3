"""The pages of the tooth forms. Expected figures are those printed in the catalogs."""

import re

import pytest
from playwright.sync_api import expect
from support.browsing import PHONE

from beltbook.schema.records.belts import Belt, Width
from beltbook.schema.records.describe import fields
from beltbook.schema.records.forms import FORMS
from beltbook.site.pages.belt_tables import field_by_width
from beltbook.site.pages.forms.families import use_of
from beltbook.site.rendering.context import Site
from beltbook.site.rendering.labels import BELT_FIELDS
from beltbook.site.rendering.tooth import outline


def maker(page, name):
    return page.locator(".makers tbody tr", has=page.locator(f"th b:text-is('{name}')"))


def card(page):
    return page.get_by_role("dialog", name="Origin of the figure")


def test_a_form_opens_with_its_use_and_its_makers_and_folds_the_rest(page):
    page.goto("forms/T10.html")
    expect(page.locator(".lead")).to_contain_text(re.compile("conveying.*in polyurethane by.*Gates.*Mulco", re.DOTALL))
    expect(page.locator(".intro")).to_contain_text(re.compile("Does not fit.*AT10"))
    expect(page.locator(".constructions svg")).to_have_count(3)
    assert [one.split() for one in maker(page, "MISUMI").locator("td > b").all_inner_texts()] == [
        ["926", "N"],
        ["640", "N"],
    ]
    expect(maker(page, "Gates")).to_be_in_viewport()
    expect(page.locator(".summary .plot")).to_be_in_viewport()
    shown = page.get_by_role("article").inner_text()
    assert "~" not in shown
    assert "superseded" not in shown
    assert page.evaluate("document.documentElement.scrollHeight") < 2500
    page.get_by_role("link", name="its own source’s basis").click()
    expect(page.locator(".bases").get_by_text("no pre-tension counted").first).to_be_visible()


def test_each_construction_is_in_view_on_a_phone(page):
    page.set_viewport_size(PHONE)
    page.goto("forms/T10.html")
    box = page.locator(".makers").get_by_role("columnheader", name="Endless").bounding_box()
    assert box["x"] + box["width"] <= 360 - 16


def test_rubber_stands_apart_and_its_power_is_plotted_against_speed(page):
    page.goto("forms/HTD8.html")
    expect(page.locator(".makers tr.band")).to_contain_text(["Polyurethane", "Rubber"])
    expect(page.locator(".plot", has_text="Rated power").locator(".legend")).to_contain_text("Optibelt rubber")


def test_plotted_power_is_per_10_mm_of_width(page):
    page.goto("forms/T10.html")
    plot = page.locator(".plot", has_text="Rated power on 30 teeth")
    # Mulco prints 16.58 W/cm at 6000 rpm, for each of 30 teeth and of 12 in mesh.
    assert "6000 rpm: 5.969 kW" in plot.locator(".m title").all_text_contents()


def test_look_alikes_are_to_scale_or_say_that_they_are_not(page):
    page.goto("forms/T10.html")
    expect(page.locator(".tooth > b")).to_have_text(["T10", "AT10", "ATP10"])
    expect(page.locator(".tooth figcaption")).to_contain_text(["To scale", "To scale", "Sketch only"])
    expect(page.locator(".tooth .sketch")).to_have_count(1)


def test_equal_columns_of_one_source_merge_and_others_do_not(catalog):
    steel = next(belt for belt in catalog.belts if belt["id"] == "gates-mectrol-2005/linear/T10/steel/open-end")
    weaker = {**steel, "cord": "glass", "widths": steel["widths"][:-1]}
    belts = [steel, weaker, {**steel, "cord": "carbon"}, {**steel, "source": "mectrol"}]
    table = field_by_width(Site(catalog), belts, "allowable_tension_n")
    assert re.findall(r'class="name">T10 <small>(.*?)<', table) == ["steel, carbon", "glass", "steel"]


def test_the_unit_switch_persists_and_redraws_the_plots(page):
    page.goto("sources.html")
    page.click("[data-set-units=inch]")
    page.goto("forms/H.html")
    # Gates Mectrol prints 375 lb/in for H with steel cords.
    assert maker(page, "Gates").first.locator("td > b").first.inner_text().split() == ["375", "lbf"]
    expect(page.locator(".summary .plot svg[role=img]:visible")).to_contain_text("Tension, lbf")


def test_a_figure_reveals_its_origin_by_keyboard(page):
    page.goto("forms/QST5.html#open-end")
    page.locator("#open-end .scroll").first.focus()
    for key in ("Enter", "ArrowDown", "Enter"):
        page.keyboard.press(key)
    for words in ("as printed", "2497", "Megadyne Megalinear", "line "):
        expect(card(page)).to_contain_text(words)
    page.keyboard.press("Escape")
    expect(card(page)).to_have_count(0)
    expect(page.locator(":focus")).to_contain_text("2497")


def test_a_suspect_figure_leads_to_its_erratum(page):
    page.goto("forms/L.html#open-end")
    page.locator("#open-end .f.suspect").first.click()
    page.get_by_role("link", name="All its cells").click()
    expect(page.locator(".erratum:target")).to_contain_text("safety factor")


def test_every_form_says_what_it_is_for():
    assert [form for form in FORMS if not use_of(form)] == []


def test_every_field_of_a_belt_has_a_row_in_the_specifications():
    told_otherwise = {"id", "source", "section", "tooth_form", "series", "cord", "construction", "widths", "width_mm"}
    told_otherwise |= {"tooth_force", "code", "part_number", "body"}
    assert {*fields(Belt), *fields(Width)} - told_otherwise - BELT_FIELDS.keys() == set()


def shape(**sizes):
    return {name: {"value": size} for name, size in sizes.items()}


def test_a_tooth_is_drawn_only_where_its_dimensions_fix_it():
    t10 = shape(height_mm=2.5, thickness_mm=4.5, root_width_mm=5.3, angle_deg=40)
    assert outline("T10", t10).tip == pytest.approx(3.48, abs=0.005)  # 5.3 - 2 x 2.5 x tan 20°
    assert outline("T10", shape(height_mm=2.5, thickness_mm=4.5, root_width_mm=5.3)) is None
    assert outline("HTD8", t10) is None
