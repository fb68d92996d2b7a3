"""What must hold on every page: links, weight, errors, outside requests, phone width and accessibility."""

import gzip
import posixpath
import re
from collections import Counter
from html import unescape
from urllib.parse import unquote, urlsplit

import pytest
from support.accessibility import overflow, violations
from support.browsing import PHONE

# One page of each kind, in the states that scripts draw too. Pages that a template repeats are sampled.
STATES = (
    "forms/T5.html",
    "sources/sdp-si.html",
    "stock-lengths/T5.html?from=400",
    "methods/poly-chain.html",
    "methods/examples/mulco-drive.html",
    "finder.html?form=QST8&width=24&compare=yes&pick=megadyne-megalinear/linear/QST8/hp/joined",
    "chemicals.html?text=coolant",
    "changes/mectrol.html?text=AT10",
)
OPEN_AN_ORIGIN = "document.querySelector('.f')?.dispatchEvent(new Event('click', { bubbles: true }))"
# Later rows repeat the markup of the first ones, and axe-core needs minutes for thousands of cells.
SHORTEN = """document.querySelectorAll(`tbody tr[hidden], tbody tr:nth-child(n + 4 of :not([hidden])),
  .part:nth-child(n + 12):not(:last-child), article :is(h2, h3):nth-of-type(n + 6), .erratum:nth-of-type(n + 3),
  .equation:nth-of-type(n + 4), details:not([open]) > :not(summary), :is(.chips, .contents) a:nth-child(n + 4),
  .series`).forEach((row) => row.remove())"""


@pytest.fixture(scope="module")
def pages(built):
    """Each page's HTML, by its path."""
    return {path.relative_to(built).as_posix(): path.read_text("utf-8") for path in sorted(built.rglob("*.html"))}


@pytest.fixture(scope="module")
def kinds(pages):
    """The pages that run Python are checked by their own tests, once they have answered."""
    sampled = {state.partition("?")[0] for state in STATES}
    single = [name for name, html in pages.items() if "/" not in name and "assets/python.js" not in html]
    methods = [f"methods/{name}.html" for name in ("index", "recommendation", "compared", "one-drive")]
    return [*STATES, *methods, *(name for name in single if name not in sampled)]


def addresses(html, attributes="href|src|action"):
    return [urlsplit(unescape(found)) for found in re.findall(rf'<[a-z][^<>]* (?:{attributes})="([^"]*)"', html)]


def target(name, address):
    return posixpath.normpath(posixpath.join(posixpath.dirname(name), unquote(address.path))) if address.path else name


def test_every_link_is_relative_and_leads_somewhere(built, pages):
    anchors = {name: set(map(unescape, re.findall(r' id="([^"]*)"', html))) for name, html in pages.items()}
    broken = []
    for name, html in pages.items():
        for address in {address for address in addresses(html) if address.scheme not in ("data", "javascript")}:
            path = target(name, address)
            inside = not (address.scheme or address.netloc or path.startswith(("/", "..")))
            if not (inside and (built / path).is_file()) or (
                address.fragment and unquote(address.fragment) not in anchors[path]
            ):
                broken.append(f"{name}: {address.geturl()}")
    assert not broken, "\n".join(broken)
    assert len(pages) > 50


def test_no_template_is_published_raw(built):
    texts = [path for path in built.rglob("*") if path.suffix in (".html", ".xml")]
    assert [path.name for path in texts if re.search(rb"{%|<!--bulky", path.read_bytes())] == []


def test_no_id_is_used_twice(pages):
    for name, html in pages.items():
        ids = re.findall(r' id="([^"]*)"', html)
        assert [one for one, count in Counter(ids).items() if count > 1] == [], name


def test_every_section_of_a_page_is_in_its_contents(pages):
    for name, html in pages.items():
        if contents := re.search(r'<nav class="contents".*?</nav>', html, re.DOTALL):
            assert re.findall(r'href="#([^"]+)"', contents[0]) == re.findall(r'<h2[^>]* id="([^"]+)"', html), name


def test_a_page_with_all_that_it_loads_is_under_300_kb_gzipped(built, pages):
    search = ["search/search_index.json", *(str(path.relative_to(built)) for path in built.rglob("workers/search*.js"))]
    sizes = {}
    for name, html in pages.items():
        loaded = [*addresses(html, "src"), *addresses("".join(re.findall('<link rel="stylesheet"[^>]*>', html)))]
        files = {name, *search, *(target(name, address) for address in loaded)}
        sizes |= {file: len(gzip.compress((built / file).read_bytes(), 6)) for file in files - sizes.keys()}
        assert sum(sizes[file] for file in files) < 300_000, name


def flaws(page, names, part):
    """What axe finds serious in a part of each page, with an origin open, and which pages scroll sideways."""
    found = []
    for name in names:
        page.goto(name)
        page.evaluate("document.querySelector('.folds details')?.setAttribute('open', '')")
        faults = overflow(page)
        page.evaluate(SHORTEN)
        if page.evaluate(OPEN_AN_ORIGIN):
            page.wait_for_selector(".trace")
        found += [f"{name}: {fault}" for fault in faults + violations(page, part)]
    return "\n".join(found)


def test_every_kind_of_page_loads_cleanly_fits_a_phone_and_passes_axe(page, kinds):
    page.set_viewport_size(PHONE)
    assert flaws(page, kinds, "main") == ""


def test_whole_pages_pass_axe_on_a_dark_desktop(new_page):
    page = new_page(color_scheme="dark")
    assert flaws(page, ["forms/HTD8.html", "chemicals.html?text=bleach", "notices.html"], "html") == ""
