"""What the pages say, read in Chromium. Expected figures are those printed in the catalogs."""

import json
import re
import sqlite3
from contextlib import closing

from playwright.sync_api import expect
from support.browsing import PHONE

from beltbook.catalog.lookup.resistance.chemicals import ratings_for


def test_the_scheme_follows_the_system_until_one_is_chosen(page):
    page.emulate_media(color_scheme="dark")
    page.goto("notices.html")
    expect(page.locator("html")).to_have_css("color-scheme", "dark")
    page.get_by_role("button", name="Switch to light").press("Enter")
    page.goto("sources.html")
    expect(page.locator("body")).to_have_css("background-color", "rgb(255, 255, 255)")
    page.emulate_media(color_scheme="light")
    page.get_by_role("button", name="Switch to dark").click()
    page.goto("notices.html")
    expect(page.locator("body")).to_have_attribute("data-md-color-scheme", "slate")


def test_errata_and_coverage_are_complete(page, catalog):
    page.goto("errata.html")
    errata = [erratum for entry in catalog.sources.values() for erratum in entry["errata"]]
    expect(page.locator(".erratum")).to_have_count(len(errata))
    expect(page.locator(".erratum tbody tr")).to_have_count(sum(len(erratum["cells"]) for erratum in errata))
    page.goto("sources/mectrol.html")
    for table in catalog.sources["mectrol"]["coverage"]:
        expect(page.locator(f"#table-{table['id']}")).to_contain_text(table.get("reason", table["title"]))


def test_the_editions_page_shows_old_and_new(page):
    page.goto("changes/mectrol.html?text=T10 stiffness")
    row = page.locator(".changes tbody tr:visible", has_text="15755").first
    expect(row).to_contain_text("19085")


def test_the_search_finds_sections_and_aliases_and_leads_to_one_chemical(new_page):
    page = new_page(search=True)
    page.goto("sources.html")
    found = {"MTD8": "HTD8.html", "STS 8M": "STD8.html", "atl10-hf": "AT10.html", "T2.5": "T2.5.html"}
    found |= {"Linatex": "backings.html?text=Linatex", "bleach": "chemicals.html?text=bleach"}
    first = page.locator(".md-search-result__link").first
    for typed, address in found.items():
        page.locator(".md-search__input").clear()
        page.locator(".md-search__input").press_sequentially(typed)
        expect(first).to_have_attribute("href", re.compile(f"/{re.escape(address)}$"), timeout=20_000)
    first.click()
    expect(page.locator("#verdict .unsuitable")).to_contain_text("Polyurethane is unsuitable for bleach.")
    expect(page.locator(".matrix tbody tr:visible th")).to_have_text([re.compile("^Bleach|^Clorox")] * 3)


def test_a_plants_fluid_gets_the_commands_verdict_and_the_ratings_behind_it(page, catalog):
    page.goto("chemicals.html")
    for name in ("coolant", "hot water"):
        report = ratings_for(catalog, name)
        page.get_by_label("Chemical or fluid").fill(name.upper())
        assert page.locator("#verdict .answer").inner_text().split("\n") == [
            report["verdict"]["text"],
            report["reading"],
        ]
        for chemical in {rating["chemical"] for rating in report["ratings"]}:
            expect(page.locator(".matrix tbody th:visible", has_text=chemical).first).to_be_visible()
    page.click("[data-set-units=inch]")
    assert "158 °F" in page.locator("#verdict .answer").inner_text()
    page.get_by_label("Chemical or fluid").fill("unobtainium")
    expect(page.locator("#verdict")).to_contain_text("No source rates this name")


def test_what_a_backing_is_chosen_by_is_in_view_on_a_phone(page):
    page.set_viewport_size(PHONE)
    page.goto("backings.html?text=Linatex")
    for name in ("Static friction", "Works at", "Oil resistance"):
        box = page.get_by_role("columnheader", name=name).bounding_box()
        assert box["x"] + box["width"] <= PHONE["width"] - 16, name


def test_a_stock_length_names_its_makers_and_the_catalogs_page(page):
    page.goto("stock-lengths.html#AT5")
    page.locator("tr:target a").click()
    page.get_by_label("Length from").fill("776")
    row = page.locator(".lengths tbody tr:visible").first
    expect(row).to_contain_text(re.compile("780.*156.*Mulco"))
    row.get_by_text("Mulco").click()
    expect(page.get_by_role("dialog", name="Origin of the figure")).to_contain_text(re.compile(r"catalog page \d+"))


def test_the_feed_pages_snippets_run_and_agree(page, built, monkeypatch):
    page.goto("feed.html")
    code = {one.get_attribute("data-language"): one.inner_text() for one in page.locator(".snippets pre").all()}
    monkeypatch.chdir(built)
    exec(code["python"], names := {})
    with closing(sqlite3.connect(built / "feed" / "v1" / "beltbook.sqlite")) as database:
        rows = [row[:3] for row in database.execute(code["sql"])]
    logged = "const rows = [], console = { log: (...row) => rows.push(row) };"
    in_script = page.evaluate(f"async () => {{ {logged} {code['javascript']} return rows; }}")
    assert ("misumi-2025", None, 926) in rows
    assert sorted(map(str, rows)) == sorted(str((one, cord, size and float(size))) for one, cord, size in in_script)
    assert list(names["found"]["source"]) == [row[0] for row in rows]
    assert json.loads(code["json"])["widths"][0]["allowable_tension_n"]["table"]


def test_the_site_carries_the_notices_of_what_it_ships(built):
    assert "does not cover the makers’ figures" in (built / "notices.html").read_text("utf-8")
    wording = {path.stem: path.read_text("utf-8") for path in (built / "licences").iterdir()}
    expected = {
        "brython": "Redistributions in binary form",
        "python": "Python Software Foundation",
        "mkdocs-material": "Permission is hereby granted",
        "bundled": "Oliver Nightingale",
        "icons": "TERMS AND CONDITIONS",
        "stix": "SIL Open Font License",
    }
    assert [name for name, words in expected.items() if words not in wording[name]] == []


def test_tables_are_readable_without_javascript(new_page, catalog):
    page = new_page(java_script_enabled=False)
    page.goto("finder.html")
    assert page.locator("#belts tbody tr:visible").count() == len(catalog.belts)
    assert not page.locator("#facets").is_visible()
    page.goto("forms/T10.html")
    expect(page.locator(".makers")).to_contain_text("1670")


def test_the_menu_opens_by_keyboard_on_a_phone(new_page):
    page = new_page(viewport={"width": 390, "height": 800})
    page.goto("sources.html")
    page.locator("header [for=__drawer]").press("Enter")
    expect(page.locator(".md-nav--primary").get_by_role("link", name="Find", exact=True)).to_be_in_viewport()


def test_pages_work_from_disk(browser, built):
    page = browser.new_page()
    page.goto((built / "forms.html").as_uri())
    page.get_by_role("article").get_by_role("link", name="T10", exact=True).click()
    page.locator(".makers .f", has_text="1670").first.click()
    expect(page.get_by_role("dialog", name="Origin of the figure")).to_contain_text("Gates Mectrol 2005")
    page.close()
