"""The snippets of docs/feed.md, run as they stand. Each finds MISUMI's 926 N and Gates Mectrol's 1670 N for T10."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from support.needs import skip_or_fail

PAGE = (Path(__file__).parents[3] / "docs" / "feed.md").read_text("utf-8")


def snippet(language, start):
    (found,) = re.findall(rf"^```{language}\n({start}.*?)^```", PAGE, re.MULTILINE | re.DOTALL)
    return found


def tool(name):
    return shutil.which(name) or skip_or_fail(f"{name} is not installed")


def output(command, feed):
    return subprocess.run(command, cwd=feed.parents[2], capture_output=True, encoding="utf-8", check=True).stdout


def finds_both(text):
    return all(
        re.search(line, text, re.IGNORECASE) for line in (r"misumi.*\b926\b.*printed", r"gates.*\b1670\b.*derived")
    )


def test_pandas(feed):
    assert finds_both(output([sys.executable, "-c", snippet("python", "import pandas")], feed))


@pytest.mark.parametrize("program", ["sqlite3", "jq"])
def test_shell(feed, program):
    tool(program)
    assert finds_both(output([tool("sh"), "-c", snippet("sh", program)], feed))


def test_browser(page):
    page.goto("notices.html")
    logged = "const lines = [], console = { log: (...words) => lines.push(words.join(' ')) };"
    assert finds_both("\n".join(page.evaluate(f"async () => {{ {logged} {snippet('js', 'const')} return lines; }}")))
