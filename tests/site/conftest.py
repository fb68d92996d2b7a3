"""A built site served on loopback under a sub-path, and Chromium pages that tolerate no error or outside request."""

import threading
from unittest.mock import patch
from urllib.parse import quote

import pytest
from support.needs import skip_or_fail
from support.tabs import ARGUMENTS, Tab, chromium_path

from beltbook.site.publishing.server import _Handler, local_server


@pytest.fixture(scope="session")
def serve():
    """Serve a folder until the tests end; gives its address."""
    servers = []

    def start(folder):
        servers.append(server := local_server(folder, 0))
        threading.Thread(target=server.serve_forever, daemon=True).start()
        return f"http://127.0.0.1:{server.server_port}/"

    with patch.object(_Handler, "cache_control", "max-age=600"):  # As a static host has it.
        yield start
    for server in servers:
        server.shutdown()
        server.server_close()


@pytest.fixture(scope="session")
def site_url(built, serve):
    """The address of the site's root, ending in a slash."""
    host = built.parents[1]
    return f"{serve(host)}{quote(built.relative_to(host).as_posix())}/"


@pytest.fixture(scope="session")
def browser():
    if not (path := chromium_path()):
        skip_or_fail("Chromium is not installed; install it, or set BELTBOOK_CHROMIUM to its path")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=ARGUMENTS)


@pytest.fixture
def new_page(browser, site_url):
    """Open a page in a fresh profile, with the options of a `Tab`."""
    tabs = []

    def open_page(base_url=site_url, **options):
        tabs.append(Tab(browser, base_url, **options))
        return tabs[-1].page

    yield open_page
    for tab in tabs:
        tab.context.close()
    assert not [fault for tab in tabs for fault in tab.faults]


@pytest.fixture(scope="session")
def kept_tabs():
    return {}


@pytest.fixture
def page_for(kept_tabs, browser, site_url):
    """The tab in which earlier tests ran a job's Python, since starting that takes longer than most tests."""
    used = {}

    def take(job):
        if job not in kept_tabs:
            kept_tabs[job] = Tab(browser, site_url)
        used[job] = kept_tabs[job]
        return used[job].page

    yield take
    for tab in used.values():
        tab.reset()
    assert not [fault for tab in used.values() for fault in tab.take_faults()]


@pytest.fixture
def page(page_for):
    """A desktop page. The test fails on any console error, failed request or request outside the site."""
    return page_for(None)
