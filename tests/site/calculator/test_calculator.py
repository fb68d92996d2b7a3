"""The calculator as a designer uses it, in Chromium. Expected figures are those that the catalogs' examples print."""

import json
import re
from urllib.parse import parse_qsl, urlencode

import pytest
from playwright.sync_api import expect
from support.accessibility import flaws
from support.browsing import DESKTOP, PHONE, PLANTED, in_address, settle, show_on

from beltbook.catalog import Catalog
from beltbook.site.calculator import starts
from beltbook.site.publishing.build import build

# The conveying example of Gates Mectrol: two H belts of 1.5 in and 1366 teeth, at 460.8 lbf.
BOXES = {
    "kind": "conveyor",
    "load": "840 lb",
    "belts": "2",
    "center_distance": "28 ft",
    "pulley_diameter": "3.5 in",
    "speed": "120 ft/min",
    "incline": "15 deg",
    "friction": "0.3",
    "neglect_belt_mass": "true",
}
H_STEEL = "gates-mectrol-2005/linear/H/steel/joined"
FOLLOW = """(query) => {
  for (const one of document.querySelectorAll("#answer [open] > summary, #unfold[aria-expanded=true]")) one.click();
  Beltbook.setUnits("metric");
  history.pushState(null, "", `?${query}`);
  dispatchEvent(new PopStateEvent("popstate"));
  scrollTo(0, 0);
}"""
OVERTAKE = """() => {
  document.querySelector("#filters [name=check]").dispatchEvent(new Event("input", { bubbles: true }));
  Beltbook.setUnits("inch");
}"""


@pytest.fixture
def page(page_for):
    page = page_for("calculator")
    if "calculator.html" not in page.url:
        page.goto("calculator.html?section=H")
    show_on(page, DESKTOP)
    return page


def visit(page, duty=BOXES, **more):
    """Go to another duty's address, as the browser's back button does."""
    page.evaluate(FOLLOW, urlencode({**duty, **more}))
    settle(page)


def field(page, key):
    return page.locator(f"#field-{key}")


def unit(page, key):
    return page.locator(f"[data-key={key}] .unit")


def fact(page, label):
    return page.locator(f"#answer dt:text-is('{label}') + dd")


def order(page):
    return page.locator(".card .order > span")


def unfold(page, part):
    page.click(f"#{part}-summary")
    expect(page.locator(f"#{part} table").first).to_be_visible(timeout=60_000)
    settle(page)


def test_the_catalogs_example_typed_into_an_empty_form_gives_its_belt(page):
    visit(page, {"section": "H"})
    page.click("[data-set-units=inch]")
    page.locator("#duty").get_by_role("button", name="Clear").click()
    field(page, "load").fill("840")
    field(page, "friction").fill("0,3")
    field(page, "speed").fill("120")
    field(page, "center_distance").fill("28")
    unit(page, "center_distance").select_option("ft")
    field(page, "incline").fill("15")
    field(page, "pulley_diameter").fill('3 1/2"')
    field(page, "belts").fill("2")
    page.get_by_role("button", name="more conditions").click()
    field(page, "neglect_belt_mass").select_option("yes")
    settle(page)
    unfold(page, "candidates")
    page.locator("tr", has=page.locator(f"[value='{H_STEEL}']")).locator("td").first.click()
    settle(page)
    expect(order(page)).to_contain_text(re.compile(r"^2 × .* H 150.*\(1.5 in\) wide.*1366 teeth"))
    expect(fact(page, "Loads")).to_contain_text("461 lbf")
    expect(page.locator(".layout")).to_contain_text(re.compile("336 in between centres.*22 teeth"))

    unfold(page, "working")
    cords = page.locator(".working tr", has_text="Allowable cord tension")
    expect(cords).to_contain_text("245 lbf/in")
    cords.locator(".f").click()
    expect(page.get_by_role("dialog", name="Origin of the figure")).to_contain_text("Gates Mectrol 2005")
    page.keyboard.press("Escape")


@pytest.mark.parametrize("kind", ["conveyor", "linear", "drive"])
def test_the_recommendation_and_every_value_are_in_the_first_screen(page, kind):
    visit(page, {"kind": kind})
    expect(order(page)).to_contain_text(re.compile(r"^\d+ × .*timing belt"))
    expect(fact(page, "Margin")).to_contain_text("% used")
    expect(fact(page, "Tension")).to_contain_text("Hz")
    fields = [field(page, key) for key in starts.example(kind) if key != "kind"]
    for part in (order(page), fact(page, "Margin"), fact(page, "Tension"), *fields):
        expect(part).to_be_in_viewport(ratio=1)


def test_an_examples_answer_is_there_before_the_worker_and_is_dimmed_by_typing(page, browser, site_url):
    visit(page, {"kind": "drive"})
    with browser.new_context() as context:
        context.route("**/python/interpreter.js", lambda route: None)
        early = context.new_page()
        early.goto(site_url + "calculator.html?kind=drive", wait_until="domcontentloaded")
        expect(early.locator(".card")).to_have_text(page.locator(".card").text_content())
        field(early, "power").fill("20")
        expect(early.locator("#answer")).to_have_css("opacity", "0.55")


def test_superseded_editions_are_sized_only_on_request(page):
    visit(page, section="H")
    unfold(page, "candidates")
    older = page.locator(".ranking .flag", has_text="superseded")
    expect(older).to_have_count(0)
    page.get_by_label("older editions").check()
    settle(page)
    expect(older.first).to_be_visible()
    visit(page, section="H", pick="mectrol/linear/H/steel/joined")
    expect(page.locator(".card")).to_contain_text("Superseded")


def test_the_link_of_a_tooth_forms_page_opens_a_current_belt(page):
    visit(page, {"section": "AT10"})
    expect(page.locator("#status")).to_contain_text(re.compile("^Order .*AT ?10"))
    expect(page.locator(".card")).not_to_contain_text("Superseded")


def test_a_worked_example_opens_with_its_belt(page, page_for):
    example = page_for(None)
    example.goto("methods/examples/gates-mectrol-2005-conveyor.html")
    link = example.get_by_role("link", name="Open in the calculator").evaluate("(one) => one.href")
    address, _, query = link.partition("?")
    assert page.url.startswith(address)
    visit(page, dict(parse_qsl(query)))
    expect(page.get_by_role("region", name="The belt to order")).to_contain_text("H 150")


def test_the_link_brings_back_the_duty_the_filters_and_the_picked_belt(page, new_page, built):
    visit(page, name="Boxes & crates #2, 50% ü", section="T10", load="100 lb")
    field(page, "load").fill("200")
    page.locator(".recommended [type=radio]").nth(1).check()
    settle(page)
    page.get_by_role("button", name="Copy link").click()
    expect(page.get_by_role("button", name="Copied")).to_be_visible()
    link = page.evaluate("navigator.clipboard.readText()")
    assert link == page.evaluate("location.href")
    assert in_address(page)["load"] == "200 lb"

    other = new_page(base_url=built.as_uri() + "/")  # It also runs from disk.
    other.goto(link[link.index("calculator.html") :])
    settle(other)
    assert other.locator(".card").text_content() == page.locator(".card").text_content()
    expect(other.locator(".recommended [type=radio]").nth(1)).to_be_checked()
    expect(field(other, "name")).to_have_value("Boxes & crates #2, 50% ü")
    expect(other.locator("#ignored")).to_be_hidden()
    assert other.evaluate("typeof __BRYTHON__") == "undefined"


def test_the_duty_file_and_the_sheet_are_those_of_what_was_just_typed(page, run, tmp_path):
    visit(page, name=PLANTED, load="100 lb", section="H", pick=H_STEEL)
    field(page, "load").fill("840")
    with page.expect_download() as download:
        page.get_by_role("button", name="Download duty").click()
    download.value.save_as(path := tmp_path / download.value.suggested_filename)
    assert path.read_text("utf-8").startswith(f"# beltbook select {path.name} --section H\n")
    selection = json.loads(run("select", path, "--section", "H", "--json").stdout)
    assert selection["duty"]["name"] == PLANTED
    assert next(belt for belt in selection["candidates"] if belt["belt_id"] == H_STEEL)["width_mm"] == 38.1

    with page.expect_popup() as popup:
        page.get_by_role("button", name="Print sheet").click()
    with popup.value as sheet:
        expect(sheet.locator("h2 + svg")).to_contain_text("22 teeth", timeout=60_000)
        expect(sheet.locator("h1")).to_have_text(PLANTED)
        expect(sheet.locator(".design").first).to_contain_text("38.1 mm")
        expect(sheet.locator("tr.step", has_text="Tight-side tension")).to_contain_text("2562")  # 576 lbf
        link = sheet.get_by_role("link", name="Open in the calculator")
        expect(link).to_have_attribute("href", page.evaluate("location.href"))


def test_a_slip_is_told_at_its_field_and_leaves_the_last_result_dimmed(page):
    visit(page, section="H")
    last = order(page).text_content()
    for key, text, words in [
        ("load", "12 mm", "measures length"),
        ("center_distance", "0.1", "the pulleys would overlap"),
        ("speed", "", "Missing"),
        ("belts", "1.5", "not a whole number"),
    ]:
        before = field(page, key).input_value()
        field(page, key).fill(text)
        field(page, key).press("Enter")
        settle(page)
        expect(field(page, key)).to_have_attribute("aria-invalid", "true")
        expect(field(page, key)).to_have_accessible_description(re.compile(words, re.IGNORECASE))
        expect(order(page)).to_have_text(last)
        expect(page.locator("#answer[inert]")).to_have_css("opacity", "0.4")
        field(page, key).fill(before)
    settle(page)
    expect(page.locator("[aria-invalid=true], #answer[inert]")).to_have_count(0)


def test_required_fields_are_marked_and_one_alternative_replaces_the_other(page):
    def required():
        return page.locator("[aria-required=true]").evaluate_all("all => all.map((one) => one.id.slice(6))")

    visit(page, section="H", vacuum="20 kPa")
    assert sorted(required()) == ["center_distance", "load", "pulley_diameter", "speed"]
    expect(page.locator(".required:visible")).to_have_count(4)
    expect(page.locator("#field-vacuum_area-error")).to_be_visible()
    page.locator("#status").get_by_role("button", name="vacuum area").click()
    page.keyboard.type("50 cm2")
    field(page, "pulley_teeth").fill("30")
    settle(page)
    expect(field(page, "pulley_diameter")).to_have_value("")
    expect(fact(page, "Pulleys")).to_contain_text("30 teeth")
    assert "pulley_teeth" in required()


def test_a_dead_end_offers_its_remedy_as_a_button_and_its_reasons(page):
    visit(page, section="XH", pulley_diameter="40 mm")
    expect(page.locator("#status")).to_contain_text("No belt fits")
    unfold(page, "rejections")
    expect(page.locator(".rejections")).to_contain_text("18")  # Gates Mectrol's fewest teeth for XH.
    page.get_by_role("button", name="Use pulley diameter").click()
    settle(page)
    expect(order(page)).to_contain_text("XH")
    assert float(field(page, "pulley_diameter").input_value()) > 17 * 22.225 / 3.1416


def test_a_given_belt_is_checked(page):
    visit(page, source="gates-mectrol-2005")
    page.get_by_label("check a belt").fill("H 150")
    settle(page)
    expect(page.locator("#status")).to_contain_text("H 150 passes")
    assert in_address(page)["check"] == "H 150"
    visit(page, source="gates-mectrol-2005", check="H 100")
    expect(page.locator("#status")).to_contain_text(re.compile("H 100 fails.*38.1 mm wide"))
    expect(page.locator(".card .bar.over").first).to_be_visible()
    assert flaws(page) == []


def test_the_unit_switch_converts_form_and_results_but_not_the_duty(page):
    visit(page, section="H", pick=H_STEEL, load="381 kg")
    page.click("[data-set-units=inch]")
    settle(page)
    expect(field(page, "load")).to_have_value("839.96")  # 381 / 0.45359237
    expect(unit(page, "load")).to_have_value("lb")
    expect(unit(page, "acceleration")).to_have_value("ft/s2")
    expect(fact(page, "Centres")).to_contain_text("336 in")
    field(page, "incline").fill("14")
    assert in_address(page)["load"] == "381 kg"

    page.click("[data-set-units=metric]")
    settle(page)
    expect(field(page, "load")).to_have_value("381")
    expect(field(page, "center_distance")).to_have_value("8534.4")
    expect(fact(page, "Centres")).to_contain_text("8534.4 mm")
    field(page, "center_distance").fill("8000")
    assert in_address(page)["center_distance"] == "8000 mm"


def test_an_answer_that_overtakes_the_pause_in_typing_is_not_worked_out_again(page):
    visit(page, section="H")
    page.evaluate(OVERTAKE)
    settle(page)
    card = page.locator(".card").element_handle()
    page.wait_for_timeout(700)  # The page's longest pause.
    settle(page)
    assert card.evaluate("(one) => one.isConnected")


def test_it_is_used_by_keyboard_alone(page):
    visit(page, {"kind": "conveyor", "cord": "steel"})
    page.get_by_role("radio", name="Conveyor").press("ArrowRight")
    expect(field(page, "name")).to_have_value(starts.example("linear")["name"])
    page.keyboard.press("Tab")
    expect(field(page, "load")).to_be_focused()
    page.keyboard.type("12\n")
    settle(page)
    expect(field(page, "load")).to_be_focused()
    expect(page.locator(".layout")).to_contain_text("12 kg")

    page.get_by_role("button", name="Download duty").focus()
    for key in ("Tab", "Tab", "ArrowDown"):
        page.keyboard.press(key)
    settle(page)
    expect(page.locator(".card h2")).to_be_visible()
    expect(page.locator(".recommended tr:nth-child(2) input:checked")).to_be_focused()


@pytest.mark.parametrize("key", ["load", "shock", "section", "check"])
def test_text_from_the_address_stays_text(page, key):
    visit(page, **{key: "<img id=planted src=x>", "name": PLANTED, "pick": PLANTED, PLANTED: "1"})
    expect(page.locator("#status")).to_contain_text("<img id=planted src=x>")
    expect(page.locator("#ignored")).to_contain_text(PLANTED)
    expect(page.locator("#planted")).to_have_count(0)


def test_a_link_is_never_read_as_another_duty_in_silence(page):
    visit(page, section="H", load="840", travel="1 m")
    expect(page.locator("#field-load-error")).to_contain_text("has no unit")
    expect(page.locator("#ignored")).to_contain_text("travel = 1 m")
    unit(page, "load").select_option("lb")
    settle(page)
    expect(page.locator(".layout")).to_contain_text("381 kg")


@pytest.mark.parametrize("screen", [DESKTOP, PHONE], ids=["desktop", "phone"])
def test_results_and_errors_fit_the_screen_and_pass_axe(page, screen):
    show_on(page, screen)
    visit(page, section="T10", load="100 lb")
    expect(order(page)).to_be_in_viewport(ratio=1)
    for part in ("working", "candidates", "rejections"):
        unfold(page, part)
    page.click("#unfold")
    for kind in (".recommended", ".ranking"):
        assert page.locator(f"{kind} tbody tr").first.bounding_box()["width"] <= screen["width"]
    assert flaws(page) == []
    field(page, "load").fill("heavy")
    settle(page)
    assert flaws(page) == []


def test_a_conveyor_is_sent_neither_the_tables_of_drives_nor_superseded_belts(catalog, built):
    text = (built / "python/bundles/conveyor.js").read_text("utf-8")
    sent = {tuple(name.split("/")[:2]) for name in json.loads(text[text.index("{") : text.rindex("}") + 1])}
    assert ("gates-mectrol-2005", "belts") in sent
    assert not [one for one in sent if one[1] == "rating_grids" or one == ("mectrol", "belts")]


def test_a_runtime_that_does_not_arrive_is_reported(browser, site_url):
    with browser.new_context() as context:
        context.route("**/python/heads.js", lambda route: route.abort())
        page = context.new_page()
        page.goto(site_url + "calculator.html")
        expect(page.locator("#answer")).to_contain_text("python/heads.js could not be loaded", timeout=30_000)


def test_a_source_of_ones_own_is_sized_and_its_text_stays_text(catalog, tmp_path, monkeypatch, serve, new_page):
    own = json.loads(json.dumps(catalog.sources["gates-mectrol-2005"]).replace("gates-mectrol-2005", "acme"))
    own["source"] |= {"name": PLANTED, "maker": PLANTED, "rating_basis": PLANTED}
    own["belts"] = [belt for belt in own["belts"] if belt["id"] == "acme/linear/H/steel/joined"]
    rating = own["belts"][0]["allowable_tension_n_per_mm"]
    rating |= {"value": rating["value"] / 2, "printed": PLANTED}
    build(Catalog([own]), tmp_path / "public")

    page = new_page(base_url=serve(tmp_path / "public"))
    page.goto("calculator.html?" + urlencode({**BOXES, "pick": "acme/linear/H/steel/joined"}))
    settle(page)
    # At half the rating the two belts need 4.7 in, not the example's 2.35, and the next width is 3 in.
    expect(order(page)).to_contain_text("76.2 mm")
    for part in ("candidates", "working"):
        unfold(page, part)
        expect(page.locator(f"#{part}")).to_contain_text(PLANTED)
    expect(page.locator("#planted")).to_have_count(0)
    page.goto("methods/mectrol.html")
    expect(page.locator("article")).to_contain_text(PLANTED)
    expect(page.locator("#planted")).to_have_count(0)
