"""Chromium, and tabs in it that tolerate no error or outside request."""

import os
import shutil

from .browsing import DESKTOP

# The headless shell is Chromium without its windows, and takes a quarter less time over a page.
BROWSERS = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "google-chrome-stable")
ARGUMENTS = [
    # No name resolves, so a stray request is recorded but never leaves the machine.
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    # Chromium draws its address bar's pop-ups as pages of their own, which costs a second for each fresh profile.
    # This replaces Playwright's own list, of which RenderDocument matters: it sets up a new frame for every page.
    "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,RenderDocument",
    # The last of the optimising compilers counts on an idle core, and repays nothing in a page's short life.
    "--js-flags=--no-turbofan",
]
# The theme indexes the whole site at each load, which is a third of a page's processor time.
_WITHOUT_SEARCH = """self.Worker = class extends Worker {
  constructor(address, options) { super(/workers.search/.test(address) ? "data:," : address, options); }
}"""


def chromium_path():
    """The system's Chromium, or the one that BELTBOOK_CHROMIUM names."""
    return os.environ.get("BELTBOOK_CHROMIUM") or next(filter(None, map(shutil.which, BROWSERS)), None)


class Tab:
    """A page in a profile of its own, with Playwright's context options. Addresses are relative to `base_url`."""

    def __init__(self, browser, base_url, search=False, **options):
        usual = {"viewport": DESKTOP, "reduced_motion": "reduce", "permissions": ["clipboard-read", "clipboard-write"]}
        self.context = context = browser.new_context(base_url=base_url, **usual | options)
        self.faults = faults = []
        context.set_default_timeout(30_000)
        if not search:
            context.add_init_script(_WITHOUT_SEARCH)
        inside = (base_url, "data:", "blob:")
        context.on("request", lambda sent: sent.url.startswith(inside) or faults.append(f"outside: {sent.url}"))
        context.on("response", lambda reply: reply.status < 400 or faults.append(f"{reply.status}: {reply.url}"))
        context.on("console", lambda message: message.type != "error" or faults.append(f"console: {message.text}"))
        context.on("weberror", lambda failure: faults.append(f"exception: {failure.error}"))
        self.page = context.new_page()

    def reset(self):
        """Forget a test's screen and stored choices. The page stays, and with it any Python that it has started."""
        self.page.set_viewport_size(DESKTOP)
        self.page.emulate_media(color_scheme="light")
        if self.page.url != "about:blank":
            self.page.evaluate("localStorage.clear(), document.activeElement.blur()")  # A caret would go on blinking.

    def take_faults(self):
        found, self.faults[:] = self.faults[:], []
        return found
