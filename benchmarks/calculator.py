"""The waits of the calculator and the marking box in Chromium, beside the release's: `python benchmarks/calculator.py`.

Cold is from the request for the page, on loopback and in a fresh profile, to its first result. A change is from a new
figure and Enter to the new result, every belt sized again. The marking box's first use is from its first keystroke on
a loaded home page. Exits with 1 if a target is missed.
"""

import os
import shutil
import statistics
import sys
import tempfile
import threading
from pathlib import Path
from typing import NamedTuple

from playwright.sync_api import Browser, sync_playwright
from released import side_by_side

from beltbook.site.publishing.server import local_server

VISITS, CHANGES = 3, 5
MAX_CHANGE_RATIO = 1.5
MAX_DRIVE_COLD_RATIO = 2
MAX_DRIVE_CHANGE_SECONDS = 1.5
MAX_FIRST_MARKING_SECONDS = 2
MAX_FREEZE_SECONDS = 0.2
MARKINGS = ("32 AT10/2500", "600 H 200", "HTD 1200-8M-30", "25 T10/1080", "16 T5/630", "920-8MGT-30")

# Only the pages that are timed are built, so their links to the others must be let pass.
BUILD = """
import logging, sys
from pathlib import Path
from mkdocs.commands.build import build as build_pages
from mkdocs.config import load_config
from beltbook import catalog, site
from beltbook.site import contents
wanted = ("assets", "worker", "calculator", "home", "tool_pages")
contents.BUILDERS = [one for one in contents.BUILDERS if one.__module__.endswith(wanted)]
folder = Path(sys.argv[1])
sys.modules[site.build.__module__].generate(catalog.load(), folder / "docs")
logging.disable(logging.WARNING)
settings = {"docs_dir": str(folder / "docs"), "site_dir": str(folder / "public"), "strict": False}
build_pages(load_config(str(Path(site.__file__).with_name("mkdocs.yml")), **settings))
"""
WATCH = """
self.longestTask = 0;
new PerformanceObserver((list) => list.getEntries().forEach(({ duration }) => {
  longestTask = Math.max(longestTask, duration / 1000);
})).observe({ type: "longtask" });
self.when = (selector) => new Promise((resolve) => {
  const look = () => document.querySelector(selector) && resolve(performance.now() / 1000);
  new MutationObserver(look).observe(document, { subtree: true, childList: true, attributeFilter: ["aria-busy"] });
});
self.answered = () => when("#results[aria-busy=false] :is(#picked, .order)");
self.firstAnswer = answered();
"""
TYPE = """async ([id, text]) => {
  const [input, start, done] = [document.getElementById(id), performance.now() / 1000, answered()];
  const read = when("#status b");
  input.focus();
  input.value = text ?? (input.value * 1.02).toFixed(3);
  input.dispatchEvent(new Event("input", { bubbles: true }));
  input.form.requestSubmit();
  return [(await read) - start, (await done) - start];
}"""


class Waits(NamedTuple):
    """Seconds. For the marking box `first` is to its reading of the marking, and `cold` to what to order."""

    first: float
    cold: float
    change: float
    longest_task: float


def size(browser: Browser, address: str, kind: str) -> Waits:
    """One visit to the calculator's example of a kind."""
    with browser.new_context() as context:
        page = context.new_page()
        page.add_init_script(WATCH)
        page.goto(f"{address}/calculator.html?kind={kind}")
        cold, field = page.evaluate("firstAnswer"), "field-power" if kind == "drive" else "field-load"
        changes = [page.evaluate(TYPE, [field, None])[1] for _ in range(CHANGES)]
        return Waits(cold, cold, statistics.median(changes), page.evaluate("longestTask"))


def read_markings(browser: Browser, address: str) -> Waits:
    """One visit to the home page. Each later marking is of another tooth form, whose records must be fetched."""
    with browser.new_context() as context:
        page = context.new_page()
        page.add_init_script(WATCH)
        page.goto(f"{address}/index.html")
        first, *later = [page.evaluate(TYPE, ["marking", marking]) for marking in MARKINGS]
        return Waits(*first, statistics.median(whole for _, whole in later), page.evaluate("longestTask"))


def measure(browser: Browser, before: str, now: str) -> dict[str, Waits]:
    """The medians of each page. The visits take turns, so that all meet the same machine."""
    visits = {
        "released conveyor": lambda: size(browser, before, "conveyor"),
        "conveyor": lambda: size(browser, now, "conveyor"),
        "released linear": lambda: size(browser, before, "linear"),
        "linear": lambda: size(browser, now, "linear"),
        "drive": lambda: size(browser, now, "drive"),
        "marking": lambda: read_markings(browser, now),
    }
    rounds = [{name: visit() for name, visit in visits.items()} for _ in range(VISITS)]
    return {name: Waits(*map(statistics.median, zip(*(one[name] for one in rounds), strict=True))) for name in visits}


def report(waits: dict[str, Waits]) -> bool:
    """Print the waits and the targets, and say whether all are met."""
    for name, one in waits.items():
        print(f"{name:18} cold {one.cold:.2f} s; a change {one.change:.2f} s; longest task {one.longest_task:.2f} s")
    longest_task = max(one.longest_task for name, one in waits.items() if not name.startswith("released"))
    targets = {
        **{
            f"{kind} change over the release's": (
                waits[kind].change / waits[f"released {kind}"].change,
                MAX_CHANGE_RATIO,
            )
            for kind in ("conveyor", "linear")
        },
        "first drive over first conveyor": (waits["drive"].cold / waits["conveyor"].cold, MAX_DRIVE_COLD_RATIO),
        "a drive's change, s": (waits["drive"].change, MAX_DRIVE_CHANGE_SECONDS),
        "a first marking read, s": (waits["marking"].first, MAX_FIRST_MARKING_SECONDS),
        "a first marking's orders, s": (waits["marking"].cold, MAX_FIRST_MARKING_SECONDS),
        "the longest task on a page, s": (longest_task, MAX_FREEZE_SECONDS),
    }
    for name, (figure, most) in targets.items():
        print(f"{name}: {figure:.2f}, target {most}: {'met' if figure <= most else 'MISSED'}")
    return all(figure <= most for figure, most in targets.values())


def serve(folder: Path) -> str:
    """Serve a folder on loopback until the program ends, and give its address."""
    server = local_server(folder, 0)
    threading.Thread(target=server.serve_forever, daemon=True).start()
    return f"http://127.0.0.1:{server.server_port}"


def main(scratch: Path) -> int:
    """Build both sites, and time them."""
    folders = [scratch / "released", scratch / "working"]
    with side_by_side() as trees:
        for tree, folder in zip(trees, folders, strict=True):
            tree.run("-c", BUILD, str(folder))
    with sync_playwright() as playwright:
        chromium = os.environ.get("BELTBOOK_CHROMIUM") or shutil.which("chromium") or shutil.which("google-chrome")
        browser = playwright.chromium.launch(executable_path=chromium)
        return 0 if report(measure(browser, *(serve(folder / "public") for folder in folders))) else 1


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch_folder:
        sys.exit(main(Path(scratch_folder)))
