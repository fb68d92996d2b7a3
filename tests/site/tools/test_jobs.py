"""A visitor's five jobs, from the home page to the answer, on a desktop and on a phone."""

import math
import re

import pytest
from playwright.sync_api import expect
from support.accessibility import flaws
from support.browsing import DESKTOP, PHONE, settle, show_on

MOST_ACTIONS = 3
SCREENS = {"desktop": DESKTOP, "phone": PHONE}


class Visitor:
    """Takes each step on both screens, and counts on each what is done besides typing. Scrolling counts too."""

    def __init__(self, page):
        self.page, self.fetched = page, []
        self.actions, self.scrolled = dict.fromkeys(SCREENS, 0), dict.fromkeys(SCREENS, 0)
        page.on("request", lambda request: self.fetched.append(request.url.partition("/python/")[2]))
        page.goto("index.html")

    def screens(self, only=None):
        """Show the page on each screen in turn, where that screen last had it. The one that is showing comes first."""
        for name in [only] if only else sorted(SCREENS, key=lambda name: SCREENS[name] != self.page.viewport_size):
            show_on(self.page, SCREENS[name])
            self.page.evaluate("(top) => scrollTo(0, top)", self.scrolled[name])
            yield name
            self.scrolled[name] = self.page.evaluate("scrollY")

    def reach(self, target, screen):
        box = target.evaluate("(one) => one.getBoundingClientRect().toJSON()")
        if not 0 <= box["y"] <= SCREENS[screen]["height"] - box["height"]:
            self.actions[screen] += 1
            target.evaluate("(one) => one.scrollIntoView({ block: 'center' })")
        return target

    def follow(self, name):
        link = self.page.get_by_role("link", name=name).first
        for screen in self.screens():
            self.reach(link, screen).click(trial=True)
            self.actions[screen] += 1
        link.click()
        self.page.wait_for_load_state()
        self.scrolled = dict.fromkeys(SCREENS, 0)

    def press(self, name, only=None):
        button = self.page.get_by_role("button", name=name).first
        for screen in self.screens(only):
            self.reach(button, screen).click()
            self.actions[screen] += 1

    def type(self, **values):
        fields = {self.page.locator(f"#field-{name}, input#{name}"): text for name, text in values.items()}
        for _ in self.screens():
            for field in fields:
                field.focus()
        for field, text in fields.items():
            field.fill(text)
        settle(self.page)

    def reads(self, selector, pattern, only=None):
        found = self.page.locator(selector).first
        expect(found).to_contain_text(re.compile(pattern))
        for screen in self.screens(only):
            expect(self.reach(found, screen)).to_be_in_viewport(ratio=0.9)
        return re.search(pattern, found.text_content())


@pytest.fixture
def visitor(request, page_for):
    visitor = Visitor(page_for(request.param))
    yield visitor
    for screen in visitor.screens():
        assert visitor.actions[screen] <= MOST_ACTIONS, screen
        assert flaws(visitor.page) == [], screen


def job(name):
    """Which tab the visitor takes: later tests find the job's Python running in it."""
    return pytest.mark.parametrize("visitor", [name], indirect=True)


@job("marking")
def test_order_a_marked_belt(visitor):
    assert not any(visitor.fetched), "the home page loads no Python until the box is used"
    visitor.type(marking="32 at10/2500")
    visitor.reads("#status", "AT10 .*32 mm wide, 2500 mm long \\(250 teeth\\)")
    visitor.reads(".order", "AT10 timing belt, polyurethane.*loop, 32 mm wide, 2500 mm long")
    assert not any(visitor.actions.values()), "the first order description is in the first screen"
    visitor.press(re.compile("^Cop(y|ied)$"))
    copied = visitor.page.evaluate("navigator.clipboard.readText()")
    assert copied == visitor.page.locator(".order > span").first.text_content()
    assert not [name for name in visitor.fetched if re.search("calculator|rating_grids|belts/(?!AT10)", name)]


@job("identify")
def test_identify_a_measured_belt(visitor):
    visitor.follow("The marking is gone")
    visitor.type(pitch="9.5", teeth="64", width="19")
    visitor.reads(".offers a", "240 ?L ?075")  # 64 teeth of 3/8 in are 24 in, and 19 mm is 3/4 in.


@job("geometry")
def test_find_a_centre_distance(visitor):
    visitor.follow("Find a centre distance")
    visitor.type(form="T5", driver="20", driven="60", center="200")
    centres, teeth = map(float, visitor.reads("#status", r"Centres ([\d.]+) mm .* of (\d+) teeth").groups())
    lean = math.asin((60 - 20) * 5 / math.tau / centres)
    assert 2 * centres * math.cos(lean) + 5 * 40 + lean * 40 * 5 / math.pi == pytest.approx(teeth * 5, abs=0.01)
    assert abs(centres - 200) < 5


@job("tension")
def test_get_a_frequency(visitor):
    visitor.follow("Set or check the tension")
    visitor.type(belt="50 T10", span="400", tension="500")
    low, high = map(float, visitor.reads("#status", r"frequency ([\d.]+) to ([\d.]+) Hz").groups())
    hertz = math.sqrt(500 / (4.3 * 0.05)) / (2 * 0.4)  # Gates Mectrol prints 0.043 kg/m for each cm of width.
    assert low <= round(hertz, 2) <= high
    expect(visitor.page.locator("#answer table")).to_contain_text(f"{hertz:.2f}")


@job("calculator")
def test_size_a_drive(visitor):
    page = visitor.page
    visitor.follow("Size a drive")
    visitor.type(power="1.1", rpm="1450", ratio="2", center_distance="300")
    visitor.reads("#glance", "Order 1 × .*\n.*% used", only="phone")
    visitor.press("Details", only="phone")
    visitor.reads(".card .order", "^1 × .*timing belt")
    teeth = visitor.reads(".card .facts", r"driver (\d+) teeth.*driven (\d+) teeth.*Tension.* Hz").groups()
    assert int(teeth[1]) / int(teeth[0]) == pytest.approx(2, rel=0.03)
    assert page.locator(".recommended tbody tr").count() >= 3
