"""What axe-core finds serious in a page."""

from functools import cache

# Only rules that are not run, or whose findings are not serious, need styles and media fetched beforehand.
_SERIOUS = """async (part) => (await axe.run(part, { resultTypes: ["violations"], preload: false })).violations
  .filter(({ impact }) => impact === "serious" || impact === "critical")
  .map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 200)} ${nodes[0].failureSummary}`)"""


@cache
def _axe():
    from axe_playwright_python.sync_playwright import Axe

    return Axe().axe_script


def violations(page, part):
    if page.evaluate("typeof axe") == "undefined":
        page.evaluate(_axe())
    return page.evaluate(_SERIOUS, part)


def overflow(page):
    return ["it scrolls sideways"] * page.evaluate("document.documentElement.scrollWidth > innerWidth")


def flaws(page):
    """Those of the page's article as it stands."""
    return violations(page, "article") + overflow(page)
