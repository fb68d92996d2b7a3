"""What the tests of the pages that run Python share."""

import json
import math
from urllib.parse import parse_qsl, urlsplit

DESKTOP, PHONE = {"width": 1366, "height": 768}, {"width": 360, "height": 740}
PLANTED = """</script><img id=planted src=x> & "a" 'b' \\ ü"""

_SET_SCHEME = """(name) => {
  document.body.dataset.mdColorScheme = name;
  return new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn)));
}"""
_ASK_ALL = """async (text) => {
  const [job, calls] = JSON.parse(text);
  const python = Beltbook.python(job);
  const refused = (error) => ({ [error instanceof Beltbook.Refusal ? "refusal" : "failure"]: error.message });
  const replies = [];
  for (const call of calls) replies.push(await python.ask(...call).then((result) => ({ result }), refused));
  return JSON.stringify(replies);
}"""


def settle(page):
    """Wait until the page has answered."""
    page.wait_for_function("!document.querySelector('[aria-busy=true]')", polling=25, timeout=120_000)


def show_on(page, screen):
    """A desktop is light and a phone dark, so that both schemes are tried."""
    page.set_viewport_size(screen)
    page.evaluate(_SET_SCHEME, "slate" if screen == PHONE else "default")


def in_address(page):
    return dict(parse_qsl(urlsplit(page.evaluate("location.href")).query))


def in_cpython(catalog, function, arguments):
    """A call's reply, as the worker should give it."""
    from beltbook.schema.errors import BeltbookError

    try:
        return {"result": json.loads(json.dumps(function(catalog, **arguments)))}
    except BeltbookError as error:
        return {"refusal": str(error)}


def in_chromium(page, job, calls):
    """The replies of a job's published program to some calls, each a function with its arguments."""
    if page.url == "about:blank":
        page.goto("index.html")
    named = [(function.__name__, arguments) for function, arguments in calls]
    return json.loads(page.evaluate(_ASK_ALL, json.dumps([job, named])))


def differences(browser, python, path=""):
    if isinstance(python, dict) and isinstance(browser, dict) and browser.keys() == python.keys():
        return [found for key in python for found in differences(browser[key], python[key], f"{path}/{key}")]
    if isinstance(python, list) and isinstance(browser, list) and len(browser) == len(python):
        pairs = enumerate(zip(browser, python, strict=True))
        return [found for index, pair in pairs for found in differences(*pair, f"{path}/{index}")]
    if isinstance(python, float) and isinstance(browser, int | float):
        is_same = math.isclose(browser, python, rel_tol=1e-9, abs_tol=1e-9)
    else:
        is_same = browser == python
    if isinstance(python, str) and isinstance(browser, str) and not is_same:
        start = max(next((at for at, (a, b) in enumerate(zip(browser, python, strict=False)) if a != b), 0) - 60, 0)
        browser, python = browser[start:], python[start:]
    return [] if is_same else [f"{path}: {browser!r:.300} in Chromium, {python!r:.300} in CPython"]


def disagreements(page_for, catalog, job, calls):
    """Where Chromium's replies differ from CPython's with the whole catalog."""
    replies = zip(calls, in_chromium(page_for(job), job, calls), strict=True)
    found = [(call[1], differences(reply, in_cpython(catalog, *call))[:3]) for call, reply in replies]
    return [one for one in found if one[1]]
