"""The tool pages beyond their first answer: dragging, addresses, units, refusals and lists."""

import csv
import io
import json
import math
import re

import pytest
from playwright.sync_api import expect
from support.accessibility import flaws
from support.browsing import PHONE, PLANTED, in_address, settle, show_on

# Three equal pulleys on a triangle of 300, 400 and 500 mm: the belt is its sides and one pulley's 20 teeth.
TRIANGLE = "form=T10&size1=20&x1=0&y1=0&size2=20&x2=400&y2=0&size3=20&x3=400&y3=300"


def field(page, name):
    return page.locator(f"#field-{name}")


def fill(page, **values):
    for name, text in values.items():
        field(page, name).fill(text)
    page.keyboard.press("Enter")
    settle(page)


def length(page):
    settle(page)
    return float(re.search(r"Pitch length ([\d.]+) mm", page.inner_text("#status"))[1])


def round_triangle(x, y):
    return pytest.approx(400 + math.hypot(x - 400, y) + math.hypot(x, y) + 200, abs=0.01)


def drag(page, pulley, right_mm, up_mm):
    scale = page.evaluate("document.querySelector('.drawing svg').getScreenCTM().a")
    box = page.locator(f"#pulley-{pulley} circle").first.bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + right_mm * scale, y - up_mm * scale, steps=4)
    page.mouse.up()
    settle(page)


def test_a_layout_follows_its_pulleys_and_is_handed_out(page_for, run, tmp_path):
    page = page_for("layout")
    page.goto(f"layout.html?{TRIANGLE}")
    assert length(page) == round_triangle(400, 300)
    drag(page, 2, -200, -100)
    assert (in_address(page)["x3"], in_address(page)["y3"]) == ("200 mm", "200 mm")
    assert length(page) == round_triangle(200, 200)
    for key in ("Shift+ArrowUp", "ArrowLeft", "ArrowLeft"):
        page.keyboard.press(key)
    assert length(page) == round_triangle(198, 210)
    expect(page.locator("#pulley-2")).to_be_focused()
    assert flaws(page) == []

    with page.expect_download() as download:
        page.get_by_role("button", name="Download layout file").click()
    download.value.save_as(path := tmp_path / "layout.toml")
    assert json.loads(run("layout", path, "--json").stdout)["length_mm"] == round_triangle(198, 210)

    fill(page, x3="20", y3="10")
    expect(page.locator("#status")).to_contain_text("cannot run")
    expect(page.locator(".drawing .pulley")).to_have_count(3)
    fill(page, x3="200", y3="far")
    expect(field(page, "y3")).to_have_attribute("aria-invalid", "true")
    expect(page.locator("#answer[inert] .drawing")).to_be_visible()

    page.get_by_role("button", name="Remove pulley 3").click()
    assert length(page) == 1000
    page.get_by_role("button", name="Add a pulley").click()
    assert length(page) == round_triangle(200, 160)
    field(page, "kind3").select_option("inside idler")
    field(page, "movable").select_option("3")
    fill(page, size3="60", belt_teeth="120")
    assert length(page) == 1200
    show_on(page, PHONE)
    assert flaws(page) == []


def test_geometry_takes_a_drag_a_ratio_one_pulley_and_inches(page_for):
    page = page_for("geometry")
    page.goto("geometry.html?form=T10&driver=20&driven=20&center=300+mm")
    settle(page)
    drag(page, 1, 50, 0)
    expect(page.locator("#status")).to_contain_text(re.compile("Centres 350 mm .* 90 teeth"))
    page.keyboard.press("ArrowRight")
    settle(page)
    expect(page.locator("#status")).to_contain_text(re.compile("Centres 355 mm .* 91 teeth"))

    page.click("[data-set-units=inch]")
    settle(page)
    expect(page.locator("#status")).to_contain_text("Centres 13.976 in")
    expect(field(page, "center")).to_have_value("355 mm")
    fill(page, form="XL", ratio="3:1", center="6")
    assert in_address(page) == {"form": "XL", "ratio": "3:1", "center": "6 in"}
    row = page.locator("#answer tbody tr").nth(1)
    row.locator("input").check()
    settle(page)
    expect(page.locator("#pulley-1")).to_contain_text(f"{row.locator('th').inner_text().split()[-1]} teeth")

    page.click("[data-set-units=metric]")
    fill(page, form="GT2", driver="20")
    expect(page.locator("#status")).to_contain_text("12.224 mm outside")
    fill(page, form="<img id=planted src=x>")
    expect(page.locator("#status .error")).to_be_visible()
    expect(page.locator("#planted")).to_have_count(0)


def test_the_belt_page_tells_doubts_refusals_ratings_and_near_lengths(new_page, built):
    page = new_page(base_url=built.as_uri() + "/")  # It also runs from disk.

    def typed(marking):
        page.fill("#marking", marking)
        page.keyboard.press("Enter")
        settle(page)

    page.goto("belt.html?marking=25+t10/1080")
    settle(page)
    page.get_by_text("How strong they are").click()
    page.locator("#ratings .f", has_text="1670").first.click()  # Gates Mectrol prints 1670 N/25 mm.
    expect(page.get_by_role("dialog", name="Origin of the figure")).to_contain_text("Gates Mectrol 2005")
    for marking, said in [("HDT5", "HTD5"), ("HTD5 of 277 mm", "275 mm (55 teeth) and 280 mm (56 teeth)")]:
        typed(marking)
        expect(page.locator("#status .error")).to_contain_text(said)
        expect(page.locator("#answer[inert]")).to_contain_text("1080")
    typed("S5M150")
    expect(page.locator("#answer .notice").first).to_contain_text("30 teeth")
    typed("220T, 8mm Pitch, 14mm Wide")
    expect(page.locator("#answer .offers").first).to_contain_text("1760")
    typed("25 T5/1005")
    shorter, closer = re.search(r"(\d+) mm .*move about ([\d.]+) mm closer", page.inner_text("#answer")).groups()
    assert float(closer) == (1005 - int(shorter)) / 2
    typed(f"HTD 5M {PLANTED}")
    expect(page.locator("#planted")).to_have_count(0)
    page.get_by_role("link", name="600 H 200").click()
    settle(page)
    assert in_address(page) == {"marking": "600 H 200"}
    expect(page.locator("#status")).to_contain_text("120 teeth")


def test_a_pasted_list_loses_no_line_and_its_text_stays_text(new_page):
    page = new_page(viewport=PHONE)
    page.goto("parts-list.html")
    page.fill("#lines", f"A1\t25 T10/1080\n=1+1\n{PLANTED}\nA2\t600 H 200")
    settle(page)
    rows = page.locator(".parts-list tbody tr")
    expect(rows).to_have_text([re.compile(one) for one in ("108 teeth", "not a belt", "planted", "120 teeth")])
    expect(page.locator("#planted")).to_have_count(0)
    assert in_address(page) == {}
    assert flaws(page) == []
    with page.expect_download() as download:
        page.get_by_role("button", name="Download as CSV").click()
    table = list(csv.DictReader(io.StringIO(download.value.path().read_text("utf-8-sig"))))
    assert [(row["Text"], row["Teeth"]) for row in table[1:]] == [
        ("'=1+1", ""),
        (PLANTED, ""),
        ("A2\t600 H 200", "120"),
    ]
