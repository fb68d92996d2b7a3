"""`beltbook build` and `serve`: what is written, and what survives a failure."""

import errno
import json
import os
import shutil
import socket
import subprocess
import sys
import urllib.request
from functools import partial
from pathlib import Path

import pytest
from markupsafe import Markup
from support.folders import snapshot

from beltbook.catalog import Catalog
from beltbook.schema.errors import BadInput, BeltbookError
from beltbook.site import build, contents, is_current
from beltbook.site.publishing.folder import MARKER, replacing
from beltbook.site.rendering.page import Asset, Page


def one_page(site):
    yield Page("index.html", "Small", Markup("<p>{}</p>").format(len(site.catalog.sources)), nav=("Home",))


@pytest.fixture(scope="module")
def one_source(catalog):
    return Catalog([catalog.sources["misumi-2025"]])


@pytest.fixture
def small(one_source, monkeypatch):
    """Builds have one page, and the commands one source, so that they take a moment."""
    monkeypatch.setattr("beltbook.ingest.library.rebuild", lambda folder: one_source.sources.values())
    monkeypatch.setattr("beltbook.cli.commands.serve.load", lambda folder: one_source)
    monkeypatch.setattr(contents, "BUILDERS", (one_page,))


@pytest.fixture
def earlier(small, one_source, made_once, tmp_path):
    """A folder that a build made."""
    return shutil.copytree(made_once("one-page-site", partial(build, one_source)), tmp_path / "public")


def test_there_is_a_page_for_each_source_and_tooth_form(built, catalog):
    pages = {f"sources/{name}.html" for name in catalog.sources}
    pages |= {f"forms/{belt['tooth_form']}.html" for belt in catalog.belts if belt["tooth_form"]}
    assert [name for name in pages if not (built / name).exists()] == []


def test_a_rebuild_replaces_the_earlier_site(earlier, one_source, monkeypatch):
    monkeypatch.setattr(contents, "BUILDERS", (one_page, lambda site: [Asset("old.txt", "old")]))
    build(one_source, earlier)
    (earlier / ".DS_Store").write_text("litter")
    monkeypatch.setattr(contents, "BUILDERS", (one_page,))
    build(Catalog([]), earlier)
    assert b"<p>0</p>" in (earlier / "index.html").read_bytes()
    assert not (earlier / "old.txt").exists()
    assert list(earlier.parent.iterdir()) == [earlier]


@pytest.mark.parametrize("marker", [None, "", "[]", '{"files": 3}'])
def test_a_folder_that_no_build_made_is_left_alone(run, tmp_path, marker):
    (tmp_path / "index.html").write_text("mine")
    if marker is not None:
        (tmp_path / MARKER).write_text(marker)
    before = snapshot(tmp_path)
    result = run("build", "--out", tmp_path)
    assert result.exit_code == 2
    assert "was not made by `beltbook build`" in result.output
    assert snapshot(tmp_path) == before


def test_a_file_added_to_a_built_folder_is_not_lost(earlier, one_source):
    (earlier / "CNAME").write_text("belts.example")
    with pytest.raises(BadInput, match="CNAME"):
        build(one_source, earlier)
    assert (earlier / "CNAME").read_text() == "belts.example"


def test_a_file_or_the_current_folder_is_refused(run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert "holds the current folder" in run("build", "--out", ".").output
    Path("notes").write_text("mine")
    assert "is a file" in run("build", "--out", "notes").output


def test_an_empty_folder_is_filled(small, one_source, tmp_path):
    build(one_source, tmp_path)
    assert (tmp_path / "index.html").exists()


@pytest.mark.skipif(sys.platform == "win32", reason="links need a privilege on Windows")
def test_a_link_stays_a_link(earlier):
    link = earlier.with_name("link")
    link.symlink_to(earlier)
    build(Catalog([]), link)
    assert link.is_symlink()
    assert b"<p>0</p>" in (earlier / "index.html").read_bytes()


def test_a_warning_of_mkdocs_fails_the_build_and_keeps_the_earlier_site(earlier, one_source, monkeypatch):
    before = snapshot(earlier)
    monkeypatch.setattr(contents, "BUILDERS", (one_page, lambda site: [Asset("odd.md", "[gone](gone.md)")]))
    with pytest.raises(BeltbookError, match="strict mode"):
        build(one_source, earlier)
    assert snapshot(earlier) == before


def test_a_full_disk_keeps_the_earlier_site(earlier, run, monkeypatch):
    def no_space(content, path):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC), path)

    before = snapshot(earlier)
    monkeypatch.setattr("mkdocs.utils.write_file", no_space)
    result = run("build", "--out", earlier)
    assert result.exit_code == 2
    assert os.strerror(errno.ENOSPC) in result.output
    assert snapshot(earlier) == before
    assert list(earlier.parent.iterdir()) == [earlier]


STALLED_BUILD = """
import sys
from pathlib import Path
from beltbook.site.publishing.folder import replacing
with replacing(Path(sys.argv[1])) as draft:
    (draft / "index.html").write_text("half")
    print("midway", flush=True)
    sys.stdin.read()
"""


def test_a_running_build_bars_another_and_a_killed_one_does_no_harm(earlier, one_source):
    before = snapshot(earlier)
    command = [sys.executable, "-c", STALLED_BUILD, earlier]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as other:
        assert other.stdout.readline() == "midway\n"
        with pytest.raises(BadInput, match="another build"):
            build(one_source, earlier)
        other.kill()
    assert snapshot(earlier) == before
    build(one_source, earlier)
    assert list(earlier.parent.iterdir()) == [earlier]


def test_a_swap_that_fails_halfway_is_undone(earlier, monkeypatch):
    def rename(path, target, real=Path.replace):
        if path.name == "site":
            raise PermissionError(errno.EACCES, "in use")
        return real(path, target)

    before = snapshot(earlier)
    monkeypatch.setattr(Path, "replace", rename)
    with pytest.raises(PermissionError), replacing(earlier):
        pass
    assert snapshot(earlier) == before


def test_a_site_is_current_until_the_data_changes_or_a_file_goes(earlier, one_source, tmp_path):
    assert is_current(one_source, earlier)
    assert not is_current(Catalog([]), earlier)
    assert not is_current(one_source, tmp_path / "nowhere")
    (earlier / "index.html").unlink()
    assert not is_current(one_source, earlier)


@pytest.mark.slow
def test_serve_builds_only_if_needed(small, run, tmp_path, monkeypatch):
    monkeypatch.setattr("socketserver.BaseServer.serve_forever", lambda server: None)
    first, second = (run("serve", "--out", tmp_path / "public", "--port", 0).output for _ in range(2))
    assert "Built" in first
    assert second.startswith("Serving http://127.0.0.1:")


def test_serve_answers_on_loopback(built):
    command = [sys.executable, "-m", "beltbook.cli", "serve", "--out", built, "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            word, address, *_ = server.stdout.readline().split()
            assert word == "Serving"
            direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
            assert "mectrol" in [one["id"] for one in json.load(direct.open(f"{address}feed/v1/index.json"))["sources"]]
        finally:
            server.kill()


def test_the_printed_command_serves_the_folder_that_was_built(small, run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    quote = '"' if sys.platform == "win32" else "'"
    assert f"beltbook serve --out {quote}my belts{quote}" in run("build", "--out", "my belts").output


def test_serve_names_a_port_that_is_taken(run, tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        result = run("serve", "--out", tmp_path / "public", "--port", port)
    assert result.exit_code == 2
    assert f"cannot serve on port {port}" in result.output
