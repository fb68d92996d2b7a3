import json
from pathlib import Path

import pytest
from support.folders import snapshot

EXAMPLE = Path(__file__).parents[2] / "examples" / "catalog" / "acme.csv"


class Own:
    """A user's folder with one catalog, whose id is acme."""

    def __init__(self, folder, run):
        self.folder, self.run = folder, run
        self.recipe = folder / "acme.toml"
        self.example = EXAMPLE.read_text("utf-8")

    def draft(self, content=None, *options, name="acme.csv", sound=True):
        """`sound=False` is for a recipe that is written, but that ingest would reject."""
        content = self.example if content is None else content
        (self.folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        result = self.run("draft", self.folder / name, "--id", "acme", *options)
        assert (result.exit_code, self.recipe.exists()) == (0 if sound else 1, True), result.output
        return result

    def edit(self, name, old, new):
        text = (self.folder / name).read_text("utf-8")
        assert old in text
        (self.folder / name).write_text(text.replace(old, new, 1), "utf-8")

    def ingest(self, *options):
        result = self.run("ingest", self.folder, *options)
        assert result.exit_code == 0, result.output
        return json.loads((self.folder / "sources" / "acme.json").read_bytes())

    def refusal(self, *options):
        """The message of an ingest that must fail, and must leave the folder as it was."""
        before = self.files()
        result = self.run("ingest", self.folder, *options)
        assert (result.exit_code, self.files()) == (2, before), result.output
        return result.stderr

    def files(self):
        return snapshot(self.folder)


@pytest.fixture
def own(tmp_path, run):
    folder = tmp_path / "my catalogs"
    folder.mkdir()
    return Own(folder, run)


@pytest.fixture(scope="session")
def column():
    """One figure of a belt by width, from a source's records."""

    def read(data, section, name, construction="open-end"):
        (belt,) = [b for b in data["belts"] if (b["section"], b["construction"]) == (section, construction)]
        return {width["width_mm"]["value"]: width[name]["value"] for width in belt["widths"] if name in width}

    return read
